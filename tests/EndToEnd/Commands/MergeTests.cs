namespace ThzRepro.Tests;

public sealed class MergeTests : ToolTest
{
    public MergeTests() => Assert.EndsWith("When all are, run merge.\n", Tool("run tiny.toml --shard 0/3 --out a").Succeeds().Errors);

    [Fact]
    public void Missing_shards_are_named_and_a_repeated_one_counts_once()
    {
        Tool("run tiny.toml --shard 0/3 --out again").Succeeds();
        Tool("merge a again a --out out").Fails(1, "missing 4 of its 6 trials", "shards 1/3, 2/3");
        Assert.False(File.Exists(Scratch["out/tiny.csv"]));

        Tool("run tiny.toml --shard 1/3 --out b").Succeeds();
        Tool("run tiny.toml --shard 2/3 --out b").Succeeds();
        Tool("merge a b again a --out out").Succeeds();
        Assert.Equal(TinyTable(), Read("out/tiny.csv"));
    }

    [Theory]
    [InlineData("tiny.toml --seed 5", "seed (2021 and 5)")]
    [InlineData("tiny.toml --set rays=2", "rays (1 and 2)")]
    [InlineData("other.toml", "one has tiny, and another has other")]
    public void A_shard_of_another_run_is_refused_with_what_differs(string run, string difference)
    {
        Scratch.Write("other.toml", Tiny);
        Tool($"run {run} --shard 1/3 --out b").Succeeds();
        Tool("merge a b --out out").Fails(2, difference);
        Assert.False(Directory.Exists(Scratch["out"]));
    }

    [Fact]
    public void A_shard_of_another_version_is_refused()
    {
        Tool("run tiny.toml --shard 1/3 --out b").Succeeds();
        Scratch.Edit("b/trials/tiny/shard-1-of-3.json", $"\"{Identity.Version}\"", "\"0.0.1\"");
        Tool("merge a b --out out").Fails(2, $"version ({Identity.Version} and 0.0.1)");
    }
}
