using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

[Slow]
public sealed class ClaimsTests : ToolTest
{
    // With no threshold OMP fits all of the noise, as least squares does. A weak channel leaves little else.
    private const string Claims = """
        [[claim]]
        says = "OMP is well ahead of least squares."
        checks = [{ figure = "tiny", of = "omp", minus = "ls", below = -1, at = 10 }]

        [[claim]]
        says = "Least squares is never absurd."
        checks = [{ figure = "tiny", of = "ls", below = 60 }]

        [[choice]]
        name = "fair"
        set = { omp_threshold = 7 }

        [[choice]]
        name = "noisy"
        set = { antenna_gain_db = 15, omp_threshold = 0 }

        [[rerun]]
        figure = "tiny"
        trials = 30
        """;

    [Fact]
    public void A_choice_that_overturns_a_claim_is_named_and_its_printed_command_gives_the_same_numbers()
    {
        Scratch.Write("claims.toml", Claims);
        Tool("run tiny.toml --claims claims.toml --seed 3 --out out").Succeeds();

        var report = Read("out/REPORT.md");
        Assert.Contains("Overturned by `noisy` (does not hold)", report);
        Assert.Contains("never absurd. | **holds** under every choice tried |", report);
        Assert.DoesNotContain("--claim 2 --choice fair", report);

        var row = Regex.Match(report, @"\| `fair` \|.* to (.*) \| `thzrepro (check .*)` \|");
        var numbers = row.Groups[1].Value.Replace("&nbsp;", " ", StringComparison.Ordinal);
        Tool(row.Groups[2].Value).Succeeds($"10 dB: {numbers} (30 trials)", "Verdict with the choice fair: ");

        // The cell is the same as a run of the figure with that setting.
        var points = Figure
            .Load(Scratch["tiny.toml"])
            .WithSeed(3)
            .WithTrials(30)
            .With("omp_threshold", 7)
            .Draw(Scratch["own"]);
        var cell = Read("out/REPORT.choices.csv")
            .Split('\n')
            .Single(line => line.StartsWith("1,fair,", StringComparison.Ordinal));
        Assert.Equal(points[1].Value - points[3].Value, double.Parse(cell.Split(',')[^5], null), 3);
    }

    [Fact]
    public void An_unclear_point_gets_the_trials_that_its_claim_allows()
    {
        var value = Table.Column(TinyTable(), "nmse_db")[3];
        var check = FormattableString.Invariant($"{{ figure = 'tiny', of = 'ls', below = {value + 0.01} }}");
        Scratch.Write("claims.toml", $"[[claim]]\nsays = 'It is so.'\nsettle = 50\nchecks = [{check}]");

        Tool("run tiny.toml --claims claims.toml --set precision=9 --out out").Succeeds("again with more trials");

        Assert.Contains("(50 trials) |", Read("out/REPORT.md"));
        Assert.All(Table.Column(Read("out/tiny.csv"), "trials"), trials => Assert.Equal(6, trials));
        Tool("run tiny.toml --trials 7 --out out").Succeeds("REPORT.md is about earlier results");
    }

    [Theory]
    [InlineData("omp_threshold = 7", "streams = 9, pilots = 99", "tiny with the choice fair cannot be computed")]
    [InlineData("omp_threshold = 7", "omp_treshold = 7", "Did you mean omp_threshold")]
    [InlineData("omp_threshold = 7", "omp_threshold = [7, 8]", "Write a [[choice]] for each")]
    [InlineData("\"fair\"", "\"noisy\"", "two choices are named noisy")]
    [InlineData("trials = 30", "at = 5", "at names 5 dB")]
    public void A_wrong_choice_or_rerun_stops_the_run_before_any_work(string from, string to, string message)
    {
        Scratch.Write("claims.toml", Claims);
        Scratch.Edit("claims.toml", from, to);

        Tool("run tiny.toml --claims claims.toml --out out").Fails(2, "claims.toml:", message);

        Assert.False(StoredTrials.Any(Scratch["out"]));
    }

    [Fact]
    public void Wrong_claims_stop_the_run_before_any_work()
    {
        var experiment = Checkout.At("tests/Figures/Claims/two_points.toml");
        var claims = Checkout.At("tests/Figures/Claims/false_claims.toml");
        Tool("run --out out", experiment, "--claims", claims).Fails(2, "5 dB", "two_pionts");
        Assert.False(Directory.Exists(Scratch["out/trials"]));
    }
}
