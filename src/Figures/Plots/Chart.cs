using ScottPlot;

namespace ThzRepro.Figures;

/// <summary>Draws a result: a title, each panel with its legend below it, where it can cover no data, and the small print.</summary>
internal static class Chart
{
    private const float LegendSize = 14;
    private const float LegendRow = 19;
    private const float Swatch = 42;

    public static Page Of(Result result)
    {
        var series = result.Plan.Experiment.Series;
        var panels = Enumerable.Range(0, series.Count).GroupBy(index => series[index].Panel).ToArray();
        var axes = new ChartAxes(result);
        var parts = new List<(float, Func<Plot>)>();
        if (result.Spec.Title != "")
            parts.Add(Caption(result.Spec.Title, 16, Colors.Black));
        foreach (var panel in panels)
        {
            var pens = Pen.For([.. panel.Select(index => series[index])], series);
            if (panel.Key != "")
                parts.Add(Caption(panel.Key, 14, Colors.Black, above: panel == panels[0] ? 0 : 12));
            parts.Add((panels.Length == 1 ? 370 : 280, () => Curves(result, axes, [.. panel], pens)));
            if (series.Count > 1)
                parts.Add(Legend([.. panel.Select(index => result.Layout.Legends[index])], pens));
        }

        parts.Add(Caption(result.Provenance + (result.Plan.Experiment.Trials > 1 ? ", 95 % bands" : ""), 11, Color.FromHex("#555555")));
        return new(parts);
    }

    private static (float, Func<Plot>) Caption(string text, float size, Color color, float above = 0)
    {
        return (above + size + 10, Make);

        Plot Make()
        {
            var sheet = Page.NewSheet(above + size + 10);
            Page.Write(sheet, text, Page.Width / 2, above + size / 2 + 5, EmbeddedFont.Fitted(text, size, Page.Width - 12), Alignment.MiddleCenter, color);
            return sheet;
        }
    }

    private static Plot Curves(Result result, ChartAxes axes, int[] series, IReadOnlyList<Pen> pens)
    {
        const int MostMarkers = 16;
        var plot = axes.NewPlot();
        var length = result.Plan.SweepLength;
        var curves = series.Select(index => Enumerable.Range(index * length, length).OrderBy(axes.X).ToArray()).ToArray();
        foreach (var (points, pen) in curves.Zip(pens).Where(_ => result.Plan.Experiment.Trials > 1 && length > 1))
        {
            var band = plot.Add.FillY([.. points.Select(axes.X)], [.. points.Select(point => axes.Y(result.Points[point].Low))], [.. points.Select(point => axes.Y(result.Points[point].High))]);
            (band.FillColor, band.LineWidth, band.MarkerSize) = (pen.Color.WithAlpha(pen.Color == Colors.Black ? 0.1 : 0.16), 0, 0);
        }

        foreach (var (points, pen) in curves.Zip(pens))
        {
            pen.DrawLine(plot, [.. points.Select(axes.X)], [.. points.Select(point => axes.Y(result.Points[point].Value))], length > 1000 ? 0.8f : 1.7f);
            foreach (var point in points.Where((_, index) => length <= MostMarkers || (result.Plan.Experiment.Series.Count > 1 && index % (length / 10) == 0)))
                pen.DrawMarker(plot, axes.X(point), axes.Y(result.Points[point].Value));
        }

        axes.Finish(plot);
        return plot;
    }

    // As many columns as fit, filled downwards. One more row is spent if that keeps each method's series together.
    private static (float, Func<Plot>) Legend(string[] labels, IReadOnlyList<Pen> pens)
    {
        float[] Widths(int rows) => [.. labels.Chunk(rows).Select(column => Swatch + 12 + column.Max(label => EmbeddedFont.WidthOf(label, LegendSize)))];
        var fitting = Enumerable.Range(1, labels.Length).Where(count => Widths(count).Sum() <= Page.Width - 6).DefaultIfEmpty(labels.Length).ToArray();
        var rows = fitting.Take(2).FirstOrDefault(count => Enumerable.Range(1, labels.Length - 1).All(index => index % count != 0 || pens[index].Dashes.Length == 0), fitting[0]);
        var widths = Widths(rows);
        return (rows * LegendRow + 6, Make);

        Plot Make()
        {
            var sheet = Page.NewSheet(rows * LegendRow + 6);
            foreach (var (index, label) in labels.Index())
            {
                double x = Math.Max(4, (Page.Width - widths.Sum()) / 2 + 6) + widths.Take(index / rows).Sum(), y = 2 + (index % rows + 0.5) * LegendRow;
                pens[index].DrawLine(sheet, [x, x + Swatch - 6], [y, y]);
                pens[index].DrawMarker(sheet, x + Swatch / 2 - 3, y);
                Page.Write(sheet, label, x + Swatch, y, EmbeddedFont.Fitted(label, LegendSize, Page.Width - Swatch - 8), Alignment.MiddleLeft);
            }

            return sheet;
        }
    }
}
