using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays with a free gain in each slice, in white noise. A new ray is the strongest of the residual. It stays only while
/// the others cannot explain what it explains.
/// </summary>
/// <param name="search">The scan and the threshold.</param>
/// <param name="learnNoise">Whether σ² follows the residual.</param>
internal sealed class FreeGainModel(RaySearch search, bool learnNoise) : IRayModel<RayFit>
{
    private readonly RayProblem problem = search.Problem;
    private readonly RayScan scan = search.Scan;

    public int RaysIn(RayFit fit) => fit.Count;

    public IEnumerable<RayFit> Grown(RayFit fit)
    {
        if (NextRay(fit) is not var (path, power))
            return [];

        var refined = fit.With(path, power).Refined(RoughTolerance);
        return [scan.Lobes.Best(WithBestAlias(refined), RoughTolerance)];
    }

    public double Lead(RayFit grown, RayFit fit)
    {
        // The prior's penalty takes about one σ² in each slice from the fall in cost, so we add that back.
        var significance = (fit.Cost - grown.Cost) / NoiseOf(grown) + problem.Slices;
        return significance - search.Evidence.Threshold;
    }

    public RayFit Settled(RayFit fit)
    {
        // A lower σ² shrinks the gains less, which lowers the residual again. So the two take turns.
        for (
            var round = 0;
            round < MostNoiseRounds && NoiseOf(fit) < NoiseFallWorthRefining * fit.NoiseVariance;
            round++
        )
            fit = fit.Relearned(fit.Data, NoiseOf(fit)).Refined(RoughTolerance);

        // A ray needs less significance to stay than to enter. Otherwise it could enter and leave for ever.
        return Pursuit.Pruned(fit.Relearned(fit.Data, NoiseOf(fit)), search.Evidence.WorthTrying);
    }

    // This is σ² as given, or else as the residual shows it.
    private double NoiseOf(RayFit fit)
    {
        if (!learnNoise)
            return fit.NoiseVariance;

        var meanPower = fit.Data.Sum(slice => slice.Energy) / problem.Samples;
        return Math.Max(fit.ResidualLevel, NoiseLevel.Floor(meanPower));
    }

    // The result is null if no peak of the residual is worth trying.
    private Candidate? NextRay(RayFit fit)
    {
        var leastEnergy = search.Evidence.WorthTrying * fit.NoiseVariance;
        var peaks = scan.Peaks(scan.Map(fit.Residuals));
        if (problem.Geometry.HasRanges)
        {
            var focused = new RangeScan(problem, scan).Focused(fit.Residuals, scan.PathOf(peaks[0].Cell));
            var energy = problem.EnergiesExplained(fit.Residuals, [focused])[0];
            var beatsPlaneWave = energy > (scan.Lobes.Exist ? 1 : ClearlyFocused) * peaks[0].Energy;
            if (beatsPlaneWave && energy > leastEnergy)
                return CandidateAt(scan.CellOf(focused), energy, fit.NoiseVariance) with { Path = focused };
        }

        return peaks[0].Energy > leastEnergy ? StrongestRay(fit, peaks) : null;
    }

    // With few beams, directions that are far apart can look alike, and the true one may lie between the cells. So each
    // rival of the highest peak is refined alone before one is chosen. On a huge scan, they are only grating lobes.
    private Candidate StrongestRay(RayFit fit, IReadOnlyList<(int Cell, double Energy)> peaks)
    {
        var candidates = peaks.Select(peak => CandidateAt(peak.Cell, peak.Energy, fit.NoiseVariance)).ToArray();
        var rivals = scan.KnowsBlindSpots ? RivalsOfFirst(candidates) : [];
        if (rivals.Length < 2)
            return candidates[0];

        RayFit Alone(Candidate ray) => RayFit.Of(problem, fit.Residuals, fit.NoiseVariance, [ray.Path], [ray.Power]);
        var best = rivals.Select(rival => Alone(rival).Refined(RoughTolerance)).MinBy(lone => lone.Cost)!;
        return new(best.Paths[0], best.Powers[0]);
    }

    // The ray's power is what the peak has beyond the noise.
    private Candidate CandidateAt(int cell, double energy, double noiseVariance)
    {
        var energyPerSlice = Math.Max(energy / problem.Slices - noiseVariance, LeastNewPower * noiseVariance);
        return new(scan.PathOf(cell), energyPerSlice / scan.AtomEnergy(cell));
    }

    // These are the candidates that look like the first in the middle of the band. The first is one of them.
    private Candidate[] RivalsOfFirst(Candidate[] candidates)
    {
        var paths = Array.ConvertAll(candidates, candidate => candidate.Path);
        var gram = problem.Atoms(paths, problem.Subcarriers / 2).Gram;
        bool LooksLikeFirst(int i) => gram[0, i].SquaredModulus() >= RivalCoherence * gram[0, 0].Real * gram[i, i].Real;
        return [.. candidates.Where((_, i) => LooksLikeFirst(i))];
    }

    // Cosines that are a period apart look the same at the carrier, and only a band or a curvature tells them apart.
    // If the newest ray has such an alias, both are tried.
    private RayFit WithBestAlias(RayFit fit)
    {
        if (problem.Subcarriers == 1 && !problem.Geometry.HasRanges)
            return fit;

        var newest = fit.Count - 1;
        foreach (var axis in problem.Geometry.CosineAxes)
        {
            var period = 1 / axis.Spacing;
            var cosine = axis.ValueOf(fit.Paths[newest]);
            var alias = cosine - Math.CopySign(period, cosine);

            // The fitted cosine has an error, so an alias a little beyond ±1 may still be the true direction.
            var beamwidth = 1 / axis.BeamsPerUnit;
            var mayExist = Math.Abs(alias) < 1 + beamwidth / 4;
            if (!mayExist)
                continue;

            var aliasFit = fit.WithPath(newest, axis.WithValue(fit.Paths[newest], alias)).Refined(RoughTolerance);
            if (aliasFit.Cost < fit.Cost)
                fit = aliasFit;
        }

        return fit;
    }

    /// <summary>A ray that may be added, with a first guess of its power.</summary>
    private readonly record struct Candidate(RayPath Path, double Power);
}
