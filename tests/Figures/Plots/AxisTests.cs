using SkiaSharp;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class AxisTests
{
    private const string Series = "\n[[series]]\nmethod = ['ls', 'mmse']";

    [Fact]
    public void Every_setting_has_a_label_of_its_own_with_its_unit()
    {
        Assert.Distinct(Setting.All.Select(setting => setting.Label));
        Assert.All(Setting.All, Check);

        static void Check(Setting setting)
        {
            var label = AxisUnit.For(setting.Units, [1.0]).Label(setting.Label);

            // A label that was made from its key has such an abbreviation in the wrong case, or a bare symbol.
            Assert.DoesNotMatch(
                @"\b([Bb]l|[Rr]f|[Aa]dc|[Oo]mp|[Aa]mp|[Mm]mse|[Nn]mse|[Ff]ocuss|[Ss]nr|dbm?|[TR]x)\b|[_{]",
                label
            );
            Assert.Matches("^[A-Z]", label);
            if (setting.Units == Units.Decibels)
                Assert.Matches(@"\(dB[im]?\)$", label);
            else if (setting.Key.EndsWith("_bits", StringComparison.Ordinal))
                Assert.EndsWith("(bits)", label);
            else if (setting.Description.Contains("wavelengths", StringComparison.Ordinal))
                Assert.EndsWith("(λ)", label);
            else if (setting.Units.ColumnSuffix != "")
                Assert.Matches(@"^[^(]+ \([^(]+\)$", label);
        }
    }

    [Theory]
    [InlineData("sweep.bl_iterations = [1, 2]", "BL iterations", "1 2")]
    [InlineData("pilots = 16\nsweep.rf_chains = [1, 2, 4]", "RF chains at each end", "1 2 3 4")]
    [InlineData("sweep.pilots = [4, 8, 12, 16]", "Training beams at each end", "4 8 12 16")]
    [InlineData("sweep.adc_bits = [1, 4, inf]", "ADC resolution (bits)", "1 4 ∞")]
    [InlineData(
        "sweep.element_phase_error = ['0 deg', '5 deg', '10 deg']",
        "Phase error of an element (degrees)",
        "0 5 10"
    )]
    [InlineData("x_scale = 'log'\nsweep.antennas = [8, 16, 32]", "Antennas at each end", "8 16 32")]
    [InlineData("x_scale = 'log'\nsweep.distance = ['1 m', '30 m']", "Distance (m)", "1 2 5 10 20")]
    [InlineData("x_scale = 'log'\nsweep.distance = ['1 m', '1 km']", "Distance (m)", "10⁰ 10¹ 10² 10³")]
    [InlineData(
        "x_label = 'f'\nx_range = ['200 GHz', '1 THz']\nsweep.frequency = ['0.3 THz']",
        "f",
        "0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1"
    )]
    public void The_horizontal_axis_has_its_label_and_sensible_ticks(string keys, string label, string ticks)
    {
        var axis = Chart.For(InMemoryFigure.From($"trials = 1\n{keys}{Series}")).Frame.Horizontal;

        Assert.Equal(label, axis.Label);
        Assert.Equal(ticks, string.Join(' ', axis.Ticks.Select(tick => tick.Text)));
    }

    [Theory]
    [InlineData("metric = 'ase'\ny_scale = 'log'\ny_range = [0.1, 100]", -1, 2)]
    [InlineData("metric = 'ber'\ny_scale = 'linear'\ny_range = [0, 0.5]", 0, 0.5)]
    public void The_vertical_axis_takes_its_scale_range_and_label(string keys, double low, double high)
    {
        var result = InMemoryFigure.From($"trials = 1\ny_label = 'Mine'\n{keys}{Series}");

        var axis = Chart.For(result).Frame.Vertical;

        Assert.Equal((low, high), (axis.Low, axis.High));
        Assert.Contains("Mine", InMemoryFigure.Svg(result));
    }

    [Theory]
    [InlineData("none", false)]
    [InlineData("right", true)]
    [InlineData("top-left", true)]
    public void With_no_legend_below_the_picture_has_the_chosen_size(string legend, bool hasNames)
    {
        var result = InMemoryFigure.From($"trials = 1\nwidth = '7 in'\nheight = '2 in'\nlegend = '{legend}'{Series}");

        using var image = SKBitmap.Decode(Chart.Of(result).Render(".png"));

        // The small print comes on top of the panel's height.
        const int PixelsPerInch = 360;
        Assert.Equal(7 * PixelsPerInch, image.Width);
        Assert.InRange(image.Height, 2 * PixelsPerInch, 2.2 * PixelsPerInch);
        Assert.Equal(hasNames, InMemoryFigure.Svg(result).Contains("MMSE"));
    }

    [Theory]
    [InlineData("λ ≥ 5 × 10⁻³", false)]
    [InlineData("\U0010FFF0", true)]
    public void A_letter_that_no_font_has_gets_a_warning(string title, bool warns)
    {
        var warnings = PlotWarnings.Of(InMemoryFigure.From($"trials = 1\ntitle = '{title}'{Series}")).ToList();

        Assert.Equal(warns, warnings.Any(warning => warning.StartsWith("no font", StringComparison.Ordinal)));
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("pdflatex") && warning.Contains("U+10FFF0")));
    }

    [Fact]
    public void A_Chinese_title_is_set_in_a_system_font_or_gets_a_warning()
    {
        var result = InMemoryFigure.From($"trials = 1\ntitle = '信道'{Series}");

        var font = SystemFonts.With('信');

        if (font is null)
            Assert.Contains(PlotWarnings.Of(result), warning => warning.Contains("no font on this machine has 信"));
        else
            Assert.Contains(font.FamilyName, InMemoryFigure.Svg(result));
    }
}
