using static ThzRepro.Figures.TexText;

namespace ThzRepro.Figures;

/// <summary>NAME.tex: the figure for PGFPlots, with the same parts as the pictures. It reads NAME.csv.</summary>
internal static class TexFigure
{
    public static string Of(Result result)
    {
        var chart = Chart.For(result);
        TexPanels panels = chart is MapChart map ? new TexMaps(map) : new TexCurves((CurveChart)chart);
        List<string> lines =
        [
            TexMacros.Opening,
            TexMacros.Definitions,
            .. panels.Definitions(),
            .. SharedStyle(chart.Frame),
            $@"\hsize={Length(chart.Layout.Width)} \linewidth=\hsize \parskip=0pt \centering\normalfont \kern2bp",
        ];
        if (result.Spec.Title != "")
            lines.Add(Line(Escape(result.Spec.Title), PageLayout.TitleSize));
        foreach (var panel in chart.Panels)
            lines.AddRange(Picture(chart, panel, panels));
        if (result.FlaggedPoints > 0)
            lines.Add(Line($@"$\bigcirc$ {Escape(chart.FlagText)}", PageLayout.NoteSize));
        if (result.Spec.Appearance.ShowsSmallPrint)
            lines.Add(Line($@"\textcolor{{black!67}}{{{Escape(chart.SmallPrint)}}}", PageLayout.SmallPrintSize));
        lines.Add(TexMacros.Closing);
        return string.Join('\n', lines).ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>The options for an axis' label and ticks. The letter is x or y.</summary>
    public static IEnumerable<string> LabelAndTicks(char letter, ChartAxis axis, Func<double, string> valueAt)
    {
        var places = axis.Ticks.Select(tick => valueAt(tick.Place));
        var texts = axis.Ticks.Select(tick => $"{{{Escape(tick.Text)}}}");
        yield return $"{letter}label={{{Escape(axis.Label)}}}";
        yield return axis.Ticks.Count == 0 ? $@"{letter}tick=\empty" : $"{letter}tick={{{string.Join(',', places)}}}";
        yield return $"{letter}ticklabels={{{string.Join(',', texts)}}}";
    }

    private static string Line(string tex, float size) => $@"{{{Font(size)}\strut {tex}\par}}\kern1bp";

    private static IEnumerable<string> SharedStyle(Frame frame)
    {
        var turn = frame.TurnsTicks ? $", rotate={Number(Frame.TurnDegrees)}, anchor=north east, inner sep=1pt" : "";
        var horizontalSize = Lettering.SizeThatFits(frame.Horizontal.Label, Frame.LabelSize, frame.Box.Width);
        var verticalSize = Lettering.SizeThatFits(frame.Vertical.Label, Frame.LabelSize, frame.Box.Height);
        string[] options =
        [
            $"scale only axis, width={Length(frame.Box.Width)}, height={Length(frame.Box.Height)}",
            .. AxisOptions('x', frame.Horizontal),
            .. AxisOptions('y', frame.Vertical),
            $"tick align=outside, tick pos=left, tick style=black, major tick length={Length(Frame.TickLength)}",
            "scaled ticks=false, clip marker paths=true, clip mode=individual",
            "every axis plot/.append style={line join=round}",
            $"xticklabel style={{font={Font(frame.HorizontalTickSize)}, inner ysep=2pt{turn}}}",
            $"yticklabel style={{font={Font(frame.VerticalTickSize)}, inner xsep=2pt}}",
            $"xlabel style={{font={Font(horizontalSize)}, inner sep=1pt}}",
            $"ylabel style={{font={Font(verticalSize)}, inner sep=1pt}}",
            $"title style={{font={Font(PageLayout.PanelTitleSize)}, yshift=-5pt}}",
        ];
        return [@"\pgfplotsset{thz axes/.style={", .. options.Select(option => $"  {option},"), "}}"];
    }

    private static IEnumerable<string> AxisOptions(char letter, ChartAxis axis)
    {
        string ValueAt(double place) => TexTable.ValueAt(axis, place);
        return
        [
            $"{letter}min={ValueAt(axis.Low)}, {letter}max={ValueAt(axis.High)}",
            .. LabelAndTicks(letter, axis, ValueAt),
        ];
    }

    // Each picture is cut to its box and moved to where the box belongs, so that the panels line up.
    private static IEnumerable<string> Picture(Chart chart, Panel panel, TexPanels panels)
    {
        // PGFPlots must know of a logarithmic axis before it reads any style.
        var options = new List<string>();
        if (chart.Frame.Horizontal.IsLogarithmic)
            options.Add("xmode=log");
        if (chart.Frame.Vertical.IsLogarithmic)
            options.Add("ymode=log");
        options.Add("thz axes");
        if (panel.Title != "")
            options.Add($"title={{{Escape(panel.Title)}}}");
        options.AddRange(panels.Options(panel));

        return
        [
            $@"\hbox to\hsize{{\kern{Length(chart.Frame.Box.Left)}\begin{{tikzpicture}}[trim axis left]",
            $"\\begin{{axis}}[\n  {string.Join(",\n  ", options)}]",
            .. panels.Plots(panel),
            @"\end{axis}",
            @"\end{tikzpicture}\hss}\kern3bp",
        ];
    }
}
