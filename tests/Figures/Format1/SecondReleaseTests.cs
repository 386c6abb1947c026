using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>What 0.2.0 wrote, in tests/Frozen, still gives the cited numbers, and says which were corrected.</summary>
public sealed class SecondReleaseTests() : ReleaseTest("tests/Frozen/0.2.0")
{
    private const string Noise = "all receive beams shared one noise vector";
    private const string Mirror = "the receive array was mirrored";
    private const string Phases = "the phases of a Q-D file counted the delays twice";

    [Theory]
    [InlineData("paper")]
    [InlineData("cdl", Mirror)]
    [InlineData("signs", Noise)]
    [InlineData("benchmarks", Noise)]
    [InlineData("files", Mirror, Phases)]
    public void A_manifest_verifies_and_names_just_its_own_corrections(string figure, params string[] corrections)
    {
        var files = Directory.GetFiles(Checkout.At($"{Frozen}/experiments")).Where(ChannelTable.IsNamedBy).ToList();

        var said = VerifyCommand.Run(
            Manifest(figure),
            null,
            new(AddedParts.None, figure == "files" ? files : []),
            Pool
        );

        Assert.Contains("byte for byte", said);
        Assert.Equal(corrections, new[] { Noise, Mirror, Phases }.Where(said.Contains));
        Assert.Equal(corrections.Length > 0, said.Contains("corrected since"));
    }

    [Fact]
    public void The_manifest_of_a_bound_that_does_not_exist_differs_and_names_that_correction()
    {
        var failure = Assert.Throws<WorkFailedException>(() =>
            VerifyCommand.Run(Manifest("unknowns"), null, OutsideParts.None, Pool)
        );
        Assert.Contains("corrected since: the CRB could have a value where the unknowns cannot", failure.Message);
    }

    [Fact]
    public void A_run_of_a_manifest_takes_its_stored_trials_and_writes_the_cited_table()
    {
        Scratch.Copy($"{Frozen}/output", "out");
        File.Delete(Scratch["out/cdl.csv"]);

        var said = Run(Manifest("cdl"), "out");

        Assert.Contains(Mirror, said);
        Assert.DoesNotContain("computing", said);
        Assert.Equal(FrozenCsv("cdl"), File.ReadAllText(Scratch["out/cdl.csv"]));
        Assert.Contains("is verified", VerifyCommand.Run(Scratch["out/cdl.json"], null, OutsideParts.None, Pool));
    }

    [Theory]
    [InlineData("cdl", "computing 12 trials of 8 of its 12 points", ",paper,")]
    [InlineData("signs", "computing 12 trials of 18 of its 24 points", ",real,")]
    [InlineData("paper", "computing 3 trials of 4 of its 18 points", ",")]
    [Slow]
    public void A_run_of_an_experiment_file_keeps_only_the_trials_that_still_hold(
        string figure,
        string work,
        string kept
    )
    {
        Scratch.Copy($"{Frozen}/output", "out");

        Assert.Contains(work, Run(Experiment(figure), "out"));

        AssertAsFresh(figure, "out");
        var rows = FrozenTable.Read(Checkout.At($"{Frozen}/output/{figure}.csv"));
        foreach (var (then, now) in rows.Zip(FrozenTable.Read(Scratch[$"out/{figure}.csv"])))
            Assert.Equal(then.Point.Contains(kept), then.Value == now.Value);
    }

    [Theory]
    [InlineData("cdl")]
    [InlineData("signs")]
    [Slow]
    public void Shards_of_the_experiment_file_complete_a_cluster_run_with_the_corrected_numbers(string figure)
    {
        Scratch.Copy($"{Frozen}/shards", "old");
        var gap = Assert.Throws<WorkFailedException>(() => Merge(figure, "too-early", "old"));
        Assert.Contains("missing 6 of its 12 trials, from shards 1/3, 2/3", gap.Message);

        Run(Experiment(figure), "new", new Shard(1, 3));
        Run(Experiment(figure), "new", new Shard(2, 3));
        Merge(figure, "out", "old", "new");

        AssertAsFresh(figure, "out");
    }

    [Theory]
    [InlineData("cdl")]
    [InlineData("signs")]
    public void Shards_of_its_record_complete_a_cluster_run_with_the_earlier_numbers(string figure)
    {
        Scratch.Copy($"{Frozen}/shards", "old");
        var record = Checkout.At($"{Frozen}/shards/trials/{figure}/shard-0-of-3.json");

        Run(record, "old", new Shard(1, 3));
        Run(record, "new", new Shard(2, 3));
        Merge(figure, "out", "old", "new");

        Assert.DoesNotContain("taking the latest run", Messages.ToString());
        Assert.Equal(FrozenCsv(figure), File.ReadAllText(Scratch[$"out/{figure}.csv"]));
    }

    [Fact]
    public void A_merge_of_its_shards_alone_says_that_the_numbers_were_corrected()
    {
        Scratch.Copy($"{Frozen}/output", "old");

        Merge("cdl", "out", "old");

        Assert.Contains(Mirror, Messages.ToString());
        Assert.Equal(FrozenCsv("cdl"), File.ReadAllText(Scratch["out/cdl.csv"]));
    }

    private string Manifest(string figure) => Checkout.At($"{Frozen}/output/{figure}.json");

    private string FrozenCsv(string figure) => File.ReadAllText(Checkout.At($"{Frozen}/output/{figure}.csv"));
}
