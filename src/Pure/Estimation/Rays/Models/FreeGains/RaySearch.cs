namespace ThzRepro;

/// <summary>
/// Finds the rays that stand out of the noise. As in NOMP (arXiv:1509.01942), it adds the strongest ray of the residual
/// and then refines all directions. A ray stays only while the others cannot explain what it explains.
/// </summary>
internal sealed class RaySearch
{
    private const int RayCap = 64;

    // Refinement stops once a step gains less than this many σ². It is rough while rays are added, and fine at the end.
    private const double RoughTolerance = 0.5;
    private const double FineTolerance = 0.01;

    // The scan understates a ray that lies between its cells or beside another ray. So a peak is tried once it is this
    // share of the way from the mean significance of noise to the threshold.
    private const double ShareWorthTrying = 0.6;

    // Two directions are rivals if the squared coherence of their atoms is at least this.
    private const double RivalCoherence = 0.2;

    // A curved wavefront is taken for a start if it explains this many times what the best plane one does.
    // Among grating lobes, a plane wave can come close and still be wrong, so there any lead is enough.
    private const double ClearlyFocused = 1.2;

    // A learned σ² is lowered again and again while the residual shows less than this share of it.
    private const double NoiseFallWorthRefining = 0.7;
    private const int MostNoiseRounds = 20;

    private readonly RayProblem problem;

    public RaySearch(RayProblem problem)
        : this(problem, new RayScan(problem)) { }

    private RaySearch(RayProblem problem, RayScan scan)
    {
        this.problem = problem;
        var raysForHalfTheFreedom = Math.Ceiling(problem.Samples / (2 * problem.FreedomPerRay));
        MostRays = (int)Math.Clamp(raysForHalfTheFreedom, 1, RayCap);
        Scan = scan;
        Evidence = new(problem);
    }

    /// <summary>The limit on rays: 64, or fewer if they would take over half of the degrees of freedom.</summary>
    public int MostRays { get; }

    public RayProblem Problem => problem;

    public RayScan Scan { get; }

    public RayEvidence Evidence { get; }

    /// <summary>
    /// Whether a ray can stand out when σ² starts at the pilots' mean power. It then explains at most one σ² for each
    /// sample.
    /// </summary>
    public bool CanFindRayInUnknownNoise => IsWorthTrying(problem.Samples);

    /// <summary>The least σ² that rounding allows, for pilots of this mean power.</summary>
    public static double NoiseFloor(double meanPower) => Math.Max(1e-20 * meanPower, 1e-200);

    /// <summary>The search for rays with other axes, behind the same beams.</summary>
    public RaySearch With(RayGeometry geometry) => new(problem.With(geometry), Scan);

    /// <summary>
    /// Whether the limit on rays cut a fit short. A small link may allow only one ray, so below the cap the limit
    /// counts only if the residual holds another.
    /// </summary>
    public bool WasCutShort(RayFit fit)
    {
        if (fit.Count < MostRays)
            return false;
        if (fit.Count == RayCap)
            return true;

        var highestSignificance = Scan.Map(fit.Residuals).Max() / fit.NoiseVariance;
        return highestSignificance > Evidence.Threshold;
    }

    /// <summary>Continues from a fit. With <paramref name="learnNoise"/>, σ² follows the residual.</summary>
    public RayFit Run(RayFit start, bool learnNoise) => Run(start, learnNoise, MostRays);

    /// <summary>The same with another limit on rays.</summary>
    public RayFit Run(RayFit start, bool learnNoise, int mostRays)
    {
        var fit = Settled(start.Refined(RoughTolerance), learnNoise);

        // An attempt can also drop rays, so there may be more attempts than rays.
        for (var attempt = 0; attempt < 2 * mostRays && fit.Count < mostRays; attempt++)
        {
            if (NextRay(fit) is not { } newRay)
                break;

            var refined = fit.With(newRay.Path, newRay.Power).Refined(RoughTolerance);
            var grown = Scan.Lobes.Best(WithBestAlias(refined), RoughTolerance);

            // The prior's penalty takes about one σ² in each slice from the fall in cost, so we add that back.
            var noiseVariance = learnNoise ? NoiseLeft(grown) : fit.NoiseVariance;
            var significance = (fit.Cost - grown.Cost) / noiseVariance + problem.Slices;
            if (significance < Evidence.Threshold)
                break;

            fit = Settled(grown, learnNoise);
        }

        return fit.Refined(FineTolerance);
    }

