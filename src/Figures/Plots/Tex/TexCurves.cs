using static ThzRepro.Figures.TexText;

namespace ThzRepro.Figures;

/// <summary>Panels of curves for PGFPlots.</summary>
internal sealed class TexCurves(CurveChart chart) : TexPanels
{
    private Result Result => chart.Result;

    private string MetricColumn => Result.Plan.Experiment.Metric.Column;

    public override IEnumerable<string> Definitions()
    {
        var pens = chart.Panels.SelectMany(panel => panel.Legend).Select(entry => entry.Pen);
        var hasNumbers = Enumerable.Range(0, Result.Points.Count).Any(chart.Sweep.HasNumber);
        var firstColumn = hasNumbers ? Result.Layout.Axis.Name : MetricColumn;
        return [.. TexPens.Declare([.. pens, CurveChart.MarkPen]), TexTable.Read(Result, firstColumn)];
    }

    public override IEnumerable<string> Options(Panel panel)
    {
        yield return "grid=major, grid style={black!11}";
        if (chart.Layout.LegendPlace == LegendPlace.None)
            yield break;

        var legend = chart.Layout.LegendOf(panel);
        var font = Font(ChartLegend.FontSize * legend.Scale);

        // In a transposed legend, "columns" counts the rows. PGFPlots cannot transpose a single one.
        var shape = legend.Rows == 1 ? "legend columns=-1" : $"legend columns={legend.Rows}, transpose legend";
        yield return $"{shape}, legend cell align=left";
        yield return $"legend style={{font={font}, inner sep=1pt, row sep=-1pt, column sep=2pt}}";
        yield return $"legend style={{{LegendPosition(panel)}}}";
    }

    public override IEnumerable<string> Plots(Panel panel)
    {
        // All bands come first, so that none lies over another curve's line.
        var curves = panel.Entries.Select(entry => (Curve: chart.CurveOf(entry), Entry: entry)).ToList();
        return
        [
            .. curves.SelectMany(curve => Intervals(curve.Curve, curve.Entry.Pen)),
            .. curves.SelectMany(curve => Lines(curve.Curve, curve.Entry)),
            .. panel.Published.SelectMany(set => Published(set.Points, set.Pen)),
            .. chart.Sweep.Marks.Select(Mark),
        ];
    }

    private string LegendPosition(Panel panel)
    {
        // A legend above or below is centred on the page, and not on the box.
        var shift = Length(chart.Layout.Width / 2 - chart.Frame.Box.MidX);
        var depth = Length(chart.Frame.Height - chart.Frame.Box.Bottom);
        var height = panel.Title == "" ? "2bp" : "13bp";
        var gap = Length(PageLayout.LegendGap);
        return chart.Layout.LegendPlace switch
        {
            LegendPlace.Below => $"draw=none, at={{(0.5,0)}}, anchor=north, xshift={shift}, yshift=-{depth}",
            LegendPlace.Above => $"draw=none, at={{(0.5,1)}}, anchor=south, xshift={shift}, yshift={height}",
            LegendPlace.Right => $"draw=none, at={{(1,1)}}, anchor=north west, xshift={gap}",
            LegendPlace.TopLeft => $"draw=gray, at={{(0,1)}}, anchor=north west, shift={{({gap},-{gap})}}",
            LegendPlace.TopRight => $"draw=gray, at={{(1,1)}}, anchor=north east, shift={{(-{gap},-{gap})}}",
            LegendPlace.BottomLeft => $"draw=gray, at={{(0,0)}}, anchor=south west, shift={{({gap},{gap})}}",
            _ => $"draw=gray, at={{(1,0)}}, anchor=south east, shift={{(-{gap},{gap})}}",
        };
    }

    private IEnumerable<string> Intervals(Curve curve, Pen pen)
    {
        var band = $"draw=none, fill={TexPens.ColorOf(pen)}, fill opacity={Number(Math.Round(pen.BandOpacity, 2))}";
        foreach (var stretch in curve.Bands)
            yield return Interval(band, stretch);

        var line = TexPens.Line(pen with { Dash = Dash.Solid }, Curve.BarWidth);
        foreach (var point in curve.Bars)
            yield return Interval($"{line}, opacity={Number(Math.Round(Curve.BarOpacity, 2))}", [point]);
    }

