namespace ThzRepro.Tests;

[Slow]
public sealed class MergeTests : ToolTest
{
    public MergeTests()
    {
        var firstShard = Tool("run tiny.toml --shard 0/3 --out a").Succeeds();
        Assert.EndsWith("When all are, run merge.\n", firstShard.Errors);
    }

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
    public void A_merged_folder_can_be_merged_again_whether_it_is_whole_or_not()
    {
        Tool("run tiny.toml --shard 1/3 --out b").Succeeds();
        Tool("run tiny.toml --shard 2/3 --out c").Succeeds();

        Tool("merge a b --out part").Fails(1, "from shard 2/3");
        Tool("merge part c --out whole").Succeeds();
        Tool("merge whole --out again-merged").Succeeds();

        Assert.Equal(TinyTable(), Read("again-merged/tiny.csv"));
    }

    [Theory]
    [InlineData("--trials 20", "trials (6 and 20)")]
    [InlineData("--seed 5", "seed (2021 and 5)")]
    public void The_records_of_an_earlier_run_do_not_decide_a_merge(string earlier, string difference)
    {
        Tool($"run tiny.toml {earlier} --out a").Succeeds();
        Tool("run tiny.toml --shard 1/3 --out a").Succeeds();
        Tool("run tiny.toml --shard 2/3 --out a").Succeeds();

        // A copy of the folder may give its files any order in time.
        File.SetLastWriteTimeUtc(Scratch["a/trials/tiny/shard-0-of-1.json"], DateTime.UtcNow.AddHours(1));
        Tool("merge a --out out").Succeeds("passing over", difference);

        Assert.Equal(TinyTable(), Read("out/tiny.csv"));
    }

    [Fact]
    public void Folders_that_were_asked_for_different_trial_counts_get_a_warning()
    {
        Tool("run tiny.toml --trials 9 --out b").Succeeds();
        Tool("merge a b --out out").Succeeds("warning: ", "6 and 9 trials");
    }

    [Fact]
    public void A_merge_of_one_figure_leaves_the_unfinished_others_alone()
    {
        Scratch.Write("other.toml", Tiny);
        Tool("run other.toml --shard 0/2 --out a").Succeeds();
        Tool("run other.toml --shard 1/2 --out a").Succeeds();

        Tool("merge a --figure other --out out").Succeeds("other: wrote");
        Tool("merge a --figure absent --out out").Fails(2, "absent");
    }
}
