namespace ThzRepro;

/// <summary>The channel is a few rays, each with a delay and a smooth amplitude across the band.</summary>
/// <param name="search">The search that found them.</param>
/// <param name="fit">Where it ended.</param>
/// <param name="noise">What is known of σ².</param>
/// <param name="carrierHertz">The carrier, which turns delays into seconds. It may be NaN.</param>
internal sealed class DelayExplanation(DelaySearch search, DelayFit fit, NoiseLevel noise, double carrierHertz)
    : IExplanation
{
    // The slope of a phase over frequency is read from a step that is too small to wrap around.
    private const double SmallFrequency = 1e-6;

    private readonly IReadOnlyList<double> chances = ValueList.Build(fit.Count, ray => search.Chance(fit, ray));

    private RayProblem Problem => fit.Problem;

    public ChannelEstimate Mean()
    {
        ComplexMatrix MeanOf(int slice)
        {
            var atoms = RayAtoms.AtAntennas(Problem.Geometry, fit.Paths, Problem.RelativeFrequencyOf(slice));
            return atoms.Combine(ray => chances[ray] * fit.Gain(ray, slice));
        }

        return ChannelEstimate.FromSlices(ValueList.Build(Problem.Slices, MeanOf));
    }

    public Findings Describe()
    {
        var rays = Enumerable.Range(0, fit.Count).ToArray();
        var freedom = Math.Max(1, Problem.Samples - rays.Sum(fit.FreedomOf));
        var count = new Uncertain(chances.Sum(), Math.Sqrt(chances.Sum(chance => chance * (1 - chance))));
        var specular = new GridlessFit(Mean(), ListedRays(), count, noise.Reported(fit.NoiseVariance, freedom));

        // Each degree of freedom takes one σ² from the pilots, which the beams have weakened by the atom's energy.
        var ofFit = rays.Sum(ray => fit.NoiseVariance * fit.FreedomOf(ray) / fit.AtomEnergy(ray));
        var ofDoubt = rays.Sum(ray => chances[ray] * (1 - chances[ray]) * Problem.Slices * fit.Rays[ray].Power);
        var weakest = rays.Select(fit.Significance).DefaultIfEmpty(0).Min();
        var unseen = new UnseenRays(search.Threshold, weakest, fit.ResidualEnergy, freedom).EnergyBeside(fit.Free);
        return new(specular, AngularPower.None(Problem), ofFit + ofDoubt + unseen, ErrorOfDirections: 0)
        {
            DelayPeriod = fit.Band.Period / carrierHertz,
        };
    }

    private IEnumerable<EstimatedRay> ListedRays()
    {
        var powers = Array.ConvertAll(fit.Rays, ray => ray.Power);
        var withFreeGains = RayFit.Of(Problem, fit.Free.Data, fit.NoiseVariance, fit.Paths, powers);
        var deviations = Refinement.Deviations(fit);
        var delayAxis = Problem.Geometry.Axes.Count;
        var likely = Enumerable.Range(0, fit.Count).Where(ray => chances[ray] >= RayBelief.LeastListedChance);
        foreach (var ray in likely.OrderByDescending(ray => powers[ray]))
        {
            // Unlike Math.Min, the comparison also turns NaN into 1.
            double CosineDeviation(int axis) => deviations[axis * fit.Count + ray] is < 1 and var small ? small : 1;

            var belief = new RayBelief(
                chances[ray],
                CosineDeviation,
                slice => fit.Gain(ray, slice),
                _ => fit.GainVariance(ray)
            );
            var described = RayReport.Describe(withFreeGains, ray, belief);
            var delayDeviation = deviations[delayAxis * fit.Count + ray];
            yield return described with
            {
                Ray = described.Ray with { Delay = DelayAtFirstElements(ray, delayDeviation) / carrierHertz },
                DelayDeviation = delayDeviation / carrierHertz,
            };
        }
    }

    // The fit's delay is that between the middles of the arrays, but a channel's own rays refer to the first elements.
    private double DelayAtFirstElements(int ray, double deviation)
    {
        var centring = Problem.Geometry.Centring(fit.Paths[ray], SmallFrequency);
        var delay = fit.Rays[ray].Delay - PortableMath.ArgPi(centring) / (2 * SmallFrequency);
        return fit.Band.Reported(delay, deviation);
    }
}
