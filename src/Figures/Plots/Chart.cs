using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>
/// A result as it is shown: a title, the panels, and the small print. The pictures and the TeX file are both made from
/// this, so they agree.
/// </summary>
internal abstract class Chart(Result result, IReadOnlyList<Panel> panels, Appearance? appearance = null)
{
    public Result Result { get; } = result;

    public IReadOnlyList<Panel> Panels { get; } = panels;

    public PageLayout Layout { get; } = new(appearance ?? result.Spec.Appearance, panels);

    /// <summary>The box and the axes that all panels share.</summary>
    public abstract Frame Frame { get; }

    /// <summary>What a ring means.</summary>
    public string FlagText => $"{FlagMark}: a few trials carry the {Result.Average}; it may be far off";

    public abstract string SmallPrint { get; }

    /// <summary>Every text that a user may have chosen.</summary>
    public virtual IEnumerable<string> Texts =>
        [
            Result.Spec.Title,
            SmallPrint,
            Frame.Horizontal.Label,
            Frame.Vertical.Label,
            .. Frame.Horizontal.Ticks.Concat(Frame.Vertical.Ticks).Select(tick => tick.Text),
            .. Panels.Select(panel => panel.Title),
            .. Layout.LegendPlace == LegendPlace.None ? [] : LegendTexts,
        ];

    /// <summary>How a point that a few trials carry is drawn.</summary>
    protected abstract string FlagMark { get; }

    private IEnumerable<string> LegendTexts => Panels.SelectMany(panel => panel.Legend).Select(entry => entry.Text);

    /// <summary>Curves for one swept setting, and heat maps for two.</summary>
    public static Chart For(Result result) =>
        result.Spec.RowSweep is { } rows ? new MapChart(result, rows) : new CurveChart(result);

    /// <summary>The page from which the pictures are made.</summary>
    public static Page Of(Result result)
    {
        var chart = For(result);
        var layout = chart.Layout;
        var parts = layout.Stack(result.Spec.Title, chart.Frame, chart.DrawPanel);
        if (result.FlaggedPoints > 0)
            parts.Add(layout.FlagNote(chart.FlagText));
        if (result.Spec.Appearance.ShowsSmallPrint)
            parts.Add(layout.SmallPrint(chart.SmallPrint));
        return new Page(layout.Width, parts);
    }

    protected abstract void DrawPanel(SKCanvas canvas, Panel panel);
}
