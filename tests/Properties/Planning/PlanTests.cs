namespace ThzRepro.Tests;

public class PlanTests
{
    [Fact]
    public void Adding_a_series_or_a_point_changes_no_other_number()
    {
        var alone = Plans.Of("ase", 5, ["10"], "omp").Run(4)[0];
        var amongOthers = Plans.Of("ase", 9, ["0", "5", "10"], "digital", "omp design=somp", "omp").Run(4);

        Assert.Equal(alone, amongOthers[8]);
        Assert.NotEqual(alone, amongOthers[5]);
    }

    [Fact]
    public void A_replayed_trial_has_the_experiments_draws()
    {
        var trial = Scenario.SystemII.With("snr_db", 5).With("rays", 3).Draw(2021, 17);
        var estimate = Method.Named("omp").Estimate(trial.Observation);

        var replayed = new Sample(estimate.SquaredError(trial.Channel), trial.Channel.Matrix.Energy);

        Assert.Equal(replayed, Plans.Of("nmse", 20, ["5"], "omp rays=3").Run(17)[0]);
    }

    [Theory]
    [InlineData("nmse", "omp")]
    [InlineData("nmse", "bcrlb")]
    [InlineData("ase", "digital")]
    [InlineData("ber", "omp")]
    public void A_metric_evaluated_by_hand_gives_the_experiments_value(string metric, string method)
    {
        var measurement = Scenario.SystemII.With("snr_db", -5).Measure(Method.Named(method), 2021, 3);

        Assert.Equal(Plans.Of(metric, 5, ["-5"], method).Run(3)[0].Ratio, Metric.Named(metric).Evaluate(measurement));
    }

    [Theory]
    [InlineData("nmse", "digital", "metric nmse")]
    [InlineData("ase", "bl streams=5", "streams is 5")]
    [InlineData("nmse", "bl noise_known=false", "noise_known")]
    [InlineData("nmse", "bl antennas=256", "out of reach for bl")]
    [InlineData("nmse", "bl frequency=557GHz distance=1km", "absorbs")]
    [InlineData("nmse", "bl line_of_sight=false refractive_index=1", "reflect nothing")]
    [InlineData("nmse", "bl antennas=10", "divisor of the 10")]
    [InlineData("ase", "perfect antennas=3", "at most the 3 antennas")]
    public void A_plan_that_cannot_work_is_refused_before_any_trial(string metric, string series, string reason) =>
        Refused(() => Plans.Of(metric, 1, ["0"], series), reason);

    [Theory]
    [InlineData("ase", "perfect antennas=10")]
    [InlineData("ase", "digital antennas=3")]
    [InlineData("gain", "phase-shifters antennas=10")]
    public void RF_chains_need_not_divide_the_antennas_where_there_is_no_training(string metric, string series) =>
        Assert.InRange(Plans.Of(metric, 1, ["10"], series).Run(0)[0].Value, 0.9, 30);

    [Fact]
    public void Series_that_differ_only_in_what_their_source_ignores_get_a_warning()
    {
        var plan = Plans.Of("nmse", 1, ["0"], "ls", "ls rays=3", "ls source=cdl-a", "ls source=cdl-a rays=3");

        Assert.Contains("rays has no effect on some series of ls", Assert.Single(plan.Warnings));
    }

    [Fact]
    public void A_link_within_the_Rayleigh_distance_gets_one_warning()
    {
        var near = Plans.Of("nmse", 1, ["0", "10"], "ls system=I distance=1.9m", "ls system=I distance=1m");
        var far = Plans.Of("nmse", 1, ["0"], "ls system=I distance=2m");

        Assert.Contains("plane-wave", Assert.Single(near.Warnings));
        Assert.Empty(far.Warnings);
    }
}
