namespace ThzRepro.Tests;

/// <summary>A design depends on Ĥ, and not on who made it.</summary>
public class FairnessTests
{
    [Law]
    public void The_beamspace_of_a_few_rays_on_the_grid_is_found_from_H(Dice dice, bool wideband)
    {
        var scenario = Scenario.SystemII.WithAll(("bandwidth", "30 GHz"), ("subcarriers", wideband ? "3" : "1"));
        var (channel, pilots) = Draw(scenario, dice.Seed);

        var found = BeamspacePursuit.Run(
            channel.Slices,
            pilots.RelativeFrequencies,
            pilots.ReceiveGrid,
            pilots.TransmitGrid,
            entries: 4
        );

        foreach (var (slice, beamspace) in found.Index())
        {
            Complex TrueEntry(int r, int t) =>
                channel
                    .Rays.FirstOrDefault(ray =>
                        ray.Arrival == pilots.ReceiveGrid.DirectionOf(r)
                        && ray.Departure == pilots.TransmitGrid.DirectionOf(t)
                    )
                    ?.Gains[slice]
                ?? 0;
            Close(ComplexMatrix.Create(20, 20, TrueEntry), beamspace, 1e-8);
        }
    }

    [Law]
    public void The_beamspace_of_any_matrix_gives_that_matrix_back(PaperLink link)
    {
        var (channel, pilots) = Draw(link.Scenario, link.Seed);
        var dense = 1e-9 * link.Dice.Matrix(channel.Matrix.Rows, channel.Matrix.Columns, "dense");

        var beamspace = BeamspacePursuit.Run([dense], [1], pilots.ReceiveGrid, pilots.TransmitGrid, entries: 2)[0];

        Close(dense, pilots.ReceiveGrid.Dictionary() * beamspace * pilots.TransmitGrid.Dictionary().Adjoint(), 1e-8);
    }

    [Theory]
    [InlineData("streams=4")]
    [InlineData("streams=4", "rays=3")]
    [InlineData("streams=4", "angles=continuous")]
    [InlineData("streams=4", "snr_db=-5")]
    [InlineData("feedback_entries=3")]
    [InlineData("feedback_entries=4", "design=factored", "angles=continuous")]
    [Slow]
    public void An_estimator_of_ones_own_that_returns_BLs_estimate_gets_BLs_rate(params string[] settings)
    {
        var scenario = Scenario.SystemII.WithAll(Generators.Pairs(settings));
        var differences = ValueList.Build(100, trial =>
        {
            var draws = scenario.Draw(2021, trial);
            var ours = Method.Named("bl").Estimate(draws.Observation);
            var copy = ChannelEstimate.FromSlices(ours.Slices);
            return Rate(scenario, copy, draws.Channel) - Rate(scenario, ours, draws.Channel);
        });

        Assert.InRange(differences.Average(), -0.3, 0.3);
    }

    // Off the grid and at high SNR Algorithm 3 gives every good estimate the same rate, so a tie must pass.
    [Law(12)]
    public void On_average_no_estimate_beats_perfect_knowledge_under_the_same_design(Dice dice, bool onGrid)
    {
        string[] methods = ["perfect", "bl", "omp", "omp-cfar", "gridless", "ls"];
        var designs = Registered.Designs;
        var design = designs[dice.From(0, 1, "often Algorithm 3") * dice.From(1, designs.Count - 1, "design")];
        var feedback = dice.From(0, 2, "feedback") == 0 ? "4" : "all";
        var settings =
            $"design={design} streams={dice.From(1, 4, "streams")} feedback_entries={feedback} "
            + $"angles={(onGrid ? "on-grid" : "continuous")}";
        var plan = Plans.Of(
            "ase",
            30,
            [$"{dice.From(-10, 20, "snr")}"],
            [.. methods.Select(method => $"{method} {settings} bl_iterations=10")]
        );

        var gains = Plans.Summarise(plan).Contrasts(ValueList.Build(5, index => new[] { (index + 1, 1.0), (0, -1.0) }));

        // One and a half half-widths are three standard errors, which leaves room for the many comparisons.
        Assert.All(gains, gain => Assert.InRange(gain.Value, -100, 1.5 * (gain.High - gain.Value) + 1e-9));
    }

    [Fact]
    public void Perfect_knowledge_has_the_error_rate_of_the_true_beamspace()
    {
        var plan = Plans.Of("ber", 40, ["10", "20"], "perfect", "gridless", "bl");
        var rates = Plans.Summarise(plan).Points().Select(point => point.Value).ToArray();

        // The reference is an independent NumPy implementation that was given the true beamspace.
        Close(1.4e-7, rates[0], 0.04);
        Close(1.3e-46, rates[1], 0.04);
        Assert.InRange(rates[2], 0, rates[4]);
    }

    [Fact]
    public void With_four_streams_perfect_knowledge_and_gridless_are_ahead_of_BL()
    {
        var plan = Plans.Of(
            "ase",
            40,
            ["10"],
            "bl streams=4",
            "gridless streams=4",
            "perfect streams=4",
            "digital streams=4"
        );
        var rates = Plans.Summarise(plan).Points().Select(point => point.Value).ToArray();

        Assert.Equal(rates.Order(), rates);
        Assert.Equal(20.4, rates[0], 0.05);
        Assert.Equal(21.3, rates[3], 0.05);
    }

    private static (Channel Channel, Observation Pilots) Draw(Scenario scenario, int seed)
    {
        var trial = scenario.Draw(seed, 0);
        return (trial.Channel, trial.Observation);
    }

    private static double Rate(Scenario scenario, ChannelEstimate estimate, Channel channel) =>
        scenario.Design(estimate)[0].SpectralEfficiency(channel.Matrix, scenario.NoiseVariance);
}
