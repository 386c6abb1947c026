namespace ThzRepro.Tests;

[Slow]
public sealed class PrecisionTests : ToolTest
{
    private const string Run = "run tiny.toml --set precision=0.2 --trials 600";

    [Fact]
    public void Each_point_stops_once_it_is_narrow_enough_and_has_the_numbers_of_a_run_of_that_length()
    {
        Tool($"{Run} --out out --per-trial").Succeeds("reached the precision");

        var table = Read("out/tiny.csv");
        var counts = Table.Column(table, "trials");
        var values = Table.Column(table, "nmse_db");
        var halfWidths = Table.Column(table, "ci_high").Zip(values, (high, value) => high - value);
        Assert.True(counts.Distinct().Count() > 1 && counts.Min() < 600, string.Join(' ', counts));
        Assert.All(counts.Zip(halfWidths), point => Assert.True(point.First == 600 || point.Second <= 0.2001));
        Assert.Equal(counts.Sum(), Table.Column(Read("out/tiny.trials.csv"), "trial").Length);

        var shortest = Array.IndexOf(counts, counts.Min());
        Assert.Equal(Table.Column(TinyTable((int)counts[shortest]), "nmse_db")[shortest], values[shortest]);
        Tool("verify out/tiny.json").Succeeds("byte for byte");
        Tool("cite out/tiny.json").Succeeds("over at most 600 trials");
    }

    [Fact]
    public void Threads_a_kill_earlier_trials_and_shards_change_no_byte()
    {
        Tool($"{Run} --out one --threads 1").Succeeds();

        using (var killed = Tool($"{Run} --out killed --threads 3").Start())
        {
            killed.Await(() => StoredTrials.Any(Scratch["killed"]));
            killed.Kill();
        }

        Tool($"{Run} --out killed --threads 3").Succeeds();
        Tool($"{Run} --out shards --shard 0/2").Succeeds("precision saves it no work");
        Tool("merge shards --out merged").Fails(1, "from shard 1/2");
        Tool($"{Run} --out shards --shard 1/2").Succeeds();
        Tool("merge shards --out merged").Succeeds();
        Tool("merge one --out again").Succeeds();

        string[] folders = ["killed", "merged", "again"];
        Assert.All(folders, folder => Assert.Equal(Read("one/tiny.csv"), Read($"{folder}/tiny.csv")));
        Assert.All(folders, folder => Assert.Equal(Read("one/tiny.json"), Read($"{folder}/tiny.json")));
    }
}
