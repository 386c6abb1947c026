using System.Text;
using System.Xml.Linq;
using SkiaSharp;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class ResultTests
{
    private const string Labelled = """
        title = "<b> & more"
        trials = 2
        [sweep]
        snr_db = [-10, 0]
        [[series]]
        method = "ls"
        label = "=1+1"
        [[series]]
        method = "ls"
        rays = 2
        label = "a|b, \"<b>\""
        """;

    [Fact]
    public void The_table_is_tidy_with_a_column_for_what_varies()
    {
        var lines = Drawn.Csv(Drawn.From("trials = 3\n[sweep]\ndistance = [\"5 m\"]\n[[series]]\nmethod = \"ls\"\nfrequency = [\"0.3 THz\", \"500 GHz\"]\nblocks = 2")).Split('\n');
        Assert.Equal("series,method,frequency_hz,distance_m,nmse_db,ci_low,ci_high,trials", lines[0]);
        Assert.Matches(@"^""LS, 0.5 THz"",ls,500000000000,5(,-?\d\.\d{1,5}){3},3$", lines[2]);
        Assert.Equal("", lines[3]);
    }

    [Fact]
    public void Labels_stay_text_in_the_table_the_plot_and_the_report()
    {
        var result = Drawn.From(Labelled);
        var rows = Drawn.Csv(result).Split('\n');
        Assert.StartsWith("'=1+1,ls,1,-10,", rows[1]);
        Assert.StartsWith("\"a|b, \"\"<b>\"\"\",ls,2,", rows[3]);

        var svg = XDocument.Parse(Encoding.UTF8.GetString(Chart.Of(result).Render(".svg")));
        Assert.Superset(new HashSet<string> { "=1+1", "a|b, \"<b>\"", "<b> & more" }, svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value.Trim()).ToHashSet());

        var claims = Claim.ReadAll(TomlDocument.Parse("[[claim]]\nsays = \"x|<i>\"\nchecks = [{ figure = \"mine\", of = \"ls rays=2\", below = 0 }]", "claims"));
        var report = Report.Write(claims, [result], withDiagram: false);
        Assert.Contains("a\\|b, \"&lt;b&gt;\"", report);
        Assert.DoesNotMatch("<[bi]>", report);
    }

    [Fact]
    public void A_plot_has_its_text_and_the_same_bytes_each_time()
    {
        var page = Chart.Of(Drawn.From(Labelled));
        Assert.Equal(page.InAllFormats().Select(file => file.Bytes), page.InAllFormats().Select(file => file.Bytes));
        using var image = SKBitmap.Decode(page.Render(".png"));
        Assert.InRange(image.Pixels.Take(60 * image.Width).Count(pixel => pixel.Red < 100), 500, 5000);
    }

    [Theory]
    [InlineData("trials = 1\n[sweep]\nsnr_db = [0]\n[[series]]\nmethod = \"ls\"")]
    [InlineData("trials = 2\n[sweep]\nadc_bits = [2, inf]\n[[series]]\nmethod = \"ls\"")]
    [InlineData("trials = 2\nmetric = \"ber\"\n[sweep]\nsnr_db = [150, 200]\n[[series]]\nmethod = \"digital\"")]
    [InlineData("trials = 2\nmetric = \"ase\"\nfrequency = \"557 GHz\"\ndistance = \"1 km\"\n[[series]]\nmethod = [\"digital\", \"omp\"]")]
    [InlineData("trials = 2\nmetric = \"ase\"\n[sweep]\nfeedback_entries = [1, \"all\"]\n[[series]]\nmethod = [\"digital\", \"omp\"]")]
    public void A_degenerate_figure_still_gets_a_finite_table_and_a_plot(string toml)
    {
        var result = Drawn.From(toml);
        Assert.All(result.Points, point => Assert.True(double.IsFinite(point.Value)));
        Assert.Contains(result.Plan.Experiment.Metric.Label, Encoding.UTF8.GetString(Chart.Of(result).Render(".svg")));
    }

    [Fact]
    public void Rows_keep_the_sweeps_value_and_series_keep_apart()
    {
        var table = Drawn.Csv(Drawn.From("metric = \"ase\"\ntrials = 1\n[sweep]\ndesign = [\"somp\"]\n[[series]]\nmethod = [\"digital\", \"perfect\"]\nlabel = \"x\""));
        Assert.Matches(@"\nx,digital,somp,.*\nx \(2\),perfect,somp,", table);
        Assert.Equal(["LS, 8 antennas", "LS, 16 antennas"], Drawn.From("trials = 1\n[sweep]\ntx_antennas = [8]\n[[series]]\nmethod = \"ls\"\nantennas = [8, 16]").Layout.SeriesNames);
    }

    [Theory]
    [InlineData("beamspace", true)]
    [InlineData("true-time-delay", false)]
    public void A_sweep_that_changes_nothing_is_noticed(string design, bool idle) => Assert.Equal(idle, Drawn.From(
        $"metric = \"ase\"\ntrials = 1\nsubcarriers = 2\nbandwidth = \"50 GHz\"\ndesign = \"{design}\"\n[sweep]\ndelay_lines = [1, 8]\n[[series]]\nmethod = \"perfect\"").SweepIsIdle);

    [Fact]
    public void The_received_SNR_is_that_of_the_link_budget() =>
        Assert.Equal("Received SNR per antenna: SNR − 2.0 dB.", Drawn.From("trials = 1\nfirst_order_clusters = 0\nsecond_order_clusters = 0\n[[series]]\nmethod = \"ls\"").ReceivedSnr());
}
