using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Gives each ray a delay, and then looks for more rays. With a delay, the subcarriers add up in phase, so it finds
/// rays that are too weak for a search with free gains, and it parts rays that differ only in their delays.
/// </summary>
internal sealed class DelaySearch
{
    // It may find as many rays again as it starts with, and a few more, up to the cap.
    private const int RayCap = 64;
    private const int FewNewRays = 6;

    // Delays are searched at this many peaks of the residual's energy, and at the rays' own directions.
    private const int PeaksSearched = 24;

    // Refinement stops once a step gains less than this many σ². It is rough while rays are added, and fine at the end.
    private const double RoughTolerance = 0.5;
    private const double FineTolerance = 0.02;

    // The search understates a ray between its cells, so a peak is tried from this share of the threshold.
    private const double ShareWorthTrying = 0.6;

    // The threshold lets noise pass rarely, so a ray is as likely as not this much below it.
    private const double EvenOddsBelowThreshold = 2;

    // The amplitude's slope and curve start with these shares of a ray's power. Free space gives less over any real
    // band.
    private static readonly IReadOnlyList<double> FirstShares = ValueList.Of(1, 1e-2, 1e-4);

    private readonly RayFit free;
    private readonly RayScan scan;
    private readonly Band band;
    private readonly int axes;
    private readonly double logLooks;

    public DelaySearch(RayFit free, RaySearch search)
    {
        this.free = free;
        scan = search.Scan;
        band = new Band(free.Problem.RelativeFrequencies);
        axes = free.Problem.Geometry.CosineAxes.Count + 1;
        logLooks = search.Evidence.LogLooks + Log(band.Looks);
        Threshold = RayEvidence.ThresholdOf(free.Problem.Blocks, axes, logLooks);
    }

    /// <summary>The significance above which a ray is added.</summary>
    public double Threshold { get; }

    public DelayFit Run()
    {
        var rays = Enumerable.Range(0, free.Count).Select(WithDelay);
        var fit = new DelayFit(free, band, [.. rays], [.. FirstShares.Take(band.Shapes)]);
        fit = Settled(Refinement.Run(fit, RoughTolerance));

        // Rays whose gains follow no delay would be given one at each subcarrier. That is left to the free gains.
        var mostRays = Math.Min(RayCap, 2 * free.Count + FewNewRays);
        for (var attempt = 0; attempt < mostRays && fit.Count < mostRays; attempt++)
        {
            var (ray, peak) = StrongestRay(fit);
            if (!(peak > ShareWorthTrying * Threshold))
                break;

            var grown = Refinement.Run(fit.With(ray), RoughTolerance);
            var significance = (fit.Cost - grown.Cost) / free.NoiseVariance + free.Problem.Blocks;
            if (!(significance >= Threshold))
                break;

            fit = Settled(grown);
        }

        return Refinement.Run(fit.Relearned().Relearned(), FineTolerance);
    }

    /// <summary>ln of the evidence, to be compared with <see cref="FitEvidence.Of"/>.</summary>
    public double LogEvidence(DelayFit fit)
    {
        var rays = Enumerable.Range(0, fit.Count);
        var forPlaces = rays.Sum(ray => FitEvidence.ChargeForPlace(logLooks, axes, fit.Significance(ray)));
        var forRanges = FitEvidence.ChargeForRanges(fit.Problem.Geometry, fit.Count, fit);
        var logLikelihood = FitEvidence.LogLikelihood(fit.Problem, fit.Cost, fit.NoiseVariance);
        return logLikelihood - fit.ChargeForGains - forPlaces - forRanges;
    }

    /// <summary>The probability that a ray exists.</summary>
    public double Chance(DelayFit fit, int ray) =>
        1 / (1 + Exp(Math.Min(Threshold - EvenOddsBelowThreshold - fit.Significance(ray), 100)));

    private DelayedRay WithDelay(int ray)
    {
        var problem = free.Problem;
        var gains = ComplexMatrix.Create(problem.Blocks, problem.Subcarriers, (block, subcarrier) =>
            free.Gain(ray, block * problem.Subcarriers + subcarrier)
        );
        return new(free.Paths[ray], BestDelay(gains).Delay, free.Powers[ray]);
    }

    // The values have a row for each block and a column for each subcarrier.
    private (double Delay, double Energy) BestDelay(ComplexMatrix values)
    {
        var sums = values * band.Unturning;
        var energies = ValueList.Build(sums.Columns, cell => sums.Column(cell).Energy);
        var best = Enumerable.Range(0, energies.Count).MaxBy(cell => energies[cell]);
        return (band.SearchedDelays[best], energies[best]);
    }

    private (DelayedRay Ray, double Significance) StrongestRay(DelayFit fit)
    {
        var problem = free.Problem;
        var peaks = scan.Shape.Peaks(scan.Map(fit.Residuals), leastShare: 0, PeaksSearched);
        RayPath[] paths = [.. peaks.Select(peak => scan.PathOf(peak.Cell)), .. fit.Paths];
        var atoms = ValueList.Build(problem.Subcarriers, subcarrier => problem.Atoms(paths, subcarrier));
        var correlations = ValueList.Build(problem.Slices, slice =>
            atoms[slice % atoms.Count].Correlate(fit.Residuals[slice])
        );

        (DelayedRay Ray, double Significance) CandidateAt(RayPath path, int index)
        {
            var values = ComplexMatrix.Create(problem.Blocks, problem.Subcarriers, (block, subcarrier) =>
                correlations[block * problem.Subcarriers + subcarrier][index]
            );
            var (delay, energy) = BestDelay(values);

            // The scan's energy has a floor, so that noise in a blind spot does not pass for a huge ray.
            var leastEnergy = problem.Subcarriers * scan.AtomEnergy(scan.CellOf(path)) / 2;
            var atomEnergy = Math.Max(atoms.Sum(each => each.Gram[index, index].Real), leastEnergy);
            var power = energy / (problem.Blocks * atomEnergy * atomEnergy);
            return (new(path, delay, power), energy / (atomEnergy * free.NoiseVariance));
        }

        return paths.Select(CandidateAt).MaxBy(candidate => candidate.Significance);
    }

    // This learns the powers again, and drops the rays that others have made needless.
    private DelayFit Settled(DelayFit fit)
    {
        fit = fit.Relearned();
        while (fit.Count > 0)
        {
            var weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Significance);
            if (fit.Significance(weakest) > ShareWorthTrying * Threshold)
                break;

            fit = Refinement.Run(fit.Without(weakest), RoughTolerance);
        }

        return fit;
    }
}
