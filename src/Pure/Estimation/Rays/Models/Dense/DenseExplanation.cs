using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The channel is rays beside a dense part. A wide band is cut into parts of neighbouring subcarriers, which are
/// learned one by one. The time is then linear in the subcarriers, and the memory is that of one part.
/// </summary>
internal sealed class DenseExplanation : IExplanation
{
    private readonly RayProblem problem;
    private readonly IReadOnlyList<ComplexMatrix> data;
    private readonly NoiseLevel noise;
    private readonly List<DensePosterior> parts;

    /// <param name="start">The rays, which may come from only some of the subcarriers.</param>
    /// <param name="problem">The link, with all subcarriers.</param>
    /// <param name="data">Its pilots.</param>
    public DenseExplanation(DenseStart start, RayProblem problem, IReadOnlyList<ComplexMatrix> data)
    {
        this.problem = problem;
        this.data = data;
        noise = start.Noise;

        var (receive, transmit) = CellGrid.GridsOf(problem);
        var mostInPart = Math.Clamp(MostCellsInPart / (receive.Count * transmit.Count), 1, MostSubcarriersInPart);
        var partCount = Math.Ceiling((double)problem.Subcarriers / mostInPart);
        var inOrder = Enumerable.Range(0, problem.Subcarriers).OrderBy(k => problem.RelativeFrequencies[k]);
        var bands = inOrder.Chunk((int)Math.Ceiling(problem.Subcarriers / partCount));
        parts = [.. bands.Select(band => new DenseSearch(start, new CellSensing(problem, band), data).Run())];

        // A ray pays for its path as far as it exists.
        double ChargeFor(RayInClutter ray, double chance) =>
            chance * FitEvidence.ChargeForPlace(start.Evidence.LogLooks, problem.Geometry.Axes.Count, ray.Significance);
        var forRays = Middle.Rays.Zip(Middle.Chances, ChargeFor).Sum();
        Evidence = parts.Sum(part => part.LogLikelihood - ChargeForWeight * part.WeightsFixed) - forRays;
    }

    /// <summary>ln of the evidence, to be compared with <see cref="FitEvidence.Of"/>.</summary>
    public double Evidence { get; }

    private DensePosterior Middle => parts[parts.Count / 2];

    /// <summary>Whether the arrays are small enough for a dense part to be learned.</summary>
    public static bool Suits(RayProblem problem)
    {
        var (receive, transmit) = CellGrid.GridsOf(problem);
        var receiveFactor = (long)receive.Count * problem.CombinerOf(0).Columns;
        var transmitFactor = (long)transmit.Count * problem.PrecoderOf(0).Columns;
        var hasFewCells = (long)receive.Count * transmit.Count <= MostDenseCells;
        return hasFewCells && Math.Max(receiveFactor, transmitFactor) <= MostFactorEntries;
    }

    public ChannelEstimate Mean() =>
        ChannelEstimate.FromSlices(ValueList.Build(problem.Slices, slice => At(slice).Mean));

    public Findings Describe()
    {
        var chances = ValueList.Build(Middle.Paths.Count, ray => parts.Average(part => part.Chances[ray]));
        var noiseVariance = parts.Average(part => part.NoiseVariance);
        var freedom = Math.Max(1, problem.Samples - problem.Blocks * parts.Sum(part => part.Freedom));
        var specular = new GridlessFit(
            Mean(),
            ListedRays(chances, noiseVariance),
            RayReport.CountOf(chances),
            noise.Reported(noiseVariance, freedom)
        );

        var (receive, transmit) = CellGrid.GridsOf(problem);
        var powers = Enumerable.Range(0, Middle.Power.Length).Select(cell => parts.Average(part => part.Power[cell]));
        var error = parts.Sum(part => part.ExpectedError);
        return new(specular, AngularPower.Of(receive, transmit, powers), error, ErrorOfDirections: 0);
    }

    private (ComplexMatrix Mean, ComplexMatrix Dense, Complex[] Gains) At(int slice) =>
        parts.First(part => part.Slices.ContainsKey(slice)).Slices[slice];

    private IEnumerable<EstimatedRay> ListedRays(IReadOnlyList<double> chances, double noiseVariance)
    {
        double PowerOf(int ray) => parts.Average(part => part.RayPowers[ray]);
        var likely = Enumerable.Range(0, chances.Count).Where(ray => chances[ray] >= LeastListedChance);
        var listed = likely.OrderByDescending(PowerOf).ToArray();

        // Aliases are weighed on what the dense part leaves of the pilots.
        ComplexMatrix DensePilots(int slice) =>
            problem.CombinerOf(slice).AdjointTimes(At(slice).Dense * problem.PrecoderOf(slice));

        var pilots = ValueList.Build(problem.Slices, slice => data[slice] - DensePilots(slice));
        var paths = Array.ConvertAll(listed, ray => Middle.Paths[ray]);
        var fit = RayFit.Of(problem, pilots, noiseVariance, paths, Array.ConvertAll(listed, PowerOf));
        foreach (var (place, ray) in listed.Index())
        {
            var belief = new RayBelief(
                chances[ray],
                Middle.Rays[ray].Deviation,
                Gain: slice => At(slice).Gains[ray],
                GainVariance: _ => Middle.Rays[ray].GainVariance
            );
            yield return RayReport.Describe(fit, place, belief);
        }
    }
}