    private string Interval(string style, int[] stretch)
    {
        var ends = stretch.SelectMany(point => new[] { Result.Points[point].Low, Result.Points[point].High });
        var y = WithinReach($@"\ThzBand{{{stretch.Length}}}", ends);
        int[] thereAndBack = [.. stretch, .. Enumerable.Reverse(stretch)];
        return TexTable.Plot($"forget plot, {style}", thereAndBack, XOf(thereAndBack), y);
    }

    private IEnumerable<string> Lines(Curve curve, PanelEntry entry)
    {
        var pen = entry.Pen;
        var color = TexPens.ColorOf(pen);
        var line = TexPens.Line(pen, curve.LineWidth);
        var faint = $"{TexPens.Line(pen, curve.LineWidth / 2)}, opacity={Number(Math.Round(Curve.FaintOpacity, 2))}";
        if (chart.Layout.LegendPlace != LegendPlace.None)
        {
            yield return $@"\addlegendimage{{{TexPens.Line(pen, Pen.LineWidth)}, {TexPens.Mark(pen)}}}";
            yield return $@"\addlegendentry{{{{{Escape(entry.Legend)}}}}}";
        }

        foreach (var stretch in curve.FlaggedStretches)
            yield return Means(faint, stretch);
        foreach (var stretch in curve.SoundStretches)
            yield return Means(line, stretch);
        if (curve.Marked.Length > 0 && pen.Marker != Marker.None)
            yield return Means($"{color}, only marks, {TexPens.Mark(pen)}", curve.Marked);
        if (curve.Ringed.Length > 0)
            yield return Means($"{color}, only marks, {TexPens.Ring(Pen.RingRadius)}", curve.Ringed);
    }

    // The table has only our own numbers, so these stand in the TeX file itself.
    private IEnumerable<string> Published(PublishedPoints points, Pen pen)
    {
        var style = $"{TexPens.ColorOf(pen)}, only marks, {TexPens.Mark(pen)}";
        if (chart.Layout.LegendPlace != LegendPlace.None)
        {
            yield return $@"\addlegendimage{{{style}}}";
            yield return $@"\addlegendentry{{{{{Escape(points.Label)}}}}}";
        }

        var frame = chart.Frame;
        string Pair((double X, double Y) place) =>
            $"({TexTable.ValueAt(frame.Horizontal, place.X)},{TexTable.ValueAt(frame.Vertical, place.Y)})";

        var coordinates = chart.PlacesOf(points).Select(Pair);
        yield return $@"\addplot[forget plot, {style}] coordinates {{{string.Join(' ', coordinates)}}};";
    }

    private string Means(string style, int[] points)
    {
        var y = WithinReach(TexTable.Cell(MetricColumn), points.Select(point => Result.Points[point].Value));
        return TexTable.Plot($"forget plot, {style}", points, XOf(points), y);
    }

    private string XOf(int[] points)
    {
        var sweep = chart.Sweep;
        if (sweep.HasNumber(points[0]))
        {
            var cell = TexTable.Cell(Result.Layout.Axis.Name);
            return sweep.Unit.Factor == 1 ? cell : $"{cell}*{Number(sweep.Unit.Factor)}";
        }

        // The table has no number for these points, so their places are listed.
        var places = points.Select(point => TexTable.ValueAt(sweep.Axis, sweep.X(point)));
        return $@"\ifcase\coordindex\space{string.Join(@"\or", places)}\fi";
    }

    // TeX stops at a length of about six metres, so a value far outside the plot is moved closer.
    private string WithinReach(string expression, IEnumerable<double> values)
    {
        var axis = chart.Frame.Vertical;
        if (values.All(value => axis.DrawnPlaceOf(value) == ChartAxis.PlaceOf(value, axis.IsLogarithmic)))
            return expression;
        return $"min(max({expression}, {TexTable.ValueAt(axis, axis.Floor)}), {TexTable.ValueAt(axis, axis.Ceiling)})";
    }

    private string Mark(AxisTick mark, int index)
    {
        var frame = chart.Frame;
        var x = Number(Math.Round(frame.Horizontal.ShareAt(mark.Place), 5));
        var top = Number(Math.Round(1 - CurveChart.DepthOfMark(index) / frame.Box.Height, 5));
        var text =
            $"node[below right, black, inner sep=1pt, font={Font(CurveChart.MarkTextSize)}] {{{Escape(mark.Text)}}}";
        var line = $"(axis description cs:{x},0) -- (axis description cs:{x},{top})";
        return $@"\draw[{TexPens.Line(CurveChart.MarkPen, width: 1)}] {line} {text};";
    }
}
