using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Turns fitted rays into the posterior mean of H, which errs less than the fit itself. A found ray counts by the chance that it exists, and
/// its response is averaged over its uncertain direction, as in VALSE (arXiv:1604.03744). Rays too weak to be found still add their share,
/// in proportion to the odds at each direction.
/// </summary>
internal sealed class RayPosterior
{
    private readonly RayFit fit;
    private readonly RaySearch search;
    private readonly RayProblem problem;
    private readonly double[] deviations;
    private readonly double[] chances;
    private readonly double[] hiddenWeights;
    private readonly double hiddenCount, trueNoise;

    /// <summary>What the rays leave beyond <paramref name="trueNoise"/> is taken to be channel.</summary>
    public RayPosterior(RayFit fit, RaySearch search, double trueNoise)
    {
        (this.fit, this.search, this.trueNoise, problem) = (fit, search, trueNoise, fit.Problem);
        deviations = fit.CosineDeviations();
        var significances = ValueList.Build(fit.Count, fit.Significance);
        var prior = new RayPrior(search, fit, significances);
        chances = [.. significances.Select((z, ray) => Chance(ray, z, prior.AtRay(ray)))];
        (hiddenWeights, hiddenCount) = prior.HiddenRays();
    }

    /// <summary>The result. The noise level's uncertainty is zero if it was given.</summary>
    public GridlessFit Result(double noiseVariance, bool noiseWasLearned)
    {
        var found = problem.RelativeFrequencies.Select(ratio => (Arrivals: MeanResponses(atReceiver: true, ratio), Departures: MeanResponses(atReceiver: false, ratio))).ToArray();
        var diffuse = DiffuseShare();
        var unmix = diffuse > 0 ? problem.Precoder.PseudoInverse() : null;
        var slices = ValueList.Build(problem.Slices, slice =>
        {
            var (arrivals, departures) = found[slice % found.Length];
            var rays = arrivals.ScaleColumns(ray => chances[ray] * Gain(ray, slice)).TimesAdjoint(departures);
            return rays + (unmix is null ? search.Scan.Blend(fit.Residuals[slice], slice, hiddenWeights) : diffuse * (problem.Combiner * fit.Residuals[slice] * unmix));
        });
        return new(
            ChannelEstimate.FromSlices(slices),
            Enumerable.Range(0, fit.Count).OrderByDescending(ray => fit.Powers[ray]).Select(Describe),
            new(chances.Sum() + hiddenCount, Math.Sqrt(chances.Sum(chance => chance * (1 - chance)) + hiddenCount)),
            new(noiseVariance, noiseWasLearned ? noiseVariance / Math.Sqrt(fit.Freedom) : 0));
    }

    // Laplace's approximation: the odds are the likelihood ratio times the share of all directions that the peak covers.
    private double Chance(int ray, double significance, double density)
    {
        if (significance >= search.Evidence.Certain)
            return 1;
        var odds = problem.Geometry.Axes.Index().Aggregate(density * search.Evidence.Ratio(significance), (product, axis) =>
            product * Math.Min(1, Math.Sqrt(2 * Math.PI) * Deviation(axis.Index, ray) / (2 * problem.Extent(axis.Item.Spacing))));
        return odds / (1 + odds);
    }

    // A residual clearly above a known noise level is a channel that is not sparse. A Wiener filter then does better than more rays.
    private double DiffuseShare()
    {
        var level = fit.ResidualEnergy / fit.Freedom / trueNoise;
        return level > 1.25 + 4 / Math.Sqrt(fit.Freedom) ? 1 - 1 / level : 0;
    }

    private double Deviation(int axis, int ray) => deviations[axis * fit.Count + ray];

    // Referred to the first element of each array, like a channel's own rays.
    private Complex Gain(int ray, int slice) => fit.Gain(ray, slice) * problem.Geometry.Centring(fit.Paths[ray], problem.RelativeFrequencies[slice % problem.Subcarriers]);

    // E[a] for a Gaussian error in each cosine: the response, tapered towards the array's edges.
    private ComplexMatrix MeanResponses(bool atReceiver, double relativeFrequency)
    {
        var array = atReceiver ? problem.Geometry.Receiver : problem.Geometry.Transmitter;
        var responses = array.Responses([.. fit.Paths.Select(path => atReceiver ? path.Arrival : path.Departure)], relativeFrequency);
        var axes = problem.Geometry.Axes.Index().Where(axis => axis.Item.AtReceiver == atReceiver).ToArray();
        return ComplexMatrix.Create(array.Count, fit.Count, (n, ray) =>
            responses[n, ray] * Exp(-axes.Sum(axis => Square(2 * Math.PI * relativeFrequency * axis.Item.Positions[n] * Deviation(axis.Index, ray))) / 2));
    }

    private EstimatedRay Describe(int ray)
    {
        var (path, spread) = (fit.Paths[ray], default(RayPath));
        var phaseVariance = 0.0;
        foreach (var (index, axis) in problem.Geometry.Axes.Index())
        {
            // At one frequency, cosines a period apart have the same response. The one nearest broadside is reported.
            var period = 1 / (axis.Spacing * problem.RelativeFrequencies[0]);
            path = problem.Subcarriers > 1 ? path : axis.Change(path, cosine => cosine - period * Math.Round(cosine / period));
            spread = axis.Change(spread, _ => Deviation(index, ray));
            phaseVariance += Square(2 * Math.PI * axis.Positions[0] * Deviation(index, ray));
        }

        var gains = ValueList.Build(problem.Slices, slice => Gain(ray, slice));
        return new(new(path.Arrival, path.Departure, gains), chances[ray], spread.Arrival, spread.Departure,
            gains.Select((gain, slice) => Math.Sqrt(fit.GainVariance(ray, slice) + gain.Power() * phaseVariance)));
    }

    private static double Square(double x) => x * x;
}
