namespace ThzRepro.Tests;

public class SummaryTests
{
    [Theory]
    [InlineData("nmse", 1, 0)]
    [InlineData("ase", 1, 1)]
    [InlineData("ber", 0.1, 0.1)]
    public void Intervals_cover_the_truth_19_times_in_20(string metric, double mean, double truthAsReported)
    {
        // Only the NMSE has weights. They have the mean 1, and are correlated with the values.
        Sample[] Trial(RandomKey key, int trial)
        {
            var value = mean * (key.Uniform(trial) + key.Uniform(100 + trial));
            var weight = metric == "nmse" ? 0.5 + key.Uniform(trial) : 1;
            return [new(value, weight)];
        }

        bool Covers(int seed)
        {
            var trials = ValueList.Build(40, trial => Trial(RandomKey.FromSeed(seed), trial));
            var interval = new Summary(Metric.Named(metric), trials).Points()[0];
            return interval.Low < truthAsReported && truthAsReported < interval.High;
        }

        Assert.InRange(Enumerable.Range(0, 1000).Count(Covers), 930, 970);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(3, true)]
    [InlineData(50, false)]
    [InlineData(97, true)]
    [InlineData(100, true)]
    public void A_share_of_100_trials_is_flagged_when_few_have_the_event_or_few_miss_it(int events, bool isFlagged)
    {
        var outage = Metric.FromFunction("outage", "Outage", MetricScale.Linear, _ => 0);
        var trials = ValueList.Build(100, trial => new[] { new Sample(trial < events ? 1 : 0) });

        Assert.Equal(isFlagged, new Summary(outage, trials).Points()[0].RestsOnFewTrials);
    }

    [Fact]
    public void Pairing_takes_out_what_two_series_share()
    {
        var key = RandomKey.FromSeed(1);
        Sample[] TenDecibelsApart(int trial) => [new(key.Uniform(trial)), new(10 * key.Uniform(trial))];
        var summary = new Summary(Metric.Named("nmse"), ValueList.Build(30, TenDecibelsApart));

        var difference = summary.Contrasts([
            [(1, 1), (0, -1)],
        ])[0];
        var alone = summary.Points()[0];

        Close([10, 10], [difference.Low, difference.High], 1e-12);
        Assert.True(alone.High - alone.Low > 1);
    }
}
