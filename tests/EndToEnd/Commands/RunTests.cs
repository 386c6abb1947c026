using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

public sealed class RunTests : ToolTest
{
    [Fact]
    public void List_shows_every_figure_method_metric_and_key()
    {
        var specs = Directory.GetFiles(Checkout.At("figures/specs"), "*.toml");
        var figures = specs.Select(Path.GetFileNameWithoutExtension);
        var methods = Methods.All.Select(method => method.Name);
        var metrics = Metrics.All.Select(metric => metric.Name);
        var keys = Setting.All.Select(setting => setting.Key);

        Tool("list").Succeeds([.. figures, .. methods, .. metrics, .. keys]);
    }

    [Theory]
    [InlineData("run tiny.toml fig2z", "fig2z", "fig2a")]
    [InlineData("run tiny.toml --trials 0", "trials", "from 1")]
    [InlineData("run tiny.toml --set method=ls", "method", "[[more_series]]")]
    [InlineData("run tiny.toml --set seed=3", "seed", "--seed")]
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
    public void A_bad_setting_stops_before_any_work_and_says_what_is_allowed(
        string line,
        string setting,
        string allowed
    )
    {
        var outcome = Tool(line).Fails(2, "error: ", setting, allowed);

        Assert.Empty(outcome.Output);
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
        var folder = Path.Combine("results", "seed-5-trials-2");

        Tool("run tiny.toml --seed 5 --trials 2").Succeeds("The results are in", folder);

        Assert.True(File.Exists(Scratch["results/seed-5-trials-2/tiny.csv"]));
        Assert.Empty(Directory.GetFiles(Scratch["results"]));
    }

    [Fact]
    [Slow]
    public void Runs_with_different_settings_get_different_folders()
    {
        string[] changes =
        [
            "rays=2",
            "rays=3",
            "distance=5m --set rays=2",
            "refractive_index=2+1j",
            "refractive_index=21",
        ];
        foreach (var change in changes)
            Tool($"run tiny.toml --set {change}").Succeeds();

        Tool("run tiny.toml --set rays=2 --set distance=500cm").Succeeds("up to date", "distance-5m-rays-2");
        var tables = Directory.GetFiles(Scratch["results"], "tiny.csv", SearchOption.AllDirectories);
        Assert.Equal(changes.Length, tables.Length);
    }

    [Fact]
    public void Replacing_the_results_of_other_settings_in_a_named_folder_gets_a_warning()
    {
        var firstRun = Tool("run tiny.toml --set rays=2 --out out").Succeeds();
        Assert.DoesNotContain("other settings", firstRun.Errors);

        Tool("run tiny.toml --set rays=3 --out out").Succeeds("warning: ", "made with other settings");
    }

    [Fact]
    public void Only_the_committed_claims_over_all_figures_may_replace_a_committed_report()
    {
        const string Claims = "[[claim]]\nsays = 'It works.'\nchecks = [{ figure = 'tiny', of = 'ls', below = 50 }]";
        const string Both = "figures/specs/tiny.toml figures/specs/other.toml";
        Scratch.Write("figures/specs/tiny.toml", Tiny);
        Scratch.Write("figures/specs/other.toml", Tiny);
        Scratch.Write("figures/claims.toml", Claims);
        Scratch.Write("mine.toml", Claims.Replace("works", "is mine"));
        Tool($"run {Both} --claims figures/claims.toml --out figures").Succeeds();
        var report = Read("figures/REPORT.md");

        Tool($"run {Both} --claims mine.toml --out figures").Fails(2, "committed REPORT.md");
        Tool("run figures/specs/tiny.toml --claims figures/claims.toml --out figures").Fails(2, "committed REPORT.md");

        Assert.Equal(report, Read("figures/REPORT.md"));
    }

    [Theory]
    [InlineData("help run", "--shard")]
    [InlineData("help", "absorption")]
    public void Help_is_a_command_too(string line, string phrase) => Tool(line).Succeeds(phrase);

    [Theory]
    [InlineData("run tiny.toml --set streams=3", "streams")]
    [InlineData("channels tiny.toml --set bl_iterations=3 --out h.npz", "bl_iterations")]
    [InlineData("absorption --frequency 1THz --set distance=3m", "distance")]
    public void A_key_with_no_effect_on_a_command_gets_a_warning(string line, string key) =>
        Tool(line).Succeeds("warning: ", $"{key} has no effect");

    [Fact]
    public void The_paper_profile_says_first_how_long_it_will_take()
    {
        var outcome = Tool("run tiny.toml --profile paper").Succeeds();
        Assert.Matches(@"(?s)will take about \d+.*computing \d+ trials.*widest interval", outcome.Errors);

        // The trials that were timed are kept, so together with them there are the profile's 150.
        var counts = Regex.Match(outcome.Errors, @"computing (\d+) trials, with (\d+) already stored").Groups;
        Assert.Equal(150, counts.Values.Skip(1).Sum(count => int.Parse(count.Value, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void A_link_within_the_Rayleigh_distance_gets_one_warning()
    {
        var shortLink = Tool("run tiny.toml --set distance=0.05m").Succeeds("warning: ");
        Assert.Single(shortLink.Errors.Split('\n'), line => line.Contains("Rayleigh distance"));

        var usualLink = Tool("run tiny.toml --shard 0/6").Succeeds();
        Assert.DoesNotContain("warning", usualLink.Errors);
    }
}
