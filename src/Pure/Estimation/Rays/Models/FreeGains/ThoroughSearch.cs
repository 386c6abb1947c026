namespace ThzRepro;

/// <summary>
/// Grows a fit along several choices at once. With few pilots, the strongest peak of the residual need not be a ray,
/// and one wrong choice of <see cref="RaySearch"/> spoils all its later ones.
/// </summary>
/// <param name="search">The search whose scan and evidence it uses.</param>
/// <param name="keptFits">How many fits it keeps for each number of rays.</param>
internal sealed class ThoroughSearch(RaySearch search, int keptFits)
{
    // Each kept fit is grown at this many peaks.
    private const int PeaksTried = 6;

    // The other rays hide a part of a new one, so its power starts this many times above what its peak shows.
    private const double Headroom = 4;

    // Refinement stops once a step gains less than this many σ².
    private const double Tolerance = 0.05;

    // Two fits whose evidence is this close have found the same rays.
    private const double SameEvidence = 0.1;

    /// <summary>The fit with the highest evidence on the way from a start to this many rays.</summary>
    public ScoredFit Run(RayFit start, int mostRays)
    {
        var best = Scored(start);
        List<ScoredFit> kept = [best];
        for (var count = start.Count; count < mostRays; count++)
        {
            kept = Best(kept.SelectMany(each => Grown(each.Fit)));
            if (kept[0].Evidence > best.Evidence)
                best = kept[0];
            else if (NoiseLevel.ExplainsResidualOf(best.Fit))
                break;
        }

        return best;
    }

    /// <summary>A fit with its evidence, after its powers and directions have settled.</summary>
    public ScoredFit Scored(RayFit fit)
    {
        var refined = fit.Relearned(fit.Data, fit.NoiseVariance).Refined(Tolerance);
        var settled = refined.Relearned(fit.Data, fit.NoiseVariance);
        return new(settled, FitEvidence.Of(settled, search.Evidence));
    }

    private List<ScoredFit> Best(IEnumerable<ScoredFit> candidates)
    {
        var best = new List<ScoredFit>();
        foreach (var candidate in candidates.OrderByDescending(each => each.Evidence))
        {
            var isNew = best.Count == 0 || best[^1].Evidence - candidate.Evidence > SameEvidence;
            if (isNew && best.Count < keptFits)
                best.Add(candidate);
        }

        return best;
    }

    private IEnumerable<ScoredFit> Grown(RayFit fit)
    {
        var scan = search.Scan;
        foreach (var (cell, energy) in scan.Shape.Peaks(scan.Map(fit.Residuals), leastShare: 0, PeaksTried))
        {
            var energyPerSlice = energy / fit.Problem.Slices + fit.NoiseVariance;
            var grown = fit.With(scan.PathOf(cell), Headroom * energyPerSlice / scan.AtomEnergy(cell));
            yield return Scored(grown.Refined(Tolerance));
        }
    }
}

/// <summary>A fit, and the logarithm of its evidence.</summary>
internal sealed record ScoredFit(RayFit Fit, double Evidence);
