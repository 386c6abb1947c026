using System.Text.Json.Nodes;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class PlotKeyTests
{
    private const string Series = "\n[[series]]\nmethod = 'ls'";
    private const string Map = "\nsweep.snr_db = [0]\nsweep.rays = [1, 2]";

    private const string EveryKey = """
        metric = "ase"
        caption = '''
        Two
        lines.
        '''
        x_label = "x"
        y_label = ""
        x_range = ["50 cm", "0.02 km"]
        y_range = [1, 40]
        x_scale = "log"
        y_scale = "log"
        width = "7.16 in"
        height = "45 mm"
        legend = "top-right"
        bands = false
        small_print = false
        panel_by = "rays"
        sweep.distance = ["1 m", "10 m"]
        [[series]]
        method = "ls"
        rays = [1, 2]
        color = "red"
        marker = "filled-star"
        dash = "dash-dot"
        """;

    [Theory]
    [InlineData("x_scale = 'log'" + Series, 1, "x_scale", "snr_db takes -10")]
    [InlineData("x_scale = 'log'\nsweep.adc_bits = [1, inf]" + Series, 1, "x_scale", "inf")]
    [InlineData("x_scale = 'log'\nx_range = [0, 4]\nsweep.rays = [1, 2]" + Series, 2, "x_range", "above 0")]
    [InlineData("x_scale = 'ln'" + Series, 1, "x_scale", "linear, log")]
    [InlineData("y_scale = 'log'" + Series, 1, "y_scale", "dB")]
    [InlineData("metric = 'ase'\ny_scale = 'log'\ny_range = [0, 9]" + Series, 3, "y_range", "above 0")]
    [InlineData("x_range = [5, 5]" + Series, 1, "x_range", "lower first")]
    [InlineData("x_range = [1, 2]\nsweep.distance = ['1 m']" + Series, 1, "x_range", "unit")]
    [InlineData("x_range = [1, 2]\nsweep.adc_bits = [1, inf]" + Series, 1, "x_range", "numbers")]
    [InlineData("width = '3 km'" + Series, 1, "width", "cm")]
    [InlineData("width = 600" + Series, 1, "width", "unit")]
    [InlineData("height = '1 mm'" + Series, 1, "height", "from 3 cm to 30 cm")]
    [InlineData("legend = 'best'" + Series, 1, "legend", "top-left")]
    [InlineData("panel_by = 'ray'" + Series, 1, "panel_by", "rays")]
    [InlineData("panel_by = 'snr_db'" + Series, 1, "panel_by", "swept")]
    [InlineData("z_range = [0, 1]" + Series, 1, "z_range", "heat map")]
    [InlineData("y_range = [0, 1]" + Map + Series, 1, "y_range", "z_range")]
    [InlineData("caption = \"\\u0007\"" + Series, 1, "caption", "control")]
    [InlineData(Series + "\ncolor = 'blu'", 4, "color", "blue")]
    [InlineData(Series + "\ncolor = '#12345'", 4, "color", "#0072B2")]
    [InlineData(Series + "\nmarker = 'o'", 4, "marker", "circle")]
    [InlineData(Series + "\ndash = '--'", 4, "dash", "dashed")]
    [InlineData(Series + "\nlegend = 'none'", 4, "legend", "top of the file")]
    public void A_bad_value_is_refused_with_its_line(string toml, int line, string key, string advice) =>
        Refusal.Expect(() => InMemoryFigure.Spec(toml), $"mine.toml:{line}", key, advice);

    [Fact]
    public void A_manifest_gives_the_same_plot_as_its_file()
    {
        var original = InMemoryFigure.From("trials = 2\n" + EveryKey);

        var spec = ThroughManifest(original);

        var again = new Result(spec, spec.Plan(), original.Trials, Identity.Version);
        Assert.Equal("Two lines.", spec.Caption);
        Assert.Equal(PanelRule.By(Setting.Named("rays")), spec.Appearance.PanelBy);
        Assert.Equal(InMemoryFigure.Svg(original), InMemoryFigure.Svg(again));
        Assert.Equal(TexFigure.Of(original), TexFigure.Of(again));
    }

    [Theory]
    [InlineData("x_range = [50, 60]", 1)]
    [InlineData("y_range = [50, 60]", 1)]
    [InlineData("x_range = [15, 60]", 0)]
    public void A_range_that_hides_every_point_gets_a_warning(string range, int warnings) =>
        Assert.Equal(warnings, PlotWarnings.Of(InMemoryFigure.From($"trials = 1\n{range}{Series}")).Count());

    [Theory]
    [InlineData("bands=true", true, true)]
    [InlineData("bands=false", false, true)]
    [InlineData("small_print=false", true, false)]
    public void The_bands_and_the_small_print_can_be_hidden(string change, bool hasBands, bool hasSmallPrint)
    {
        var usual = InMemoryFigure.From("trials = 8" + Series);
        var spec = FigureChanges.Among([change]).ApplyLooks(usual.Spec);

        var result = new Result(spec, usual.Plan, usual.Trials, Identity.Version);

        var (svg, tex) = (InMemoryFigure.Svg(result), TexFigure.Of(result));
        Assert.Equal((hasBands, hasBands), (svg.Contains("fill-opacity"), tex.Contains("fill opacity")));
        Assert.Equal((hasSmallPrint, hasSmallPrint), (svg.Contains("seed 2021"), tex.Contains("seed 2021")));
        Assert.Equal(hasBands && hasSmallPrint, svg.Contains("95 % bands"));
    }

    [Fact]
    public void A_key_that_was_not_given_is_not_in_the_manifest()
    {
        var spec = InMemoryFigure.Spec(Series);

        var recipe = Recipe.Write(spec, spec.Plan(), Identity.Version);

        Assert.Null(recipe["caption"]);
        Assert.Equal(["title", "metric", "settings", "sweep", "series"], KeysOf(recipe["experiment"]));
        Assert.Equal(["method"], KeysOf(recipe["experiment"]["series"][0]));
    }

    [Fact]
    public void An_axis_loses_the_bases_keys_when_it_shows_something_else()
    {
        using var scratch = new Scratch();
        scratch.Write("parent.toml", EveryKey);

        var child = Catalog.Load(
            scratch.Write("child.toml", "base = 'parent.toml'\nmetric = 'nmse'\nsweep.rays = [1]")
        );

        var appearance = child.Appearance;
        Assert.Equal(
            (null, null, null, null),
            (appearance.SweepLabel, appearance.SweepScale, appearance.MetricLabel, appearance.MetricScale)
        );
        Assert.Empty(appearance.SweepRange);
        Assert.Null(appearance.PanelBy);
        Assert.Equal(LegendPlace.TopRight, appearance.Legend);
    }

    [Theory]
    [InlineData("seed = 1\ntrials = 3\nwidth = '12 cm'\ndistance = '10 m'", true)]
    [InlineData("distance = '5 m'", false)]
    [InlineData("metric = 'ase'", false)]
    [InlineData("sweep.snr_db = [0]", false)]
    [InlineData("[[more_series]]\nmethod = 'ls'", false)]
    public void A_caption_is_inherited_only_with_the_same_curves(string keys, bool isKept)
    {
        var caption = InMemoryFigure.Spec($"base = 'fig2b'\n{keys}").Caption;

        Assert.Equal(isKept ? Catalog.Load("fig2b").Caption : "", caption);
    }

    [Fact]
    public void Every_built_in_figure_has_a_caption_until_a_setting_is_changed()
    {
        var specs = Catalog.Experiments.Select(name => Catalog.Load(name)).ToList();

        Assert.All(specs, spec => Assert.EndsWith(".", spec.Caption));
        Assert.All(specs, spec => Assert.Empty(spec.Override([Assignment.Parse("water=0.02")]).Caption));
    }

    internal static FigureSpec ThroughManifest(Result result)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("mine.json", Manifest.Write(result, ResultTable.Write(result)));
        return Recipe.Read(Recipe.Open(path), path, OutsideParts.None);
    }

    private static IEnumerable<string> KeysOf(JsonNode table) => table.AsObject().Select(entry => entry.Key);
}
