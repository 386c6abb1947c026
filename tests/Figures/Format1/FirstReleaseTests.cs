using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>What 0.1.0 wrote, in tests/Frozen, is taken up, and keeps its numbers unless they were wrong.</summary>
public sealed class FirstReleaseTests() : ReleaseTest("tests/Frozen/0.1.0")
{
    // The pattern matches the rows that a correction has changed. It is written by hand, apart from the product's list.
    [Theory]
    [InlineData("estimators", null)]
    [InlineData("wideband", null)]
    [InlineData("beams", null)]
    [InlineData("air", null)]
    [InlineData("cluster", null)]
    [InlineData("spacing", @",(bl|omp),.*,0\.4$")]
    [InlineData("errors", ",perfect,")]
    [InlineData("designs", ",(ls|gridless|perfect),(4,.*|.*,beamspace)$")]
    public void Every_trial_has_the_bits_that_it_had_unless_it_was_corrected(string figure, string? corrected)
    {
        var folder = new FigureFolder(Checkout.At($"{Frozen}/output"), figure);
        var plan = Catalog.Load(Experiment(figure)).Plan();
        var key = Assert.Single(folder.ReadBatches(plan)).Key;
        using var batch = new TrialBatch(Path.Combine(folder.Location, key), plan.Points.Count, plan.Experiment.Trials);
        batch.Load();
        var rows = FrozenTable.Read(Checkout.At($"{Frozen}/output/{figure}.csv"));

        for (var trial = 0; trial < plan.Experiment.Trials; trial++)
        {
            foreach (var (row, then, now) in rows.Zip(batch.Read(trial), plan.Run(trial)))
            {
                // The search for rays adds its terms in another order than 0.1.0 did, so it agrees up to rounding.
                var isRounding =
                    row.Point.Contains(",gridless,")
                    && then.Weight == now.Weight
                    && Math.Abs(then.Value - now.Value) <= 1e-9 * Math.Abs(then.Value);
                if (then != now && !isRounding)
                    Assert.Matches(corrected ?? "^no row may differ$", row.Point);
            }
        }
    }

    [Theory]
    [InlineData("estimators")]
    [InlineData("wideband")]
    [InlineData("beams")]
    [InlineData("air")]
    public void A_manifest_verifies(string figure) =>
        Assert.Contains(
            "is verified",
            VerifyCommand.Run(Checkout.At($"{Frozen}/output/{figure}.json"), null, OutsideParts.None, Pool)
        );

    [Fact]
    public void The_manifest_of_a_corrected_result_points_to_the_changelog()
    {
        var manifest = Checkout.At($"{Frozen}/output/designs.json");
        Assert.Contains(
            "CHANGELOG.md",
            Assert.Throws<WorkFailedException>(() => VerifyCommand.Run(manifest, null, OutsideParts.None, Pool)).Message
        );
    }

    [Theory]
    [InlineData("nothing")]
    [InlineData("shard-0-of-1.json")]
    [InlineData("*.json")]
    public void A_rerun_checks_a_sample_once_and_computes_nothing(string deleted)
    {
        Scratch.Copy($"{Frozen}/output", "out");
        Array.ForEach(Directory.GetFiles(Scratch["out"], deleted, SearchOption.AllDirectories), File.Delete);

        var first = Run(Experiment("cluster"), "out");
        var second = Run(Experiment("cluster"), "out");

        Assert.Contains("trials of 3 series, and a sample of each agrees", first);
        Assert.DoesNotContain("computing", first + second);
        Assert.DoesNotContain("sample", second);
        AssertAsFresh("cluster", "out");
    }

    [Fact]
    public void Its_trials_stay_useful_after_another_run_has_replaced_their_record()
    {
        Scratch.Copy($"{Frozen}/output", "out");
        var text = File.ReadAllText(Experiment("cluster"));
        Run(Scratch.Write("cluster.toml", "seed = 5\n" + text), "out");

        var said = Run(Scratch.Write("cluster.toml", text.Replace("\"omp\"", "\"omp\", \"ls\"")), "out");

        Assert.Contains("computing 12 trials of 2 of its 8 points", said);
    }

    [Theory]
    [InlineData("errors", "\"True H\" are replaced", "computing 6 trials of 2 of its 8 points")]
    [InlineData("spacing", "no cell at the cosine +1", "computing 3 trials of 4 of its 30 points")]
    [InlineData("designs", "\"Gridless, all entries\"", "computing 4 trials of 19 of its 85 points")]
    [Slow]
    public void A_corrected_series_is_named_and_computed_again(string figure, string named, string work)
    {
        Scratch.Copy($"{Frozen}/output", "out");

        var said = Run(Experiment(figure), "out");

        Assert.Contains(named, said);
        Assert.Contains(work, said);
        AssertAsFresh(figure, "out");
    }

    [Theory]
    [InlineData(2, -1)] // One point is wrong in all trials.
    [InlineData(3, 10)] // One trial is wrong, and stands out.
    public void A_series_that_other_code_got_wrong_is_named_and_computed_again(int wrongPoint, int wrongTrial)
    {
        var plan = Catalog.Load(Experiment("cluster")).Plan();
        var contents = new BatchContents("edited", "other code", Corrections.All.Count, PointKeys.Of(plan));
        contents.Write(Scratch["out/trials/cluster"]);
        using (var batch = new TrialBatch(Scratch["out/trials/cluster/edited"], plan.Points.Count, trials: 12))
        {
            for (var trial = 0; trial < 12; trial++)
            {
                var samples = plan.Run(trial);
                var factor =
                    wrongTrial < 0 ? 1.000001
                    : trial == wrongTrial ? 100
                    : 1;
                samples[wrongPoint] = samples[wrongPoint] with { Value = factor * samples[wrongPoint].Value };
                batch.Add(trial, samples);
            }
        }

        var said = Run(Experiment("cluster"), "out");

        Assert.Contains("other numbers than were stored for \"BL\".", said);
        Assert.Contains("computing 12 trials of 2 of its 6 points", said);
        AssertAsFresh("cluster", "out");
    }

    [Theory]
    [InlineData("cluster", "computing 2 trials, with 2 already stored")]
    [InlineData("cluster-rates", "\"True H\" are replaced")]
    public void A_half_finished_cluster_run_is_completed_by_new_shards(string figure, string phrase)
    {
        Scratch.Copy($"{Frozen}/shards", "old");
        var gap = Assert.Throws<WorkFailedException>(() => Merge(figure, "too-early", "old"));
        Assert.Contains("missing 6 of its 12 trials, from shards 1/3, 2/3", gap.Message);

        Assert.Contains(phrase, Run(Experiment(figure), "old", new Shard(1, 3)));
        Run(Experiment(figure), "new", new Shard(2, 3));
        Merge(figure, "out", "old", "new");

        AssertAsFresh(figure, "out");
    }

    [Fact]
    public void A_folder_that_it_merged_has_no_records_and_merges_again()
    {
        Scratch.Copy($"{Frozen}/output", "merged");
        File.Delete(Scratch["merged/trials/cluster/shard-0-of-1.json"]);

        Merge("cluster", "out", "merged");

        Assert.DoesNotContain("computing", Messages.ToString());
        AssertAsFresh("cluster", "out");
    }
}
