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
        var plan = InMemoryFigure.Spec(Clean).Plan();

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
        var typed = Clean
            .Replace("[channel]", "[Channel]")
            .Replace("method", "Method")
            .Replace("omp", "OMP")
            .Replace("0.3 THz", "300ghz")
            .Replace("\"II\"", "\"ii\"")
            .Replace("\n", "\r\n\r\n");
        File.WriteAllText(scratch["mine.toml"], typed, Encoding.GetEncoding(encoding));

        var expected = SpecWriter.Write(InMemoryFigure.Spec(Clean));
        var actual = SpecWriter.Write(Catalog.Load(scratch["mine.toml"]));

        Assert.Equal(expected.ToJsonString(), actual.ToJsonString());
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
    public void A_slip_is_refused_with_its_file_its_line_and_the_way_out(
        string clean,
        string slip,
        int line,
        string phrase
    )
    {
        var text = Clean.Replace(clean, slip);

        Refusal.Expect(() => InMemoryFigure.Spec(text).Plan(), $"mine.toml:{line}", phrase);
    }

    [Fact]
    public void A_file_that_starts_from_a_figure_changes_only_its_own_keys()
    {
        const string Text = """
            base = "fig2b"
            rays = 2
            [[more_series]]
            method = "gridless"
            """;
        var original = Catalog.Load("fig2b").Plan();

        var mine = InMemoryFigure.Spec(Text).Plan();

        var methods = mine.Experiment.Series.Select(series => series.Method.Name);
        Assert.Equal(["omp", "focuss", "amp-sbl", "bl", "mbl", "mbl", "bcrlb", "gridless"], methods);
        Assert.Equal(original.Points[0].Scenario.With("rays", 2), mine.Points[0].Scenario);
        Assert.Equal(original.Experiment.Trials, mine.Experiment.Trials);
    }

    [Fact]
    public void A_change_wins_over_a_series_shorthand()
    {
        const string Text = """
            [[series]]
            method = "ls"
            system = ["I", "II"]
            """;

        var spec = InMemoryFigure.Spec(Text).Override([Assignment.Parse("tx_antennas=64")]);

        var scenarios = spec.Plan().Points.Select(point => point.Scenario);
        var antennas = scenarios.Select(scenario => (scenario.Get("tx_antennas"), scenario.Get("rx_antennas")));
        Assert.Equal([("64", "32"), ("64", "16")], antennas.Distinct());
    }

    [Fact]
    public void A_clash_with_the_base_names_the_users_file_first()
    {
        const string Text = """
            base = "fig2b"
            metric = "ase"
            """;

        Refusal.Expect(() => InMemoryFigure.Spec(Text).Plan(), "mine.toml", "bcrlb", "its base");
    }

    [Fact]
    public void Every_setting_can_be_swept_and_varied_between_series()
    {
        Assert.All(Setting.All, Check);

        static void Check(Setting setting)
        {
            var assignment = $"{setting.Key} = [\"{setting.Read(new())}\"]";
            var otherKey = setting.Key == "rays" ? "blocks" : "rays";

            var swept = InMemoryFigure.From(OneTrial(sweep: assignment, series: ""));
            var varied = InMemoryFigure.From(OneTrial(sweep: $"{otherKey} = [1]", series: assignment));

            Assert.Contains($",{setting.Column},nmse_db,", InMemoryFigure.Csv(swept));
            Assert.Equal(swept.Points[0].Value, varied.Points[0].Value);
        }

        static string OneTrial(string sweep, string series) =>
            $"""
                trials = 1
                [sweep]
                {sweep}
                [[series]]
                method = "ls"
                {series}
                """;
    }

    [Fact]
    public void Every_built_in_figure_survives_its_manifest()
    {
        Assert.All(Catalog.Experiments, Check);

        static void Check(string name)
        {
            using var scratch = new Scratch();
            var spec = Catalog.Load(name);
            var recipe = Recipe.Write(spec, spec.Plan(), "1");
            var path = scratch.Write("m.json", JsonText.Write(recipe));

            var read = RunRequest.LoadOne(path, OutsideParts.None);

            Assert.Equal(spec.Plan().Points, read.Plan().Points);
        }
    }

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        var deepList = "marks = " + new string('[', 200_000);
        var deepKey = string.Join('.', Enumerable.Repeat("a", 5000)) + " = 1";
        var twoMegabytes = new string('\n', 2 << 20);
        var hundredValues = $"[{string.Join(',', Enumerable.Range(1, 100))}]";
        var tooManySeries = $"""
            [[series]]
            method = "ls"
            rays = {hundredValues}
            blocks = {hundredValues}
            subcarriers = {hundredValues}
            amp_steps = {hundredValues}
            bl_iterations = {hundredValues}
            """;

        AssertRefused(deepList, "depth");
        AssertRefused(deepKey, "a.toml:1");
        AssertRefused("base = \"a.toml\"", "start from itself");
        AssertRefused(twoMegabytes, "a.toml");
        AssertRefused(tooManySeries, "200 series");

        static void AssertRefused(string text, string phrase)
        {
            using var scratch = new Scratch();
            var path = scratch.Write("a.toml", text);
            var refusal = Assert.Throws<BadInputException>(() => Catalog.Load(path));
            Assert.Contains(phrase, refusal.Message);
        }
    }

    [Fact]
    [Slow]
    public void A_damaged_experiment_file_is_read_or_refused()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("mine.toml", Clean);
        DamagedFiles.Check(path, () => Catalog.Load(path).Plan(), cases: 1500);
    }

    [Fact]
    public void A_damaged_manifest_is_read_or_refused()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("mine.json", Manifest.Write(InMemoryFigure.From(Clean), []));

        DamagedFiles.Check(path, ReadAll, cases: 600);

        void ReadAll()
        {
            var manifest = Recipe.Open(path);
            var plan = Recipe.Read(manifest, manifest.Place, OutsideParts.None).Plan();
            Manifest.ReadCheckValues(manifest, plan.Points.Count);
        }
    }
}
