using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Parameters and training channels of parts in C#.</summary>
public class OwnParameterApiTests
{
    private static readonly Parameters Gain = Parameters.None.With("gain", 1.0);

    private static readonly Figure LeastSquares = Figure
        .Load("fig2b")
        .Keep("bl")
        .With("rays", 1)
        .Add(Method.Named("ls"))
        .Keep("ls")
        .WithSweep("snr_db", 10.0);

    private static readonly Method Mine = Method.FromParameters(Gain, given =>
        Method.FromEstimator("mine", pilots => given.Real("gain") * Method.Named("ls").Estimate(pilots).Matrix)
    );

    [Fact]
    public void A_methods_parameter_is_swept_and_its_point_replays_with_it()
    {
        var points = LeastSquares.Add(Mine).WithSweep("mine.gain", 1, 0).Replay(trial: 3);

        Assert.Equal([points[0].Value, points[0].Value, points[0].Value, 0], points.Select(point => point.Value));
        var pilots = points[3].Scenario.Draw(2021, 3).Observation;
        Assert.Equal(0, Mine.Estimate(pilots).Matrix.Energy);
    }

    [Fact]
    public void The_parameters_of_a_source_beams_and_metric_are_settings()
    {
        var source = ChannelSource.FromParameters(Gain, given =>
            ChannelSource.FromFunction("flat", (_, _) =>
                Channel.FromMatrix(ComplexMatrix.Create(16, 16, (_, _) => given.Real("gain")))
            )
        );
        var beams = TrainingBeams.FromParameters(Gain, given =>
            TrainingBeams.FromFunction("first", (end, _) =>
                ComplexMatrix.Create(end.Antennas, end.Pilots, (row, beam) => row == beam ? given.Real("gain") : 0)
            )
        );
        var metric = Metric.FromParameters(Parameters.None.With("offset", 0), given =>
            Metric.FromFunction("sum", "Sum", MetricScale.Linear, trial =>
                trial.Channel.Matrix[0, 0].Real + trial.Observation.Precoder[0, 0].Real + given.Whole("offset")
            )
        );
        var figure = LeastSquares.WithSource(source).WithTraining(beams).WithMetric(metric);

        var changed = figure.With("flat.gain", 20).With("first.gain", 0.5).With("sum.offset", 300);

        Assert.Equal(2, figure.Replay(0)[0].Value);
        Assert.Equal(320.5, changed.Replay(0)[0].Value);
        Assert.Throws<BadInputException>(() => figure.With("sum.offset", 0.5));
        Assert.Throws<BadInputException>(() => figure.With("sum.gain", 1));
    }

    [Fact]
    public void A_designs_parameter_varies_between_series()
    {
        var design = TransceiverDesign.FromParameters(Parameters.None.With("name", "somp"), given =>
            TransceiverDesign.FromJointFunction("either", problem =>
                (given.Text("name") == "somp" ? TransceiverDesign.Somp : TransceiverDesign.Factored).Run(problem)
            )
        );
        var series = FigureSeries.Create(Method.Named("ls")).WithDesign(design);
        var figure = LeastSquares.WithMetric(Metric.Named("ase")).With("design", "factored");

        var points = figure.AddSeries(series).AddSeries(series.With("either.name", "factored")).Replay(0);

        Assert.NotEqual(points[0].Value, points[1].Value);
        Assert.Equal(points[0].Value, points[2].Value);
    }

    [Fact]
    public void Training_channels_follow_the_seed_and_are_none_of_the_trials()
    {
        var seen = new List<IReadOnlyList<Channel>>();
        var learner = Method.FromTraining("mean", training =>
        {
            seen.Add(training.Channels);
            return Method.FromEstimator("any", _ => training.Channels[0].Matrix);
        });
        var scenario = Scenario.SystemII.With("training_channels", 20);

        foreach (var (seed, trial) in new[] { (1, 0), (1, 5), (2, 0) })
            scenario.Measure(learner, seed, trial);

        Assert.Equal(20, seen[0].Distinct().Count());
        Assert.Equal(seen[0], seen[1]);
        Assert.Empty(seen[0].Intersect(seen[2]));
        Assert.Empty(seen[0].Intersect(Enumerable.Range(0, 40).Select(trial => scenario.DrawChannel(1, trial))));
        Assert.Throws<BadInputException>(() => learner.Estimate(scenario.Draw(1, 0).Observation));
    }
}
