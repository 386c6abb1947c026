using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class AngleErrorTests
{
    private static readonly Metric AngleError = Metric.Named("angle_error");

    private static readonly Ray Strong = Ray.Create(new(0.3, 0.1), new(-0.99, 0.2), 10);

    private static readonly Ray Weak = Ray.Create(new(-0.5, 0), new(0.4, 0), 1);

    // Rife and Boorstyn: a tone in N samples has var ω ≥ 6/(SNR (N² − 1)), where SNR is that of all samples together.
    // Here ω = π cos φ. With as many pilots as antennas, the beams are unitary and lose nothing.
    [Theory]
    [InlineData("16", 16, 1)]
    [InlineData("16", 16, 3)]
    [InlineData("4x4", 4, 1)]
    public void The_bound_for_one_ray_is_that_of_a_single_tone(string antennas, int alongAxis, int blocks)
    {
        var scenario = Between(antennas, Strong).With("pilots", 16).With("blocks", blocks).With("snr_db", 10);

        var snr = blocks * 10 * 10 / scenario.NoiseVariance;
        var expected = Math.Sqrt(6 / (snr * (alongAxis * alongAxis - 1))) / Math.PI;
        Close(expected, ErrorOf(Method.Named("crb"), scenario), 1e-6);
    }

    // The 400 squared errors give the ratio to about 4 %.
    [Fact]
    public void Gridless_reaches_the_bound_and_does_not_beat_it()
    {
        var scenario = Between("16", Strong, Weak).With("snr_db", 20);
        double Rms(string method) =>
            Math.Sqrt(
                Enumerable.Range(0, 200).Average(trial => Math.Pow(ErrorOf(Method.Named(method), scenario, trial), 2))
            );

        Assert.InRange(Rms("gridless") / Rms("crb"), 0.88, 1.12);
    }

    [Theory]
    [InlineData(new[] { 1.0 }, new[] { 0.33 }, new[] { -0.95 }, 0.03, 0.04)] // Both ends count.
    [InlineData(new[] { 1.0 }, new[] { 0.3 }, new[] { 0.99 }, 0, 0.02)] // Half a wavelength joins −1 and +1.
    [InlineData(new[] { 1.0 }, new[] { 0.3 }, new[] { 1.02 }, 0, 0.01)] // A DFT's grid runs from 0 to 2.
    [InlineData(new[] { 1, 0.9 }, new[] { 0, 0.3 }, new[] { 0, -0.98 }, 0, 0.01)] // Near equals may swap.
    [InlineData(new[] { 1, 0.5 }, new[] { 0.2, 0.3 }, new[] { -0.99, -0.99 }, 0.1, 0)] // A weak guess does not help.
    [InlineData(new[] { double.NaN }, new[] { double.NaN }, new[] { double.NaN }, 0.3, 0.99)] // Filling is no ray.
    [InlineData(new double[0], new double[0], new double[0], 0.3, 0.99)]
    public void A_reported_ray_is_matched_to_the_strongest(
        double[] gains,
        double[] rx,
        double[] tx,
        double rxError,
        double txError
    )
    {
        var method = Reporting(("ray_gain", gains), ("ray_cos_rx", rx), ("ray_cos_tx", tx));

        var expected = Math.Sqrt((rxError * rxError + txError * txError) / 2);
        Close(expected, ErrorOf(method, Between("16", Weak, Strong)), 1e-9);
        Close(expected, ErrorOf(method, Between("16", Weak, Strong).With("blocks", 3)), 1e-9);
    }

    [Fact]
    public void What_has_no_rays_or_unfit_ones_is_refused_by_name()
    {
        var lines = Between("16", Strong);
        var ofLines = Reporting(("ray_gain", [1]), ("ray_cos_rx", [0]), ("ray_cos_tx", [0]));
        var uneven = Reporting(("ray_gain", [1]), ("ray_cos_rx", [0]), ("ray_cos_tx", [0, 1]));
        var inDegrees = Reporting(("ray_gain", [1]), ("ray_cos_rx", [0]), ("ray_cos_tx", [40]));
        var onlyH = ChannelSource.FromFunction("bare", (_, _) => Channel.FromMatrix(ComplexMatrix.Zeros(16, 16)));

        Refused(() => ErrorOf(Method.Named("omp"), lines), "omp", "gridless, adaptive, crb");
        Refused(() => ErrorOf(Reporting(), lines), "mine reports no ray_gain");
        Refused(() => ErrorOf(ofLines, Between("4x4", Strong)), "mine reports no ray_cos_rx_y");
        Refused(() => ErrorOf(uneven, lines), "ray_cos_tx of mine");
        Refused(() => ErrorOf(inDegrees, lines), "ray_cos_tx of mine is 40", "direction cosine");
        Refused(() => ErrorOf(ofLines, lines.WithSource(onlyH)), "source is bare");
    }

    [Fact]
    public void A_point_is_the_root_of_the_mean_square_and_so_is_its_interval()
    {
        var trials = ValueList.Build(40, trial => new[] { new Sample(trial % 2 == 0 ? 1 : 7) });

        var point = new Summary(AngleError, trials).Points()[0];

        var ofSquares = new Summary(Metric.Named("absorption") with { Declared = new("") }, trials).Points()[0];
        Close(2, point.Value, 1e-12);
        Close(Math.Sqrt(ofSquares.Low), point.Low, 1e-12);
        Close(Math.Sqrt(ofSquares.High), point.High, 1e-12);
    }

    [Fact]
    public void On_a_figure_of_grid_methods_only_the_bound_is_left_and_it_becomes_crb()
    {
        var spec = FigureChanges.Among(["metric=angle_error"]).ApplyMetric(Catalog.Load("fig2b"), warn: _ => { });

        Assert.Equal(["crb"], spec.Experiment.Series.Select(series => series.Method.Name));
    }

    private static Scenario Between(string antennas, params Ray[] rays) =>
        Scenario
            .SystemII.With("antennas", antennas)
            .WithSource(ChannelSource.FromFunction("rays", (layout, _) => Channel.FromRays(layout, rays)));

    private static double ErrorOf(Method method, Scenario scenario, int trial = 0) =>
        AngleError.Evaluate(scenario.Measure(method, seed: 1, trial));

    private static Method Reporting(params (string Name, double[] Values)[] arrays)
    {
        var estimate = ChannelEstimate.FromSlices([ComplexMatrix.Zeros(16, 16)]);
        foreach (var (name, values) in arrays)
            estimate = estimate.With(FurtherArray.OfReal(name, values));
        return Method.FromEstimatorWithArrays("mine", _ => estimate);
    }
}
