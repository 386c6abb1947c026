namespace ThzRepro.Tests;

[Slow]
public sealed class PerTrialTests : ToolTest
{
    [Fact]
    public void Both_averages_of_the_NMSE_follow_from_the_table_of_trials_and_share_their_stored_trials()
    {
        Tool("run tiny.toml --per-trial --out out").Succeeds();
        var ofSums = Table.Column(Read("out/tiny.csv"), "nmse_db", "omp")[0];
        var again = Tool("run tiny.toml --set nmse_average=ratios --out out").Succeeds();
        var ofRatios = Table.Column(Read("out/tiny.csv"), "nmse_db", "omp")[0];

        // The rows of a trial have both values of the sweep, and the first is wanted.
        double[] Column(string name) =>
            [.. Table.Column(Read("out/tiny.trials.csv"), name, "omp").Chunk(2).Select(both => both[0])];
        var ratios = Column("nmse_db").Select(decibels => Math.Pow(10, decibels / 10)).ToList();
        var energies = Column("denominator");

        Assert.Equal([0, 1, 2, 3, 4, 5], Column("trial"));
        Assert.Equal(
            ofSums,
            10 * Math.Log10(ratios.Zip(energies, (ratio, energy) => ratio * energy).Sum() / energies.Sum()),
            1e-5
        );
        Assert.Equal(ofRatios, 10 * Math.Log10(ratios.Average()), 1e-5);
        Assert.NotEqual(ofSums, ofRatios);
        Assert.DoesNotContain("computing", again.Text);
    }

    [Fact]
    public void A_table_of_trials_follows_a_later_run_into_its_folder()
    {
        Tool("run tiny.toml --per-trial --out out").Succeeds();

        Tool("run tiny.toml --trials 7 --out out").Succeeds();

        Assert.Equal(7 * 4, Table.Column(Read("out/tiny.trials.csv"), "trial").Length);
    }

    [Fact]
    public void The_distribution_is_drawn_at_a_value_of_the_sweep()
    {
        Tool("run tiny.toml --cdf-at 10 --out out").Succeeds(".cdf.png");

        Assert.Contains("CDF", Read("out/tiny.cdf.svg"));
        Assert.Equal(TinyTable(), Read("out/tiny.csv"));
        Tool("verify out/tiny.json").Succeeds();
        Tool("run tiny.toml --cdf-at 7 --out out").Fails(2, "cdf_at is 7", "0, 10");
    }

    [Fact]
    public void Times_are_shown_but_change_no_file()
    {
        Tool("run tiny.toml --out first").Succeeds("median time for each estimate", "OMP: ", "LS: ");
        Tool("run tiny.toml --out second").Succeeds();

        foreach (var extension in new[] { "csv", "json", "svg" })
            Assert.Equal(Read($"first/tiny.{extension}"), Read($"second/tiny.{extension}"));
    }

    [FactWith(Need.Python)]
    public void An_export_of_several_SNRs_has_each_ones_trials_in_turn()
    {
        Tool("channels tiny.toml --at 0,20 --out both.npz").Succeeds();
        Tool("channels tiny.toml --at 20 --out one.npz").Succeeds();

        const string Script = """
            both, one = np.load('both.npz'), np.load('one.npz')
            assert all(np.array_equal(both[name][..., 6:], one[name]) for name in ['H', 'Y', 'F', 'W', 'ray_gain'])
            snrs = both['snr_db']
            print(snrs[[0, 5, 6, 11]].tolist(), np.allclose(both['noise_variance'], 10 ** (-snrs / 10)))
            """;
        Assert.Equal("[0.0, 0.0, 20.0, 20.0] True", Interpreter.Python(Scratch, Script));
    }
}
