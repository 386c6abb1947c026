using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The channel is a few rays behind coarse converters. While the noise dithers the pilots across the cells' borders,
/// the gridless estimator's answer is best. The smaller the noise, the more Ĥ follows <see cref="ConverterSearch"/>.
/// </summary>
internal sealed class ConverterExplanation : IExplanation
{
    private readonly RaySolution rough;
    private readonly Lazy<ConverterFit> fit;
    private readonly bool hasSignsOnly;
    private readonly double weight;

    public ConverterExplanation(Observation observation, RaySolution rough)
    {
        this.rough = rough;
        hasSignsOnly = observation.Adcs[0].Thresholds.Count == 1;
        weight = Math.Clamp(Log(AmpleDither / Dither(observation, rough)) / Log(AmpleDither / NoDither), 0, 1);

        var isNoiseFree = hasSignsOnly || rough.NoiseWasLearned;
        var leastNoise = isNoiseFree ? LeastShareOfFirstNoise * rough.Posterior.Fit.NoiseVariance : rough.NoiseVariance;
        var mostPower = hasSignsOnly ? double.PositiveInfinity : rough.Posterior.Fit.Powers.Sum();
        var search = new ConverterSearch(new QuantisedPilots(observation), rough.Posterior, leastNoise, mostPower);
        fit = new(search.Run);
    }

    private RayProblem Problem => rough.Posterior.Fit.Problem;

    // Signs fix only the ratio of the channel to the noise, so the stated noise level sets the scale.
    private double Scale => hasSignsOnly ? Math.Sqrt(rough.NoiseVariance / fit.Value.NoiseVariance) : 1;

    public static bool Suits(RaySolution rough)
    {
        var problem = rough.Posterior.Fit.Problem;
        var work = problem.Samples * problem.Slices * problem.Slices;
        return rough.Posterior.Fit.Count > 0 && rough.NoiseVariance > 0 && work <= MostConverterWork;
    }

    public ChannelEstimate Mean()
    {
        var first = rough.Posterior.Mean();
        if (weight == 0)
            return first;

        ComplexMatrix Blended(int slice) => (1 - weight) * first.Slices[slice] + weight * Second(slice);
        return ChannelEstimate.FromSlices(ValueList.Build(Problem.Slices, Blended));
    }

    public Findings Describe()
    {
        var first = RayReport.Of(rough);
        var mean = Mean();
        var rays = weight < 0.5 ? first.Rays : RaysOfSecond();
        var count = weight < 0.5 ? first.RayCount : new(fit.Value.Count, 0);
        var specular = new GridlessFit(mean, rays, count, first.NoiseVariance);

        var ofCovariance = Scale * Scale * fit.Value.ExpectedError();
        var error = ErrorOverCovariance * ofCovariance;
        return new(specular, AngularPower.None(Problem), error, ErrorOfDirections: 0);
    }

    // This is σ²/Δ², for beams of unit norm. A single threshold may come with no step, and the peak then serves.
    private static double Dither(Observation observation, RaySolution rough)
    {
        var fit = rough.Posterior.Fit;
        var beamEnergy = observation.Combiner.Energy / observation.Combiner.Columns;
        var step = observation.Adcs.Average(adc => adc.Step) / Math.Sqrt(beamEnergy);
        var width = step > 0 ? step : (fit.Data[0] - fit.Residuals[0]).Peak;
        return rough.NoiseVariance / (width * width);
    }

    private ComplexMatrix Second(int slice) => Scale * fit.Value.Channel(slice);

    private IEnumerable<EstimatedRay> RaysOfSecond()
    {
        var found = fit.Value;
        var first = rough.Posterior.Fit;
        var forAliases = RayFit.Of(Problem, first.Data, first.NoiseVariance, found.Paths, found.Powers);
        foreach (var ray in RayReport.StrongestFirst(forAliases))
        {
            var belief = new RayBelief(
                Chance: 1,
                Deviation: axis => found.Deviation(axis, ray),
                Gain: slice => Scale * found.Gains[ray, slice],
                GainVariance: slice => Scale * Scale * found.GainVariance(ray, slice)
            );
            yield return RayReport.Describe(forAliases, ray, belief);
        }
    }
}
