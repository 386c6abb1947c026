namespace ThzRepro;

/// <summary>
/// Finds rays behind converters whose cells dwarf the noise. <see cref="QuantisedSearch"/> gives all pilots the same
/// weight, and then takes the rounding of a strong ray for more rays. This search starts again from the strongest.
/// </summary>
/// <param name="pilots">The converters' cells.</param>
/// <param name="roughRays">What <see cref="QuantisedSearch"/> found. It must have a ray.</param>
/// <param name="leastNoise">The noise level does not fall below this.</param>
/// <param name="mostPower">The power of a ray does not rise above this.</param>
internal sealed class ConverterSearch(
    QuantisedPilots pilots,
    RayPosterior roughRays,
    double leastNoise,
    double mostPower
)
{
    private const int MostRays = 16;
    private const int RoundsToTry = 2;
    private const int RoundsToSettle = 2;

    // This many peaks are tried for a new ray, if they have this share of the highest.
    private const int PeaksTried = 2;
    private const double LeastPeakShare = 0.5;

    // The score already charges a ray for its parameters, so a new ray needs only this share of the threshold.
    private const double ShareOfThreshold = 0.8;

    // The other rays hide a part of a new one, so its power starts this many times above what its peak shows.
    private const double Headroom = 2;

    // At first, the rays that are not yet found count as noise with this share of the channel's power.
    private const double FirstNoiseShare = 0.25;

    private readonly RaySearch search = roughRays.Search;
    private readonly RayFit rough = roughRays.Fit;

    public ConverterFit Run()
    {
        var fit = StrongestRay().Refined(RoundsToTry + RoundsToSettle, leastNoise);
        while (fit.Count < Math.Min(MostRays, search.MostRays))
        {
            var tried = Candidates(fit).Select(each => each.Refined(RoundsToTry, leastNoise));
            var grown = tried.MaxBy(each => each.Score)!;
            var isBetter = grown.Score - fit.Score > ShareOfThreshold * search.Evidence.Threshold;
            if (!isBetter)
                break;

            fit = grown.Refined(RoundsToSettle, leastNoise);
        }

        return fit.Refined(RoundsToSettle, leastNoise);
    }

    private ConverterFit StrongestRay()
    {
        var problem = rough.Problem;
        var strongest = Enumerable.Range(0, rough.Count).MaxBy(ray => rough.Powers[ray]);
        var gains = ComplexMatrix.Create(1, problem.Slices, (_, slice) => rough.Gain(strongest, slice));
        var design = new RayDesign(problem, [rough.Paths[strongest]], gains);

        var entries = problem.Geometry.Receiver.Count * problem.Geometry.Transmitter.Count;
        var noise = Math.Max(leastNoise, FirstNoiseShare * rough.Powers.Sum() / entries);
        var regression = new IntervalRegression(pilots.AllCells());
        return new(design, [rough.Powers[strongest]], noise, regression) { MostPower = mostPower };
    }

    // The pulls of the cells take the place of a residual.
    private IEnumerable<ConverterFit> Candidates(ConverterFit fit)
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
        foreach (var (cell, energy) in search.Scan.Shape.Peaks(map, LeastPeakShare, PeaksTried))
        {
            var inPilots = energy / information / information / rough.Problem.Slices;
            var power = Math.Max(inPilots / search.Scan.AtomEnergy(cell), fit.NoiseVariance / 100);
            yield return fit.With(search.Scan.PathOf(cell), Headroom * power);
        }
    }
}
