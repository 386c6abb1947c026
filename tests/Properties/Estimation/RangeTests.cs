namespace ThzRepro.Tests;

public class RangeTests
{
    private static readonly Scenario Line = Scenario.SystemII.WithAll(
        Generators.Pairs(
            "source=cui-dai",
            "wavefront=spherical",
            "distance=0.5m",
            "rx_antennas=128",
            "rx_pilots=96",
            "tx_antennas=1",
            "tx_rf_chains=1",
            "pilot_design=random-signs",
            "snr_db=20"
        )
    );

    public static TheoryData<string> Estimators => [.. Registered.Estimators.Select(method => method.Name)];

    public static TheoryData<string> Designs => [.. Registered.Designs.Select(design => design.Name)];

    private static Scenario SmallAndUneven =>
        Scenario.SystemII.WithAll(
            Generators.Pairs(
                "wavefront=spherical",
                "distance=3m",
                "antennas=8",
                "pilots=8",
                "subarrays=2",
                "subarray_gap=3",
                "subcarriers=2",
                "bandwidth=5GHz",
                "angles=continuous"
            )
        );

    [Fact]
    public void In_the_near_field_it_nears_the_bound_and_leaves_plane_waves_and_the_polar_grid_behind()
    {
        var trials = ValueList.Build(6, trial => Line.Draw(5, trial));
        double Error(string method) =>
            trials.Sum(trial => Method.Named(method).Estimate(trial.Observation).SquaredError(trial.Channel));

        var error = Error("adaptive");

        Assert.InRange(error / trials.Sum(trial => Bounds.CramerRao(trial.Observation, trial.Channel)), 0.6, 2);
        Assert.InRange(Error("gridless") / error, 5, 1e4);
        Assert.InRange(Error("p-somp") / error, 5, 1e4);
    }

    [Fact]
    public void Its_ranges_err_by_as_much_as_it_says_at_both_ends()
    {
        var truth = Ray.Create(new(0.3, 0), new(-0.5, 0), gain: 30).WithRanges(arrival: 150, departure: 400);
        var source = ChannelSource.FromFunction("near", (layout, _) => Channel.FromRays(layout, [truth]));
        var scenario = Scenario.SystemI.WithSource(source);

        var rays = ValueList.Build(30, trial => Adaptive.Fit(scenario.Draw(5, trial).Observation).Rays[0]);

        var atReceiver = rays.Average(ray => Math.Pow((ray.Ray.ArrivalRange - 150) / ray.ArrivalRangeDeviation, 2));
        var atTransmitter = rays.Average(ray =>
            Math.Pow((ray.Ray.DepartureRange - 400) / ray.DepartureRangeDeviation, 2)
        );
        Assert.InRange(atReceiver, 0.4, 2);
        Assert.InRange(atTransmitter, 0.4, 2);
    }

    [Fact]
    public void Unknown_ranges_add_half_a_degree_of_freedom_to_the_bound_for_each_end_of_each_ray()
    {
        var full = Scenario.SystemII.WithAll(("pilots", "16"), ("angles", "continuous"));
        double Bound(string wavefront)
        {
            var trial = full.With("wavefront", wavefront).Draw(5, 0);
            return Bounds.CramerRao(trial.Observation, trial.Channel) / full.NoiseVariance;
        }

        Close(5 * 2, Bound("plane"), 1e-6);
        Close(5 * 3, Bound("spherical"), 1e-6);
    }

    [Fact]
    public void Between_distant_subarrays_it_finds_the_right_grating_lobes()
    {
        var scenario = Line.WithAll(
            Generators.Pairs(
                "source=yu-et-al",
                "rx_antennas=16x16",
                "rx_subarrays=2x2",
                "rx_subarray_gap=20",
                "rx_pilots=128",
                "pilot_design=partial-signs"
            )
        );
        var trials = ValueList.Build(5, trial => scenario.Draw(5, trial));

        var error = trials.Sum(trial => Adaptive.Estimate(trial.Observation).SquaredError(trial.Channel));

        Assert.InRange(error / trials.Sum(trial => Bounds.CramerRao(trial.Observation, trial.Channel)), 0.5, 2.5);
    }

    [Fact]
    public void It_finds_a_lone_near_ray_among_the_lobes_of_four_subarrays_from_few_pilots()
    {
        var settings = Generators.Pairs("rx_antennas=32", "rx_pilots=24", "rx_subarrays=4", "rx_subarray_gap=20");
        var scenario = Line.WithAll([
            .. settings,
            .. Generators.Pairs("source=paper", "angles=continuous", "pilot_design=real", "snr_db=0"),
            .. Generators.Pairs("first_order_clusters=0", "second_order_clusters=0"),
        ]);
        var trials = ValueList.Build(12, trial => scenario.Draw(5, trial));

        var error = trials.Sum(trial => Adaptive.Estimate(trial.Observation).SquaredError(trial.Channel));

        Assert.InRange(error / trials.Sum(trial => Bounds.CramerRao(trial.Observation, trial.Channel)), 0.5, 2.5);
    }

    [Fact]
    public void It_focuses_on_a_line_of_sight_whose_rank_is_above_one()
    {
        var point = Generators.Pairs(
            "wavefront=spherical",
            "distance=0.4m",
            "facing=true",
            "first_order_clusters=0",
            "second_order_clusters=0",
            "tx_antennas=128",
            "pilot_design=random-signs",
            "tx_pilots=48",
            "snr_db=-5"
        );
        var trial = Scenario.SystemII.WithAll(point).Draw(5, 0);

        var error = Adaptive.Estimate(trial.Observation).SquaredError(trial.Channel);

        Assert.InRange(error / trial.Channel.Energy, 0, 0.005);
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void Every_estimator_works_on_spherical_waves_between_subarrays_across_a_band(string method)
    {
        var nmse = Metric.Named("nmse").Evaluate(SmallAndUneven.Measure(Method.Named(method), 5, 0));

        Assert.InRange(nmse, 0, 0.1);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void So_does_every_design_and_none_beats_the_digital_one(string design)
    {
        double Rate(string method) =>
            Metric.Named("ase").Evaluate(SmallAndUneven.With("design", design).Measure(Method.Named(method), 5, 0));

        Assert.InRange(Rate("perfect") / Rate("digital"), 0.5, 1 + 1e-12);
    }

    [Fact]
    public void A_focused_beam_keeps_the_gain_that_a_plane_one_loses()
    {
        var scenario = Line.WithAll(
            Generators.Pairs("source=paper", "facing=true", "distance=0.4m", "rf_chains=1", "streams=1", "grid=512")
        );
        var direct = scenario.WithAll(("first_order_clusters", "0"), ("second_order_clusters", "0"));
        double Rate(string design) =>
            Metric.Named("ase").Evaluate(direct.With("design", design).Measure(Method.Named("perfect"), 5, 0));

        Assert.InRange(Rate("digital") - Rate("focused"), 0, 0.1);
        Assert.InRange(Rate("digital") - Rate("somp"), 2, 5);
    }

    [Theory]
    [InlineData("omp", "not uniform")]
    [InlineData("p-somp", "polar dictionary")]
    public void A_method_that_distant_subarrays_would_overwhelm_is_refused_by_name(string method, string reason)
    {
        const string Array = "rx_antennas=32x32 rx_subarrays=2x2 rx_subarray_gap=56 tx_antennas=1 tx_rf_chains=1";

        Refused(() => Plans.Of("nmse", 1, ["0"], $"{method} {Array}"), method, reason);
    }
}
