namespace ThzRepro.Tests;

public class LearnedTests
{
    private const int Seed = 11;

    private static Scenario Small => With(Scenario.SystemII, "antennas=8", "pilots=6", "training_channels=100");

    [Theory]
    [InlineData("source=cdl-a")]
    [InlineData("source=cdl-d")]
    [InlineData("source=cdl-c", "tx_element_pattern=tr38901", "antennas=8x1", "pilot_design=random-qpsk")]
    [InlineData("source=cdl-e", "tx_antennas=2x4", "rx_antennas=4x2", "spacing=0.3")]
    public void With_fewer_channels_than_entries_it_comes_within_1_dB_of_the_true_covariance(params string[] settings)
    {
        var scenario = With(Small, [.. settings, "training_channels=60", "snr_db=30"]);
        var covariance = CdlCovariance.Of(scenario);

        var least = ErrorDb(scenario, pilots => LinearEstimators.Mmse(pilots, covariance));

        Assert.InRange(ErrorDb(scenario, Trained(scenario)) - least, -0.2, 1);
    }

    // These three matrices are no plane waves, so only the sample covariance can describe them.
    [Fact]
    public void It_learns_channels_that_are_not_stationary()
    {
        var basis = RandomKey.FromSeed(1).GaussianMatrix(64, 3);
        var scenario = From(With(Small, "snr_db=20"), key => (basis * key.GaussianMatrix(3, 1)).Reshape(8, 8));

        var least = ErrorDb(scenario, pilots => LinearEstimators.Mmse(pilots, basis.TimesAdjoint(basis)));

        Assert.InRange(ErrorDb(scenario, Trained(scenario)) - least, -0.2, 0.2);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(100)]
    public void It_finds_no_structure_in_white_channels_however_few_they_are(int count)
    {
        var scenario = From(With(Small, $"training_channels={count}", "snr_db=20"), key => key.GaussianMatrix(8, 8));

        var least = ErrorDb(scenario, pilots => LinearEstimators.MmseOfIdentity(pilots, 1));

        Assert.InRange(ErrorDb(scenario, Trained(scenario)) - least, -0.1, 0.2);
    }

    [Theory]
    [InlineData(1e-25)]
    [InlineData(1e25)]
    public void The_physical_scale_of_the_channels_does_not_matter(double scale)
    {
        var plain = With(Small, "source=cdl-d", "training_channels=20");
        var scaled = From(plain, key => scale * plain.Source.Draw(plain.Layout, key).Matrix);
        var pilots = plain.Draw(Seed, 0).Observation;

        Close(scale * Trained(plain)(pilots).Matrix, Trained(scaled)(pilots.Scaled(scale)).Matrix, 1e-4);
    }

    [Theory]
    [InlineData("blocks=4")]
    [InlineData("subcarriers=4", "bandwidth=1 MHz", "delay_spread=0.1 ns")]
    public void Four_slices_of_one_channel_are_worth_6_dB(params string[] settings)
    {
        var alone = With(Small, "source=cdl-d", "block_fading=static", "snr_db=6", "training_channels=40");
        var four = With(alone, [.. settings, "snr_db=0"]);

        Assert.Equal(ErrorDb(alone, Trained(alone)), ErrorDb(four, Trained(four)), 0.5);
    }

    [Fact]
    public void More_slices_than_it_takes_jointly_are_estimated_as_well_as_one_alone()
    {
        var alone = With(Small, "antennas=4", "pilots=4", "source=fesl-et-al", "training_channels=20", "snr_db=20");
        var many = With(alone, "blocks=70");

        Assert.Equal(ErrorDb(alone, Trained(alone), 300), ErrorDb(many, Trained(many), 5), 0.5);
    }

    [Fact]
    public void It_loses_if_it_is_trained_on_another_source()
    {
        var scenario = With(Small, "source=cdl-d", "antennas=8x1", "training_channels=30");

        var elsewhere = ErrorDb(scenario, Trained(With(scenario, "training_source=paper")));

        Assert.InRange(elsewhere - ErrorDb(scenario, Trained(scenario)), 3, 30);
    }

    [Fact]
    public void Points_train_it_once_if_they_have_the_same_training_channels()
    {
        var draws = 0;
        var scenario = From(With(Small, "training_channels=5"), key =>
        {
            draws++;
            return key.GaussianMatrix(8, 8);
        });
        string[] changes = ["snr_db=0", "snr_db=20", "pilots=4", "training_channels=7", "element_gain_error_db=1"];
        var scenarios = changes.Select(change => With(scenario, change)).ToList();
        var points = scenarios.Select(each => (Method.Named("learned"), each.Configuration));
        var procedures = Procedure.OfPoints(points, Metric.Named("nmse"), Absorption.BuiltIn, Seed);

        var begun = procedures.Select(procedure => procedure.Begin(0)).ToList();

        Assert.Equal(5 + 7 + 5, draws);
        var alone = scenarios.Select(each => each.Measure(Method.Named("learned"), Seed, 0));
        Assert.Equal(alone.Select(Metric.Named("nmse").Evaluate), begun.Select(Metric.Named("nmse").Evaluate));
    }

    [Theory]
    [InlineData("antennas is 128 × 128", "antennas=128")]
    [InlineData("1024 in a line", "rx_antennas=2048", "tx_antennas=1", "tx_rf_chains=1")]
    [InlineData("pilots is 100 × 100", "pilot_design=random-qpsk", "pilots=100")]
    public void A_link_that_is_too_large_is_refused_by_an_experiment_and_by_the_library(
        string phrase,
        params string[] settings
    )
    {
        var scenario = With(Scenario.SystemII, [.. settings, "training_channels=2"]);
        var point = (Method.Named("learned"), scenario.Configuration);

        Refused(() => Metric.Named("nmse").Evaluate(scenario.Measure(Method.Named("learned"), Seed, 0)), phrase);
        Refused(() => Procedure.OfPoints([point], Metric.Named("nmse"), Absorption.BuiltIn, Seed), phrase, "learned");
    }

    [Fact]
    public void It_refuses_to_work_without_enough_to_learn_from()
    {
        Refused(() => Method.Named("learned").Estimate(Small.Draw(Seed, 0).Observation), "training channels");
        Refused(() => _ = new MeasuredEstimation(Method.Named("learned")), "learned", "training channels");
        Refused(() => Trained(With(Small, "training_channels=1")), "training_channels", "at least 2");
        Refused(() => Trained(From(Small, _ => ComplexMatrix.Zeros(8, 8))), "training_source", "zero");
    }

    private static Scenario With(Scenario scenario, params string[] settings) =>
        scenario.WithAll(Generators.Pairs(settings));

    private static Scenario From(Scenario scenario, Func<RandomKey, ComplexMatrix> draw) =>
        scenario.WithSource(ChannelSource.FromFunction("mine", (_, key) => Channel.FromMatrix(draw(key))));

    private static Func<Observation, ChannelEstimate> Trained(Scenario scenario) =>
        Method.Of(Learned.Entry.TrainedOn(scenario.DrawTrainingSet(Seed))).Estimate;

    private static double ErrorDb(Scenario scenario, Func<Observation, ChannelEstimate> estimate, int count = 40)
    {
        var trials = ValueList.Build(count, trial => scenario.Draw(Seed, trial));
        var error = trials.Sum(trial => estimate(trial.Observation).SquaredError(trial.Channel));
        return 10 * Math.Log10(error / trials.Sum(trial => trial.Channel.Slices.Count));
    }
}
