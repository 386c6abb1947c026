namespace ThzRepro.Tests;

/// <summary>Channels from a file, which reach the core as a table.</summary>
public class ListedChannelTests
{
    private static readonly Direction Ahead = new(0, 0);

    [Theory]
    [InlineData("each", 1, 1)]
    [InlineData("mean", 4 / 20.0, 36 / 20.0)]
    [InlineData("none", 4, 36)]
    public void Matrices_and_rays_get_the_same_power_per_entry(string scale, double first, double second)
    {
        double[] amplitudes = [2, 6];
        var ofMatrices = Matrices(2, index => ComplexMatrix.Create(16, 16, (_, _) => amplitudes[index]));
        var ofPaths = Rays(2, index => [Ray.Create(Ahead, Ahead, amplitudes[index])]);

        foreach (var table in new[] { ofMatrices, ofPaths })
        {
            var scenario = PlanOf(table, trials: 3, $"ls source_scale={scale}").Points[0].Scenario;
            var powers = ValueList.Build(3, trial => scenario.DrawChannel(1, trial).Energy / 256);
            Close([first, second, first], powers, 1e-12);
        }
    }

    [Fact]
    public void A_phase_without_the_delay_is_turned_by_the_whole_frequency()
    {
        // The delay is a quarter of a period of the carrier.
        var ray = Ray.Create(Ahead, Ahead, 1).WithDelay(0.25 / 3e11);
        Complex EntryWith(ChannelTable.PhaseKind phases, int trial = 0) =>
            PlanOf(Rays(1, _ => [ray]) with { Phases = phases }, 2, "ls")
                .Points[0]
                .Scenario.DrawChannel(1, trial)
                .Matrix[0, 0];

        Assert.Equal(0, (EntryWith(ChannelTable.PhaseKind.AtCarrier) - 1).Magnitude, 1e-12);
        Assert.Equal(0, (EntryWith(ChannelTable.PhaseKind.WithoutDelay) + Complex.ImaginaryOne).Magnitude, 1e-12);
        Assert.NotEqual(
            EntryWith(ChannelTable.PhaseKind.Unknown, trial: 0),
            EntryWith(ChannelTable.PhaseKind.Unknown, trial: 1)
        );
    }

    [Fact]
    public void What_a_table_of_matrices_cannot_give_is_refused_before_any_trial()
    {
        var table = Matrices(3, _ => ComplexMatrix.Identity(16));

        Refused(() => PlanOf(table, 1, "bcrlb"), "bcrlb", "needs the channel's rays", "mine.npz");
        Refused(() => PlanOf(table, 1, "ls tx_antennas=8"), "tx_antennas is 8", "16 in all");
        Refused(() => PlanOf(table, 1, "ls subcarriers=2"), "subcarriers is 2");
    }

    [Fact]
    public void Repeated_channels_and_blocks_get_a_warning()
    {
        var table = Matrices(3, _ => ComplexMatrix.Identity(16));

        Assert.Empty(PlanOf(table, 3, "ls").Warnings);
        Assert.Contains("only 3 channels", Assert.Single(PlanOf(table, 4, "ls").Warnings));
        Assert.Contains("blocks repeat", Assert.Single(PlanOf(table, 3, "ls blocks=2").Warnings));
    }

    [Fact]
    public void Intervals_still_cover_when_each_channel_is_taken_twenty_times()
    {
        const int Channels = 15;
        var plan = PlanOf(Matrices(Channels, _ => ComplexMatrix.Identity(16)), 20 * Channels, "perfect", "ase");

        // A trial's rate is its channel's, whose mean is 10, and a little noise.
        Sample[][] TrialsOf(int seed)
        {
            var key = RandomKey.FromSeed(seed);
            double Rate(int trial) => 10 + key.Split("channel").Gaussian(trial % Channels) + 0.2 * key.Gaussian(trial);
            return [.. Enumerable.Range(0, plan.Experiment.Trials).Select(trial => new[] { new Sample(Rate(trial)) })];
        }

        int Covered(Func<Sample[][], Interval> intervalOf) =>
            Enumerable
                .Range(0, 1000)
                .Select(TrialsOf)
                .Select(intervalOf)
                .Count(each => each.Low < 10 && 10 < each.High);

        Assert.InRange(Covered(trials => new PlanSummary(plan, trials).Points()[0]), 930, 970);
        Assert.InRange(
            Covered(trials =>
                new PlanSummary(plan, trials).Contrasts([
                    [(0, 1)],
                ])[0]
            ),
            930,
            970
        );
        Assert.InRange(Covered(trials => new Summary(plan.Experiment.Metric, trials).Points()[0]), 0, 500);
    }

    [Theory]
    [InlineData(1, 40)]
    [InlineData(2, 200)]
    [InlineData(40, 40)]
    [InlineData(60, 62)]
    public void A_precision_stops_no_point_before_it_has_seen_all_channels_nor_one_that_has_only_a_few(
        int channels,
        int trials
    )
    {
        var plan = PlanOf(Matrices(channels, _ => ComplexMatrix.Identity(16)), 200, "ls precision=100");
        var samples = ValueList.Build(200, trial => new[] { new Sample(1 + trial % 3) });

        var schedule = TrialSchedule.Start(plan);
        while (!schedule.IsFinal)
            schedule = schedule.Next(samples);

        Assert.Equal([trials], schedule.Counts);
    }

    private static ChannelTable Matrices(int count, Func<int, ComplexMatrix> matrixAt) =>
        new(count, index => new([matrixAt(index)], [])) { HasMatrices = true, HasRays = false };

    private static ChannelTable Rays(int count, Func<int, Ray[]> raysAt) =>
        new(count, index => new([], raysAt(index))) { HasMatrices = false, HasRays = true };

    private static Plan PlanOf(ChannelTable table, int trials, string series, string metric = "nmse")
    {
        var channels = table.AsSource("mine.npz", "hash");
        var unread = Plans.Of(metric, trials, ["10"], series + " source=mine.npz").Experiment;
        var files = unread.Series.SelectMany(each => FileChoice.OfSeries(unread, each)).Distinct();
        return new(unread with { Files = files.ToDictionary(file => file, _ => channels) });
    }
}
