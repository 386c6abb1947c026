using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays behind converters whose cells dwarf the noise. <see cref="QuantisedSearch"/> gives all pilots the same weight,
/// and then takes the rounding of a strong ray for more rays. This model starts again from the strongest.
/// </summary>
/// <param name="pilots">The converters' cells.</param>
/// <param name="roughRays">What <see cref="QuantisedSearch"/> found. It must have a ray.</param>
/// <param name="leastNoise">The noise level does not fall below this.</param>
/// <param name="mostPower">
/// The power of a ray does not rise above this. A ray whose pilots are clipped would otherwise grow without end.
/// </param>
internal sealed class ConverterSearch(
    QuantisedPilots pilots,
    RayPosterior roughRays,
    double leastNoise,
    double mostPower
) : IRayModel<ConverterFit>
{
    private readonly RaySearch search = roughRays.Search;
    private readonly RayFit rough = roughRays.Fit;

    public ConverterFit Run() =>
        Settled(Pursuit.Run(this, Settled(StrongestRay()), Math.Min(MostConverterRays, search.MostRays)));

    public int RaysIn(ConverterFit fit) => fit.Count;

    // The pulls of the cells take the place of a residual.
    public IEnumerable<ConverterFit> Grown(ConverterFit fit)
    {
        var pulls = fit.Regression.Pulls(fit.NoiseVariance / 2);
        var shape = rough.Data[0];
        ComplexMatrix PullsOf(int slice)
        {
            var ofSlice = pulls.AsSpan(2 * slice * shape.Size, 2 * shape.Size);
            return new(shape.Rows, shape.Columns, [.. ofSlice[..shape.Size]], [.. ofSlice[shape.Size..]]);
        }

        var map = search.Scan.Map(ValueList.Build(rough.Problem.Slices, PullsOf));
        var information = Math.Max(pulls.Average(pull => pull * pull), double.Epsilon);
        foreach (var (cell, energy) in search.Scan.Shape.Peaks(map, LeastConverterPeak, ConverterPeaksTried))
        {
            var inPilots = energy / information / information / rough.Problem.Slices;
            var power = Math.Max(inPilots / search.Scan.AtomEnergy(cell), LeastNewPower * fit.NoiseVariance);
            yield return Settled(fit.With(search.Scan.PathOf(cell), Math.Min(ConverterHeadroom * power, mostPower)));
        }
    }

    public double Lead(ConverterFit grown, ConverterFit fit) =>
        grown.Score - fit.Score - ConverterShareOfThreshold * search.Evidence.Threshold;

    public ConverterFit Settled(ConverterFit fit) => fit.Refined(leastNoise, mostPower);

    private ConverterFit StrongestRay()
    {
        var problem = rough.Problem;
        var strongest = RayReport.StrongestFirst(rough).First();
        var gains = ComplexMatrix.Create(1, problem.Slices, (_, slice) => rough.Gain(strongest, slice));
        var entries = problem.Geometry.Receiver.Count * problem.Geometry.Transmitter.Count;
        var noise = Math.Max(leastNoise, FirstNoiseShare * rough.Powers.Sum() / entries);
        return new(problem, [rough.Paths[strongest]], gains, [rough.Powers[strongest]], noise, new(pilots.AllCells()));
    }
}
