using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>The metric time. No test here asks how fast anything is.</summary>
public sealed class TimeTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static Figure Timed =>
        Figure.Load("fig2b").Keep("omp").WithName("mine").WithTrials(6).WithMetric(Metric.Named("time"));

    public void Dispose() => scratch.Dispose();

    // The ranks are those of the printed tables of the sign test.
    [Theory]
    [InlineData(5, 1, true)]
    [InlineData(6, 1, false)]
    [InlineData(10, 2, false)]
    [InlineData(20, 6, false)]
    [InlineData(100, 40, false)]
    public void The_interval_of_a_median_lies_between_two_ranks(int count, int lowRank, bool isFlagged)
    {
        var ranks = Enumerable.Range(1, count).Reverse().Select(rank => (double)rank);

        var expected = new Interval((count + 1) / 2.0, lowRank, count + 1 - lowRank) { RestsOnFewTrials = isFlagged };
        Assert.Equal(expected, Median.Of(ranks));
    }

    [Fact]
    public void One_interrupted_trial_does_not_move_a_time()
    {
        var plan = InMemoryFigure
            .Spec("metric = 'time'\ntrials = 3\nsweep = { snr_db = [0] }\nseries = [{ method = 'ls' }]")
            .Plan();

        Sample[][] trials =
        [
            [new(1)],
            [new(1000)],
            [new(2)],
        ];

        Assert.Equal(2, new PlanSummary(plan, trials).Points()[0].Value);
    }

    [Fact]
    [Slow]
    public void Estimates_are_timed_one_at_a_time_and_after_a_warm_up()
    {
        var (calls, running, overlaps) = (0, 0, 0);
        ComplexMatrix Estimate(Observation pilots)
        {
            if (Interlocked.Increment(ref running) > 1)
                Interlocked.Increment(ref overlaps);
            Thread.Sleep(2);
            Interlocked.Increment(ref calls);
            Interlocked.Decrement(ref running);
            return ComplexMatrix.Zeros(pilots.Combiner.Rows, pilots.Precoder.Rows);
        }

        var rows = Timed.Keep().Add(Method.FromEstimator("sleeper", Estimate)).Draw(scratch.Folder);

        Assert.Equal(0, overlaps);
        Assert.InRange(calls, 7 * rows.Count, int.MaxValue);
        Assert.All(rows, row => Assert.InRange(row.Value, 0.001, double.MaxValue));
    }

    [Fact]
    [Slow]
    public void Times_are_marked_and_are_neither_stored_nor_verified()
    {
        Timed.Draw(scratch.Folder);

        Assert.Contains("time_s,ci_low,ci_high,trials", File.ReadAllText(scratch["mine.csv"]));
        Assert.Contains("not reproducible", File.ReadAllText(scratch["mine.svg"]));
        Assert.Contains("not reproducible", File.ReadAllText(scratch["mine.json"]));
        Assert.Contains("not reproducible", CiteCommand.Run(scratch["mine.json"]));
        var store = new FigureFolder(scratch.Folder, "mine");
        Assert.Empty(Directory.GetDirectories(store.Location));
        Assert.Empty(store.ReadRecords());
        var refusal = Assert.Throws<BadInputException>(() => new Verification(scratch["mine.json"]));
        Assert.Contains("metric time cannot be verified", refusal.Message);
    }

    [Fact]
    public void Shards_claims_and_replays_refuse_times()
    {
        var spec = InMemoryFigure.Spec("metric = 'time'\nsweep = { snr_db = [0] }\nseries = [{ method = 'ls' }]");
        var result = new Result(spec, spec.Plan(), [], Identity.Version);
        const string Claims = """
            [[claim]]
            says = "LS is fast."
            checks = [{ figure = "mine", of = "ls", below = 0 }]
            """;

        Action[] uses =
        [
            () => Runner.CheckMayShare([new(spec, result.Plan)]),
            () => InMemoryFigure.Report(result, Claims),
            () => Timed.Replay(0),
        ];

        Assert.All(uses, use => Assert.Contains("metric time", Assert.Throws<BadInputException>(use).Message));
    }

    [Fact]
    public void A_metric_of_a_user_may_still_be_named_time()
    {
        var own = Metric.FromFunction("time", "Mine", MetricScale.Linear, _ => 7);

        Assert.All(Timed.WithMetric(own).Replay(0), row => Assert.Equal(7, row.Value));
    }
}
