using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class DrawTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static Figure Small => Figure.Load("fig2b").Keep("omp").WithName("mine").WithTrials(6);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Progress_counts_every_trial_and_starts_from_those_that_are_stored()
    {
        Small.WithTrials(2).Draw(scratch.Folder);
        var seen = new List<(int Done, int All)>();

        Small.Draw(scratch.Folder, progress => seen.Add((progress.TrialsDone, progress.Trials)), default);

        Assert.Equal([(2, 6), (3, 6), (4, 6), (5, 6), (6, 6)], seen);
    }

    [Fact]
    [Slow]
    public void A_cancelled_drawing_writes_no_table_and_keeps_its_finished_trials()
    {
        var figure = Small.WithTrials(200);
        using var stop = new CancellationTokenSource();

        void StopAfterThree(DrawProgress progress)
        {
            if (progress.TrialsDone == 3)
                stop.Cancel();
        }

        Assert.ThrowsAny<OperationCanceledException>(() => figure.Draw(scratch.Folder, StopAfterThree, stop.Token));

        Assert.False(File.Exists(scratch["mine.csv"]));
        var seen = new List<int>();
        figure.Draw(scratch.Folder, progress => seen.Add(progress.TrialsDone), default);
        Assert.InRange(seen[0], 3, 199);
    }

    [Fact]
    public void A_cancelled_drawing_does_not_wait_for_a_trial_that_is_under_way()
    {
        using var stop = new CancellationTokenSource();
        var drawingHasEnded = new TaskCompletionSource();
        var trialHasEnded = false;
        double Slow(Measurement measurement)
        {
            stop.Cancel();
            drawingHasEnded.Task.Wait(TimeSpan.FromMinutes(1));
            trialHasEnded = true;
            return 1;
        }

        var figure = Small.WithMetric(Metric.FromFunction("slow", "Slow", MetricScale.Linear, Slow));

        Assert.ThrowsAny<OperationCanceledException>(() => figure.Draw(scratch.Folder, _ => { }, stop.Token));
        Assert.False(trialHasEnded);
        drawingHasEnded.SetResult();
    }

    [Theory]
    [InlineData("source")]
    [InlineData("training")]
    [InlineData("design")]
    [InlineData("metric")]
    public void A_part_that_changes_under_the_same_name_is_computed_again(string seam)
    {
        Figure With(double scale)
        {
            ComplexMatrix Gaussian(RandomKey key) => scale * key.GaussianMatrix(16, 16);
            ComplexMatrix Beams(TrainingEnd end) => scale * ComplexMatrix.Identity(16).ColumnRange(0, end.Pilots);
            Transceiver Weaker(Transceiver full) =>
                Transceiver.Create(
                    full.AnalogPrecoder,
                    scale * full.BasebandPrecoder,
                    full.AnalogCombiner,
                    full.BasebandCombiner
                );

            var rates = Small.WithMetric(Metric.Named("ase"));
            return seam switch
            {
                "source" => rates.WithSource(
                    ChannelSource.FromFunction("own", (_, key) => Channel.FromMatrix(Gaussian(key)))
                ),
                "training" => rates.WithTraining(TrainingBeams.FromFunction("own", (end, _) => Beams(end))),
                "design" => rates.WithDesign(
                    TransceiverDesign.FromFunction("own", problem => Weaker(BeamspaceDesign.Run(problem)[0]))
                ),
                _ => rates.WithMetric(Metric.FromFunction("own", "Own", MetricScale.Linear, _ => scale)),
            };
        }

        var first = With(scale: 1).Draw(scratch.Folder);
        var second = With(scale: 0.25).Draw(scratch.Folder);

        Assert.True(second.Sum(point => point.Value) < first.Sum(point => point.Value));
    }

    [Fact]
    public void A_series_with_a_part_of_its_own_stands_beside_ours_under_the_parts_name()
    {
        var copy = ChannelSource.FromFunction("copy", ChannelSource.Paper.Draw);
        var figure = Small.AddSeries(FigureSeries.Create(Method.Named("omp")).WithSource(copy));

        var series = figure.Draw(scratch.Folder).GroupBy(point => point.Series).ToList();

        Assert.Contains("copy", series[^1].Key);
        Assert.Equal(series[0].Select(point => point.Value), series[^1].Select(point => point.Value));
    }

    [Fact]
    public void A_manifest_with_a_part_of_ones_own_is_not_run_as_if_the_part_were_ours()
    {
        Small.WithSource(ChannelSource.FromFunction("copy", ChannelSource.Paper.Draw)).Draw(scratch.Folder);

        Refusal.Expect(() => Figure.Load(scratch["mine.json"]).Replay(0), scratch["mine.json"], "copy");
    }
}