    // This is σ² as the residual shows it.
    private static double NoiseLeft(RayFit fit)
    {
        var meanPower = fit.Data.Sum(slice => slice.Energy) / fit.Problem.Samples;
        return Math.Max(fit.ResidualLevel, NoiseFloor(meanPower));
    }

    // A lower σ² shrinks the gains less, which lowers the residual again. So the two take turns.
    private static RayFit WithLearnedNoise(RayFit fit)
    {
        for (var round = 0; round < MostNoiseRounds; round++)
        {
            var noiseLeft = NoiseLeft(fit);
            var hasFallen = noiseLeft < NoiseFallWorthRefining * fit.NoiseVariance;
            if (!hasFallen)
                break;

            fit = fit.Relearned(fit.Data, noiseLeft).Refined(RoughTolerance);
        }

        return fit.Relearned(fit.Data, NoiseLeft(fit));
    }

    private bool IsWorthTrying(double significance) =>
        significance - problem.Slices > ShareWorthTrying * (Evidence.Threshold - problem.Slices);

    // The result is null if no peak of the residual is worth trying.
    private Candidate? NextRay(RayFit fit)
    {
        var peaks = Scan.Peaks(Scan.Map(fit.Residuals));
        if (problem.Geometry.HasRanges)
        {
            var focused = new RangeScan(problem, Scan).Focused(fit.Residuals, Scan.PathOf(peaks[0].Cell));
            var energy = problem.EnergiesExplained(fit.Residuals, [focused])[0];
            var leastEnergy = (Scan.Lobes.Exist ? 1 : ClearlyFocused) * peaks[0].Energy;
            if (energy > leastEnergy && IsWorthTrying(energy / fit.NoiseVariance))
                return CandidateAt(Scan.CellOf(focused), energy, fit.NoiseVariance) with { Path = focused };
        }

        return IsWorthTrying(peaks[0].Energy / fit.NoiseVariance) ? StrongestRay(fit, peaks) : null;
    }

    // With few beams, directions that are far apart can look alike, and the true one may lie between the cells. So each
    // rival of the highest peak is refined alone before one is chosen. On a huge scan, they are only grating lobes.
    private Candidate StrongestRay(RayFit fit, IReadOnlyList<(int Cell, double Energy)> peaks)
    {
        var candidates = peaks.Select(peak => CandidateAt(peak.Cell, peak.Energy, fit.NoiseVariance)).ToArray();
        var rivals = Scan.KnowsBlindSpots ? RivalsOfFirst(candidates) : [];
        if (rivals.Length < 2)
            return candidates[0];

        var empty = RayFit.Empty(problem, fit.Residuals, fit.NoiseVariance);
        var loneFits = rivals.Select(rival => empty.With(rival.Path, rival.Power).Refined(RoughTolerance));
        var best = loneFits.MinBy(loneFit => loneFit.Cost)!;
        return new(best.Paths[0], best.Powers[0]);
    }

    // The ray's power is what the peak has beyond the noise. It must be above zero, since the fit divides by it.
    private Candidate CandidateAt(int cell, double energy, double noiseVariance)
    {
        var leastEnergy = noiseVariance / 100;
        var energyPerSlice = Math.Max(energy / problem.Slices - noiseVariance, leastEnergy);
        return new(Scan.PathOf(cell), energyPerSlice / Scan.AtomEnergy(cell));
    }

    // These are the candidates that look like the first in the middle of the band. The first is one of them.
    private Candidate[] RivalsOfFirst(Candidate[] candidates)
    {
        if (candidates.Length == 1)
            return candidates;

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

            var aliasPath = axis.WithValue(fit.Paths[newest], alias);
            var aliasFit = fit.Without(newest).With(aliasPath, fit.Powers[newest]).Refined(RoughTolerance);
            if (aliasFit.Cost < fit.Cost)
                fit = aliasFit;
        }

        return fit;
    }

    // This learns the powers and perhaps the noise again, and drops the rays that others have made needless.
    private RayFit Settled(RayFit fit, bool learnNoise)
    {
        fit = learnNoise ? WithLearnedNoise(fit) : fit.Relearned(fit.Data, fit.NoiseVariance);
        while (fit.Count > 0)
        {
            // A ray needs less significance to stay than to enter. Otherwise it could enter and leave for ever.
            var weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Significance);
            if (IsWorthTrying(fit.Significance(weakest)))
                break;

            fit = fit.Without(weakest).Refined(RoughTolerance);
        }

        return fit;
    }

    /// <summary>A ray that may be added, with a first guess of its power.</summary>
    private readonly record struct Candidate(RayPath Path, double Power);
}
