using System.Text;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class SpecReaderTests
{
    private const string Clean = """
        title = "At 23 °C"
        system = "II"
        trials = 2

        [channel]
        frequency = "0.3 THz"
        temperature = "23 °C"
        roughness = ["0.05 mm", "0.1 mm"]

        [sweep]
        snr_db = { from = -10, to = 20, step = 15 }

        [[series]]
        method = ["omp", "ls"]
        rays = [1, 3]

        """;

    [Fact]
    public void Lists_in_a_series_multiply_with_the_first_key_slowest()
    {
        var plan = Drawn.Spec(Clean).Plan();
        Assert.Equal(["OMP, 1 ray", "OMP, 3 rays", "LS, 1 ray", "LS, 3 rays"], new Layout(plan).SeriesNames);
        Assert.Equal(["-10", "5", "20"], plan.Experiment.Sweep.Values);
        Assert.Equal("0.05 mm, 0.1 mm", plan.Points[0].Scenario.Get("roughness"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void A_file_as_people_save_and_type_it_gives_the_clean_files_experiment(string encoding)
    {
        using var scratch = new Scratch();
        var typed = Clean.Replace("[channel]", "[Channel]").Replace("method", "Method").Replace("omp", "OMP").Replace("0.3 THz", "300ghz").Replace("\"II\"", "\"ii\"").Replace("\n", "\r\n\r\n");
        File.WriteAllText(scratch["mine.toml"], typed, Encoding.GetEncoding(encoding));
        Assert.Equal(SpecWriter.Write(Drawn.Spec(Clean)).ToJsonString(), SpecWriter.Write(Catalog.Load(scratch["mine.toml"])).ToJsonString());
    }

    [Theory]
    [InlineData("frequency = \"0.3 THz\"", "frequncy = \"0.3 THz\"", 6, "Did you mean frequency?")]
    [InlineData("\"0.3 THz\"", "\"0,3 THz\"", 6, "decimal point")]
    [InlineData("\"0.3 THz\"", "0,3 THz", 6, "decimal point")]
    [InlineData("\"0.3 THz\"", "0.3 THz", 6, "Write frequency = \"0.3 THz\"")]
    [InlineData("\"0.3 THz\"", "“0.3 THz”", 6, "typographic")]
    [InlineData("\"0.3 THz\"", "0.3", 6, "with a unit")]
    [InlineData("\"0.3 THz\"", "\"20 THz\"", 6, "--lines")]
    [InlineData("\"0.3 THz\"", "[\"1 THz\", \"2 THz\"]", 6, "[[series]]")]
    [InlineData("frequency = \"0.3 THz\"", "distance = \"-1 m\"", 6, "distance is -1 m")]
    [InlineData("frequency = \"0.3 THz\"", "pilots = 13", 6, "multiple of the 4 frames")]
    [InlineData("frequency = \"0.3 THz\"", "seed = 4", 6, "top of the file")]
    [InlineData("frequency = \"0.3 THz\"", "snr_db = 4", 6, "the sweep over snr_db would replace it")]
    [InlineData("frequency = \"0.3 THz\"", "System = \"I\"", 6, "twice")]
    [InlineData("trials = 2", "trials = 0", 3, "trials is 0")]
    [InlineData("trials = 2", "format = 2", 3, "later version")]
    [InlineData("trials = 2", "base = \"fig2c\"", 3, "fig2a")]
    [InlineData("step = 15", "step = 0", 11, "step")]
    [InlineData("step = 15", "step = 1e-9", 11, "fewer than 100000")]
    [InlineData("\"ls\"", "\"sbl\"", 14, "Did you mean")]
    public void A_slip_is_refused_with_its_file_its_line_and_the_way_out(string clean, string slip, int line, string phrase) =>
        Refusal.Expect(() => Drawn.Spec(Clean.Replace(clean, slip)).Plan(), $"mine.toml:{line}", phrase);

    [Fact]
    public void A_file_that_starts_from_a_figure_changes_only_its_own_keys()
    {
        var (original, mine) = (Catalog.Load("fig2b").Plan(), Drawn.Spec("base = \"fig2b\"\nrays = 2\n[[more_series]]\nmethod = \"gridless\"").Plan());
        Assert.Equal(["omp", "focuss", "amp-sbl", "bl", "mbl", "mbl", "bcrlb", "gridless"], mine.Experiment.Series.Select(series => series.Method.Name));
        Assert.Equal(original.Points[0].Scenario.With("rays", 2), mine.Points[0].Scenario);
        Assert.Equal(original.Experiment.Trials, mine.Experiment.Trials);
    }

    [Fact]
    public void A_change_wins_over_a_series_shorthand()
    {
        var spec = Drawn.Spec("[[series]]\nmethod = \"ls\"\nsystem = [\"I\", \"II\"]").Override([Assignment.Parse("tx_antennas=64")]);
        Assert.Equal([("64", "32"), ("64", "16")], spec.Plan().Points.Select(point => (point.Scenario.Get("tx_antennas"), point.Scenario.Get("rx_antennas"))).Distinct());
    }

    [Fact]
    public void A_clash_with_the_base_names_the_users_file_first() => Refusal.Expect(() => Drawn.Spec("base = \"fig2b\"\nmetric = \"ase\"").Plan(), "mine.toml", "bcrlb", "its base");

    [Fact]
    public void Every_setting_can_be_swept_and_varied_between_series() => Assert.All(Settings.All, setting =>
    {
        var value = $"\"{setting.Read(new())}\"";
        var other = setting.Key == "rays" ? "blocks" : "rays";
        var swept = Drawn.From($"trials = 1\n[sweep]\n{setting.Key} = [{value}]\n[[series]]\nmethod = \"ls\"");
        var varied = Drawn.From($"trials = 1\n[sweep]\n{other} = [1]\n[[series]]\nmethod = \"ls\"\n{setting.Key} = [{value}]");
        Assert.Contains($",{setting.Column},nmse_db,", Drawn.Csv(swept));
        Assert.Equal(swept.Points[0].Value, varied.Points[0].Value);
    });

    [Fact]
    public void Every_built_in_figure_survives_its_manifest() => Assert.All(Catalog.Experiments, name =>
    {
        using var scratch = new Scratch();
        var spec = Catalog.Load(name);
        var read = Recipe.Read(Recipe.Open(scratch.Write("m.json", JsonText.Write(Recipe.Write(spec, spec.Plan(), "1")))));
        Assert.Equal(spec.Plan().Points, read.Plan().Points);
    });

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        using var scratch = new Scratch();
        void Refused(string text, string phrase) => Assert.Contains(phrase, Assert.Throws<BadInputException>(() => Catalog.Load(scratch.Write("a.toml", text))).Message);
        Refused("marks = " + new string('[', 200_000), "depth");
        Refused(string.Join('.', Enumerable.Repeat("a", 5000)) + " = 1", "a.toml:1");
        Refused("base = \"a.toml\"", "start from itself");
        Refused(new string('\n', 2 << 20), "a.toml");
        var hundred = $"[{string.Join(',', Enumerable.Range(1, 100))}]";
        Refused($"[[series]]\nmethod = \"ls\"\nrays = {hundred}\nblocks = {hundred}\nsubcarriers = {hundred}\namp_steps = {hundred}\nbl_iterations = {hundred}", "200 series");
    }

    [Fact]
    public void A_damaged_experiment_file_is_read_or_refused()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("mine.toml", Clean);
        Mutations.Check(path, () => Catalog.Load(path).Plan(), cases: 1500);
    }

    [Fact]
    public void A_damaged_manifest_is_read_or_refused()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("mine.json", Manifest.Write(Drawn.From(Clean), []));
        Mutations.Check(path, () => Manifest.ReadCheckValues(Recipe.Open(path), Recipe.Read(Recipe.Open(path)).Plan().Points.Count), cases: 600);
    }
}
