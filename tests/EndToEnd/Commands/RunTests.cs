namespace ThzRepro.Tests;

public sealed class RunTests : ToolTest
{
    [Fact]
    public void List_shows_every_figure_method_metric_and_key() => Tool("list").Succeeds(
    [
        .. Directory.GetFiles(Checkout.At("figures/specs"), "*.toml").Select(Path.GetFileNameWithoutExtension),
        .. Methods.All.Select(method => method.Name),
        .. Metric.All.Select(metric => metric.Name),
        .. Settings.All.Select(setting => setting.Key),
    ]);

    [Theory]
    [InlineData("run tiny.toml fig2z", "fig2z", "fig2a")]
    [InlineData("run tiny.toml --trials 0", "trials", "from 1")]
    [InlineData("run tiny.toml --set pilots=5", "pilots", "multiple")]
    [InlineData("run tiny.toml --set distance=-1m", "distance", "from")]
    [InlineData("run tiny.toml --shard 3/3", "shard", "I/N")]
    [InlineData("run tiny.toml --trails 3", "--trails", "--trials")]
    [InlineData("run absent.toml", "absent.toml", "no such file")]
    [InlineData("run tiny.toml --out tiny.toml/out", "tiny.toml", "is a file")]
    [InlineData("channels tiny.toml --out tiny.toml/out.npz", "tiny.toml", "is a file")]
    [InlineData("channels tiny.toml --out ", "output", "name of a file")]
    [InlineData("submit tiny.toml --jobs 0 --out out", "jobs", "from 1")]
    [InlineData("merge absent --out out", "absent", "no such folder")]
    [InlineData("verify tiny.toml", "tiny.toml", "JSON")]
    [InlineData("rnu tiny.toml", "rnu", "run")]
    public void A_bad_setting_stops_before_any_work_and_says_what_is_allowed(string line, string setting, string allowed)
    {
        Assert.Empty(Tool(line).Fails(2, "error: ", setting, allowed).Output);
        Assert.Equal([Scratch["tiny.toml"]], Directory.GetFileSystemEntries(Scratch.Folder));
    }

    [Theory]
    [InlineData("run tiny.toml --lines tiny.csv --out .", "tiny.csv")]
    [InlineData("run out/tiny.json --out out", "out/tiny.json")]
    [InlineData("estimate data.npz --method ls --out ./data.npz", "data.npz")]
    [InlineData("absorption --lines tiny.csv --write-table tiny.csv", "tiny.csv")]
    public void An_output_never_replaces_an_input(string line, string input)
    {
        Figure.Load(Scratch["tiny.toml"]).Draw(Scratch["out"]);
        Scratch.Write("tiny.csv", AbsorptionTests.OneLine);
        Scratch.Write("data.npz", "measurements");
        var before = Read(input);
        Tool(line).Fails(2, "this is an input");
        Assert.Equal(before, Read(input));
    }

    [Fact]
    public void Only_a_default_run_writes_into_a_folder_of_committed_results()
    {
        Scratch.Write("figures/specs/tiny.toml", Tiny);
        Tool("run figures/specs/tiny.toml --out figures").Succeeds();
        foreach (var change in new[] { "--seed 5", "--trials 2", "--profile quick", "--set rays=2" })
            Tool($"run figures/specs/tiny.toml {change} --out figures").Fails(2, "holds the committed results");
        Assert.Equal(TinyTable(), Read("figures/tiny.csv"));
    }

    [Fact]
    public void Any_other_run_gets_a_folder_of_its_own_and_says_where()
    {
        Tool("run tiny.toml --seed 5 --trials 2").Succeeds("The results are in", Path.Combine("results", "seed-5-trials-2"));
        Assert.True(File.Exists(Scratch["results/seed-5-trials-2/tiny.csv"]));
        Assert.Empty(Directory.GetFiles(Scratch["results"]));
    }

    [Fact]
    public void The_paper_profile_says_first_how_long_it_will_take() =>
        Assert.Matches(@"(?s)will take about \d+.*computing 150 trials.*widest interval", Tool("run tiny.toml --profile paper").Succeeds().Errors);

    [Fact]
    public void A_link_within_the_Rayleigh_distance_gets_one_warning()
    {
        Assert.Single(Tool("run tiny.toml --set distance=0.05m").Succeeds("warning: ").Errors.Split('\n'), line => line.Contains("Rayleigh distance"));
        Assert.DoesNotContain("warning", Tool("run tiny.toml --shard 0/6").Succeeds().Errors);
    }
}
