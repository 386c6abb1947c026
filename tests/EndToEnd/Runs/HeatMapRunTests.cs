namespace ThzRepro.Tests;

[Slow]
public sealed class HeatMapRunTests : ToolTest
{
    private const string Map = """
        caption = "Two by two."
        antennas = 8
        trials = 4
        z_label = "Error"
        sweep = { snr_db = [0, 10], distance = ["2 m", "10 m"] }

        [[series]]
        method = ["ls", "mmse"]
        """;

    public HeatMapRunTests() => Scratch.Write("map.toml", Map);

    [Fact]
    public void Its_manifest_and_its_merged_shards_give_the_same_files()
    {
        Tool("run map.toml --set rays=2 --out whole").Succeeds();
        Tool("verify whole/map.json").Succeeds("8 rows are the same");

        Tool("run whole/map.json --shard 0/2 --out shards").Succeeds();
        Tool("run whole/map.json --shard 1/2 --out shards").Succeeds();
        Tool("merge shards --out merged").Succeeds();

        string[] files = ["map.csv", "map.json", "map.svg", "map.tex"];
        Assert.All(files, file => Assert.Equal(Read($"whole/{file}"), Read($"merged/{file}")));
    }

    [Fact]
    public void Neither_swept_setting_can_be_set() =>
        Tool("run map.toml --set distance=5m").Fails(2, "the sweep over distance would replace it");

    [Fact]
    public void A_run_says_where_its_plot_went_if_a_tex_file_of_the_users_is_in_the_way()
    {
        Scratch.Write("out/map.tex", "My paper");

        Tool("run map.toml --out out").Succeeds("warning", "is kept", "map.new.tex");

        Assert.Equal("My paper", Read("out/map.tex"));
    }
}
