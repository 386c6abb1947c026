namespace ThzRepro;

/// <summary>
/// The channel is rays beside a dense part. Ĥ is a weighted mean of both stages of <see cref="DenseSearch"/>: they fit
/// different parts of the noise, so their mean errs less than either.
/// </summary>
internal sealed class DenseExplanation : IExplanation
{
    private const double WeightOfFirstStage = 0.4;

    private readonly RayFit start;
    private readonly NoiseLevel noise;
    private readonly DensePosterior first;
    private readonly DensePosterior second;

    public DenseExplanation(RayFit start, RaySearch search, NoiseLevel noise)
    {
        this.start = start;
        this.noise = noise;
        (first, second) = new DenseSearch(start, search, noise).Run();
    }

    public ChannelEstimate Mean()
    {
        ComplexMatrix MeanOf(int slice) =>
            WeightOfFirstStage * first.Mean(slice) + (1 - WeightOfFirstStage) * second.Mean(slice);

        return ChannelEstimate.FromSlices(ValueList.Build(start.Problem.Slices, MeanOf));
    }

    public Findings Describe()
    {
        var chances = Array.ConvertAll(second.Rays, ray => ray.Chance);
        var count = new Uncertain(chances.Sum(), Math.Sqrt(chances.Sum(chance => chance * (1 - chance))));
        var specular = new GridlessFit(
            Mean(),
            ListedRays(),
            count,
            noise.Reported(second.NoiseVariance, start.Freedom)
        );
        var error = WeightOfFirstStage * first.SimulatedError + (1 - WeightOfFirstStage) * second.SimulatedError;
        return new(specular, second.Power, error, ErrorOfDirections: 0);
    }

    private IEnumerable<EstimatedRay> ListedRays()
    {
        var rays = second.Rays;
        var likely = Enumerable.Range(0, rays.Length).Where(ray => rays[ray].Chance >= RayBelief.LeastListedChance);
        var listed = likely.OrderByDescending(ray => rays[ray].Power).ToArray();

        // Aliases are weighed on what the dense part leaves of the pilots.
        var problem = start.Problem;
        ComplexMatrix DensePilots(int slice) =>
            problem.CombinerOf(slice).AdjointTimes(second.DensePart(slice) * problem.PrecoderOf(slice));

        var pilots = ValueList.Build(problem.Slices, slice => start.Data[slice] - DensePilots(slice));
        var paths = Array.ConvertAll(listed, ray => rays[ray].Path);
        var powers = Array.ConvertAll(listed, ray => rays[ray].Power);
        var fit = RayFit.Of(problem, pilots, second.NoiseVariance, paths, powers);

        foreach (var (place, ray) in listed.Index())
        {
            var evidence = rays[ray].Evidence;
            var belief = new RayBelief(
                rays[ray].Chance,
                evidence.Deviation,
                Gain: slice => second.Gain(ray, slice),
                GainVariance: _ => evidence.GainVariance
            );
            yield return RayReport.Describe(fit, place, belief);
        }
    }
}
