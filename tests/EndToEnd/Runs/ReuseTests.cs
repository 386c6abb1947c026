namespace ThzRepro.Tests;

public sealed class ReuseTests : ToolTest
{
    public ReuseTests() => Figure.Load(Scratch["tiny.toml"]).Draw(Scratch["out"]);

    [Fact]
    public void The_same_run_again_does_nothing() => Assert.DoesNotContain("computing", Tool("run tiny.toml --out out").Succeeds("tiny: up to date").Errors);

    [Fact]
    public void More_trials_add_to_those_that_are_stored()
    {
        Tool("run tiny.toml --trials 9 --out out").Succeeds("computing 3 trials, with 6 already stored");
        Assert.Equal(TinyTable(9), Read("out/tiny.csv"));
    }

    [Fact]
    public void A_new_title_and_new_labels_are_drawn_from_the_store()
    {
        Scratch.Write("tiny.toml", Tiny.Replace("Tiny", "Restyled") + "\nlabel = \"Our {method}\"");
        Assert.DoesNotContain("computing", Tool("run tiny.toml --out out").Succeeds("tiny: wrote").Errors);
        Assert.Contains("Our OMP", Read("out/tiny.csv"));
    }

    [Theory]
    [InlineData("--seed 5")]
    [InlineData("--set rays=2")]
    public void Other_settings_take_nothing_from_the_store(string change)
    {
        Tool($"run tiny.toml {change} --out out").Succeeds("computing 6 trials\n");
        Assert.NotEqual(TinyTable(), Read("out/tiny.csv"));
    }
}
