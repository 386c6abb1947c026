namespace ThzRepro.Tests;

public class LayerTests
{
    private static readonly Experiment Start = Plans.Of("nmse", 1, ["0"], "ls system=I", "ls rays=3", "ls").Experiment;

    [Fact]
    public void A_layer_on_top_wins_over_a_series_even_where_that_has_only_a_shorthand()
    {
        var changed = Start.WithOnTop(LayerOf(Origin.User, "tx_antennas=64", "rays=2"));

        var first = new Plan(changed).Points[0];
        Assert.Equal(("64", "32", "2"), (first.Text("tx_antennas"), first.Text("rx_antennas"), first.Text("rays")));

        // The other two series have become the same.
        Assert.Equal(2, changed.Series.Count);
    }

    [Fact]
    public void A_file_of_channels_wins_over_a_built_in_figure_but_not_over_the_user()
    {
        var given = Start
            .WithOnTop(LayerOf(Origin.Product, "antennas=32"))
            .WithOnTop(LayerOf(Origin.User, "rx_antennas=16"));

        var fitted = given.WithBeneathUser(LayerOf(Origin.ChannelFile, "antennas=8"));

        var last = new Plan(fitted).Points[^1];
        Assert.Equal(("8", "16"), (last.Text("tx_antennas"), last.Text("rx_antennas")));
        Assert.Equal(["rx_antennas"], fitted.KeysFrom(Origin.User));
    }

    private static Layer LayerOf(Origin origin, params string[] settings) =>
        new(origin, [.. settings.Select(Assignment.Parse)]);
}
