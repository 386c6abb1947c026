namespace ThzRepro.Tests;

[Slow]
public sealed class ReuseTests : ToolTest
{
    public ReuseTests() => Figure.Load(Scratch["tiny.toml"]).Draw(Scratch["out"]);

    [Fact]
    public void The_same_run_again_does_nothing()
    {
        var outcome = Tool("run tiny.toml --out out").Succeeds("tiny: up to date");
        Assert.DoesNotContain("computing", outcome.Errors);
    }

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

        var outcome = Tool("run tiny.toml --out out").Succeeds("tiny: wrote");

        Assert.DoesNotContain("computing", outcome.Errors);
        Assert.Contains("Our OMP", Read("out/tiny.csv"));
    }

    [Fact]
    public void A_new_series_and_a_new_point_are_all_that_is_computed()
    {
        var withSeries = Tiny.Replace("\"omp\", ", "\"mmse\", \"omp\", ");
        Scratch.Write("tiny.toml", withSeries);
        Tool("run tiny.toml --out out").Succeeds("computing 6 trials of 2 of its 6 points");

        Scratch.Write("tiny.toml", withSeries.Replace("[0, 10]", "[0, 5, 10]"));
        Tool("run tiny.toml --out out").Succeeds("computing 6 trials of 3 of its 9 points");
        Assert.Equal(TinyTable(), Read("out/tiny.csv"));
    }

    [Fact]
    public void Fresh_takes_nothing_from_the_store() =>
        Tool("run tiny.toml --out out --fresh").Succeeds("computing 6 trials\n");

    [Fact]
    public void A_users_own_method_is_computed_each_time_beside_stored_series()
    {
        var calls = 0;
        ComplexMatrix CountedLeastSquares(Observation pilots)
        {
            Interlocked.Increment(ref calls);
            return Method.Named("ls").Estimate(pilots).Matrix;
        }

        var mine = Method.FromEstimator("mine", CountedLeastSquares);
        var figure = Figure.Load(Scratch["tiny.toml"]).Add(mine);

        figure.Draw(Scratch["out"]);
        var points = figure.Draw(Scratch["out"]);

        // There were two runs, each with six trials at two SNRs.
        Assert.Equal(2 * 6 * 2, calls);
        Assert.Equal(points[2].Value, points[4].Value);
        Assert.Single(StoredTrials.Files(Scratch["out"]));
    }

    [Fact]
    public void A_run_that_names_no_folder_uses_the_trials_of_other_such_runs()
    {
        Tool("run tiny.toml").Succeeds();
        Tool("run tiny.toml --trials 9").Succeeds("computing 3 trials, with 6 already stored");
    }

    [Fact]
    public void A_file_with_another_signature_is_named_and_its_trials_are_computed_again()
    {
        var file = Assert.Single(StoredTrials.Files(Scratch["out"]));
        var bytes = File.ReadAllBytes(file);
        bytes[0] = (byte)'X';
        File.WriteAllBytes(file, bytes);

        Tool("run tiny.toml --out out").Succeeds($"{Path.GetFileName(file)} is passed over", "computing 6 trials\n");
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
