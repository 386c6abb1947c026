using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>The channel is a few rays, each with a delay and a smooth amplitude across the band.</summary>
/// <param name="search">The search that found them.</param>
/// <param name="fit">Where it ended.</param>
/// <param name="noise">What is known of σ².</param>
/// <param name="carrierHertz">The carrier, which turns delays into seconds. It may be NaN.</param>
internal sealed class DelayExplanation(DelaySearch search, RayFit fit, NoiseLevel noise, double carrierHertz)
    : IExplanation
{
    private readonly IReadOnlyList<double> chances = ValueList.Build(fit.Count, ray => search.Chance(fit, ray));

    private RayProblem Problem => fit.Problem;

    public ChannelEstimate Mean() =>
        ChannelEstimate.FromSlices(
            ValueList.Build(Problem.Slices, slice =>
                Problem.AtAntennas(fit.Paths, slice).Combine(ray => chances[ray] * fit.Gain(ray, slice))
            )
        );

    public Findings Describe()
    {
        var noiseVariance = noise.Reported(fit.NoiseVariance, fit.Freedom);
        var specular = new GridlessFit(Mean(), ListedRays(), RayReport.CountOf(chances), noiseVariance);

        // Each degree of freedom takes one σ² from the pilots, which the beams have weakened by the atom's energy.
        var atomEnergies = ValueList.Build(Problem.Subcarriers, subcarrier => fit.AtomsAt(subcarrier).Plain.Energies());
        double ErrorOf(int ray) => fit.NoiseVariance * fit.FreedomOf(ray) / atomEnergies.Average(each => each[ray]);

        var unseen = UnseenRays.Energy(fit, chances, search.Threshold, search.Free.Count);
        var error = Enumerable.Range(0, fit.Count).Sum(ErrorOf) + unseen;
        return new(specular, AngularPower.None(Problem), error, ErrorOfDirections: 0)
        {
            DelayPeriod = search.Band.Period / carrierHertz,
        };
    }

    private IEnumerable<EstimatedRay> ListedRays()
    {
        var withFreeGains = RayFit.Of(Problem, fit.Data, fit.NoiseVariance, fit.Paths, fit.Powers);
        var ofCosines = fit.CosineDeviations();
        var ofDelays = Refinement.Deviations(fit)[^fit.Count..];
        foreach (var ray in RayReport.StrongestFirst(fit).Where(ray => chances[ray] >= LeastListedChance))
        {
            var described = RayReport.Describe(withFreeGains, ray, RayBelief.Of(fit, ray, chances[ray], ofCosines));
            yield return described with
            {
                Ray = described.Ray with { Delay = DelayAtFirstElements(ray, ofDelays[ray]) / carrierHertz },
                DelayDeviation = ofDelays[ray] / carrierHertz,
            };
        }
    }

    // The fit's delay is that between the middles of the arrays, but a channel's own rays refer to the first elements.
    private double DelayAtFirstElements(int ray, double deviation)
    {
        var centring = Problem.Geometry.Centring(fit.Paths[ray], SmallFrequency);
        var delay = fit.Paths[ray].Delay - PortableMath.ArgPi(centring) / (2 * SmallFrequency);
        return search.Band.Reported(delay, deviation);
    }
}
