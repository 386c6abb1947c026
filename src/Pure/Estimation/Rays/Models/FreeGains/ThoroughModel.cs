using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>A fit, and the logarithm of its evidence.</summary>
internal sealed record ScoredFit(RayFit Fit, double Evidence);

/// <summary>
/// Rays with free gains, of which several are tried at each step and judged by the whole evidence. With few pilots, the
/// strongest peak of the residual need not be a ray, and one wrong choice spoils all later ones.
/// </summary>
internal sealed class ThoroughModel(RaySearch search) : IRayModel<ScoredFit>
{
    public int RaysIn(ScoredFit fit) => fit.Fit.Count;

    public IEnumerable<ScoredFit> Grown(ScoredFit fit)
    {
        var (rays, scan) = (fit.Fit, search.Scan);
        foreach (var (cell, energy) in scan.Shape.Peaks(scan.Map(rays.Residuals), leastShare: 0, PeaksRefined))
        {
            var energyPerSlice = energy / rays.Problem.Slices + rays.NoiseVariance;
            var grown = rays.With(scan.PathOf(cell), ThoroughHeadroom * energyPerSlice / scan.AtomEnergy(cell));
            yield return Scored(grown.Refined(ThoroughTolerance));
        }
    }

    public double Lead(ScoredFit grown, ScoredFit fit) => grown.Evidence - fit.Evidence;

    /// <summary>A fit has settled before it is scored.</summary>
    public ScoredFit Settled(ScoredFit fit) => fit;

    public bool LooksBeyond(ScoredFit best) => !NoiseLevel.ExplainsResidualOf(best.Fit);

    /// <summary>A fit with its evidence, after its powers and directions have settled.</summary>
    public ScoredFit Scored(RayFit fit)
    {
        var refined = fit.Relearned(fit.Data, fit.NoiseVariance).Refined(ThoroughTolerance);
        var settled = refined.Relearned(fit.Data, fit.NoiseVariance);
        return new(settled, FitEvidence.Of(settled, search.Evidence));
    }
}
