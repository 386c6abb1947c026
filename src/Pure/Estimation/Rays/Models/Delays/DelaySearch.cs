using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays with a delay and a smooth amplitude. With a delay, the subcarriers add up in phase, so this model finds rays
/// that are too weak for free gains, and it parts rays that differ only in their delays.
/// </summary>
internal sealed class DelaySearch : IRayModel<RayFit>
{
    private readonly RaySearch search;
    private readonly RayProblem problem;
    private readonly GainLaw firstLaw;

    public DelaySearch(RayFit free, RaySearch search)
    {
        Free = free;
        this.search = search;
        problem = free.Problem;
        Band = new Band(problem.RelativeFrequencies);
        firstLaw = new(Band, [.. FirstShapeShares.Take(Band.Shapes)]);
        var axes = problem.Geometry.CosineAxes.Count + firstLaw.Axes;
        Threshold = RayEvidence.ThresholdOf(problem.Blocks, axes, search.Evidence.LogLooks + firstLaw.LogLooks);
    }

    /// <summary>The rays with free gains that it starts from.</summary>
    public RayFit Free { get; }

    public Band Band { get; }

    /// <summary>The significance above which a ray is added.</summary>
    public double Threshold { get; }

    public RayFit Run()
    {
        RayPath[] paths = [.. Free.Paths.Select((path, ray) => path with { Delay = DelayOf(ray) })];
        var start = RayFit.Of(problem, Free.Data, Free.NoiseVariance, paths, Free.Powers, firstLaw);

        // Rays whose gains follow no delay would be given one at each subcarrier. That is left to the free gains.
        var mostRays = Math.Min(RayCap, 2 * Free.Count + FewNewRays);
        var fit = Pursuit.Run(this, start.Refined(RoughTolerance), mostRays);
        return Relearned(Relearned(fit)).Refined(DelayTolerance);
    }

    /// <summary>ln of the evidence, to be compared with that of free gains.</summary>
    public double LogEvidence(RayFit fit) => FitEvidence.Of(fit, search.Evidence);

    /// <summary>The probability that a ray exists.</summary>
    public double Chance(RayFit fit, int ray) =>
        1 / (1 + PortableMath.Exp(Math.Min(Threshold - EvenOddsBelowThreshold - fit.Significance(ray), 100)));

    public int RaysIn(RayFit fit) => fit.Count;

    public IEnumerable<RayFit> Grown(RayFit fit)
    {
        var (path, power, significance) = Candidates(fit).MaxBy(candidate => candidate.Significance);
        return significance > ShareWorthTrying * Threshold ? [fit.With(path, power).Refined(RoughTolerance)] : [];
    }

    public double Lead(RayFit grown, RayFit fit) =>
        (fit.Cost - grown.Cost) / fit.NoiseVariance + problem.Blocks - Threshold;

    public RayFit Settled(RayFit fit) => Pursuit.Pruned(Relearned(fit), ShareWorthTrying * Threshold);

    // The shapes' shares follow the fixed-point rule of MacKay (1992), over all rays.
    private RayFit Relearned(RayFit fit)
    {
        double ShareOf(int shape)
        {
            var unknowns = Enumerable.Range(shape * fit.Count, fit.Count).ToArray();
            var energy = unknowns.Sum(unknown => fit.Energy(unknown, group: 0) / fit.Powers[unknown % fit.Count]);
            var determined = problem.Blocks * unknowns.Sum(unknown => fit.Shrinkage(unknown, group: 0));
            return Math.Clamp(energy / determined, LeastLearnedShare, 1);
        }

        var shares = fit.Law.Shares.Select((share, shape) => shape == 0 || fit.Count == 0 ? share : ShareOf(shape));
        return fit.Relearned(fit.Data, fit.NoiseVariance, new(Band, [.. shares]));
    }

    private double DelayOf(int ray) => BestDelay(slice => Free.Gain(ray, slice)).Delay;

    // This is the delay at which the values of all slices add up best.
    private (double Delay, double Energy) BestDelay(Func<int, Complex> valueInSlice)
    {
        var values = ComplexMatrix.Create(problem.Blocks, problem.Subcarriers, (block, subcarrier) =>
            valueInSlice(block * problem.Subcarriers + subcarrier)
        );
        var energies = (values * Band.Unturning).ColumnEnergies();
        var best = Array.IndexOf(energies, energies.Max());
        return (Band.SearchedDelays[best], energies[best]);
    }

    // Delays are searched at the peaks of the residual's energy, and at the rays' own directions.
    private IEnumerable<(RayPath Path, double Power, double Significance)> Candidates(RayFit fit)
    {
        var scan = search.Scan;
        var peaks = scan.Shape.Peaks(scan.Map(fit.Residuals), leastShare: 0, PeaksSearchedForDelays);
        RayPath[] paths = [.. peaks.Select(peak => scan.PathOf(peak.Cell)), .. fit.Paths];
        var (correlations, atomEnergies) = problem.Correlate(fit.Residuals, paths);
        foreach (var (index, path) in paths.Index())
        {
            var (delay, energy) = BestDelay(slice => correlations[slice][index]);

            // The scan's energy has a floor, so that noise in a blind spot does not pass for a huge ray.
            var leastEnergy = problem.Subcarriers * scan.AtomEnergy(scan.CellOf(path)) / 2;
            var atomEnergy = Math.Max(atomEnergies.Sum(ofSubcarrier => ofSubcarrier[index]), leastEnergy);
            var power = energy / (problem.Blocks * atomEnergy * atomEnergy);
            yield return (path with { Delay = delay }, power, energy / (atomEnergy * fit.NoiseVariance));
        }
    }
}
