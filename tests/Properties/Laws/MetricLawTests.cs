namespace ThzRepro.Tests;

/// <summary>What every registered metric must do.</summary>
public class MetricLawTests
{
    [Law(15)]
    public void A_metric_lies_in_its_range_for_each_method_that_it_takes_and_refuses_the_others(Link link)
    {
        // A bound needs few rays, and a throughput needs a band.
        var scenario = link.With("source=paper", "angles=continuous", "bandwidth=10 GHz").Scenario;

        Assert.All(Registered.AllMethods, method =>
        {
            var measurement = scenario.Measure(method, link.Seed, 0);
            Assert.All(Registered.AllMetrics, metric =>
            {
                if (Registered.CanMeasure(metric, method))
                    AssertInRange(metric, measurement);
                else
                    Refused(() => metric.Evaluate(measurement), method.Name, metric.Name);
            });
        });
    }

    // Shifters with few bits round a phase and its turned copy differently.
    [Law(25)]
    public void A_common_phase_of_the_channel_and_its_estimate_changes_no_metric(Link link)
    {
        var exact = link.With("phase_bits=inf", "adc_bits=inf", "bandwidth=10 GHz", "snr_db=0");
        var truth = exact.Draw().Channel.Slices;

        // Independent errors give the estimate full rank. Otherwise the direction of a stream could be arbitrary.
        var estimate = truth.Select(h => h + 0.1 * link.Dice.Matrix(h.Rows, h.Columns, "error")).ToArray();

        Measurement TurnedBy(Complex turn)
        {
            var channel = Channel.FromSlices(Phases.Turned(truth, turn));
            var guess = ChannelEstimate.FromSlices(Phases.Turned(estimate, turn));
            var scenario = exact.Scenario.WithSource(ChannelSource.FromFunction("turned", (_, _) => channel));
            return scenario.Measure(Method.FromJointEstimator("turned", _ => guess), link.Seed, 0);
        }

        var plain = TurnedBy(1);
        var turned = TurnedBy(Phases.Any(exact, "turn"));

        var ofEstimates = Registered.AllMetrics.Where(metric => !metric.Declared.NeedsRays);
        var metrics = ofEstimates.Where(metric => Registered.CanMeasure(metric, plain.Method));
        Assert.All(metrics, metric => Close(metric.Evaluate(plain), metric.Evaluate(turned), 1e-6));
    }

    [Law(10)]
    public void A_metric_that_says_it_is_not_random_is_the_same_in_every_trial(Link link)
    {
        var scenario = link.With("source=paper", "angles=continuous").Scenario;

        Assert.All(Registered.AllMetrics.Where(metric => !metric.IsRandom), metric =>
        {
            foreach (var method in Registered.AllMethods.Where(method => Registered.CanMeasure(metric, method)))
            {
                var first = metric.Evaluate(scenario.Measure(method, link.Seed, trial: 0));
                Assert.Equal(first, metric.Evaluate(scenario.Measure(method, link.Seed + 1, trial: 1)));
            }
        });
    }

    [Fact]
    public void The_absorption_of_a_source_that_has_no_air_is_refused()
    {
        var measurement = Scenario.SystemII.With("source", "cdl-d").Measure(Method.Named("line-by-line"), 1, 0);

        Refused(() => Metric.Named("absorption").Evaluate(measurement), "source is cdl-d", "paper");
    }

    [Fact]
    public void A_throughput_without_a_band_is_refused()
    {
        var measurement = Scenario.SystemII.Measure(Method.Named("ls"), 1, 0);

        Refused(() => Metric.Named("throughput").Evaluate(measurement), "bandwidth is 0 Hz");
    }

    /// <summary>Asserts that the value is finite, and within the limits that the metric declares.</summary>
    internal static void AssertInRange(Metric metric, Measurement measurement)
    {
        var value = metric.Evaluate(measurement);
        if (double.IsNaN(value) && Registered.MayHaveNoValue(measurement.Method))
            return;

        var (least, most) = Registered.RangeOf(metric);
        Assert.True(double.IsFinite(value), $"{metric} of {measurement.Method} is {value} on {measurement.Scenario}.");
        Assert.InRange(value, least, most);
    }
}
