using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>The names of a panel's curves, in columns that are filled downwards.</summary>
internal sealed class ChartLegend
{
    public const float FontSize = 14;

    private const float RowHeight = 19;
    private const float SwatchWidth = 42;
    private const float ColumnGap = 10;
    private const float Padding = 3;

    private readonly IReadOnlyList<LegendEntry> entries;
    private readonly float[] columnWidths;

    private ChartLegend(IReadOnlyList<LegendEntry> entries, int rows, SKSize room)
    {
        this.entries = entries;
        Rows = rows;
        columnWidths = ColumnWidths(entries, rows);

        var natural = new SKSize(columnWidths.Sum(), rows * RowHeight + 2 * Padding);
        Scale = Math.Min(1, Math.Min(room.Width / natural.Width, room.Height / natural.Height));
        Size = new(natural.Width * Scale, natural.Height * Scale);
    }

    public int Rows { get; }

    /// <summary>The factor by which it was made smaller to fit its room.</summary>
    public float Scale { get; }

    public SKSize Size { get; }

    /// <summary>A legend with the fewest rows that fit a width.</summary>
    public static ChartLegend Across(IReadOnlyList<LegendEntry> entries, float width)
    {
        var fitting = Enumerable
            .Range(1, entries.Count)
            .Where(rows => ColumnWidths(entries, rows).Sum() <= width)
            .DefaultIfEmpty(entries.Count)
            .Take(2)
            .ToArray();

        // One more row is spent if that keeps each method's series in one column. The first of them has a solid line.
        bool KeepsMethodsTogether(int rows) => entries.Chunk(rows).All(column => column[0].Pen.Dash == Dash.Solid);
        var chosen = fitting.FirstOrDefault(KeepsMethodsTogether, fitting[0]);
        return new(entries, chosen, new(width, float.PositiveInfinity));
    }

    /// <summary>A legend of one column.</summary>
    public static ChartLegend Upright(IReadOnlyList<LegendEntry> entries, SKSize room) =>
        new(entries, entries.Count, room);

    public void Draw(SKCanvas canvas, SKPoint topLeft, bool withBox)
    {
        if (withBox)
            DrawBox(canvas, SKRect.Create(topLeft, Size));

        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate(topLeft);
        canvas.Scale(Scale);
        foreach (var (index, entry) in entries.Index())
        {
            var x = ColumnGap / 2 + columnWidths.Take(index / Rows).Sum();
            var y = Padding + (index % Rows + 0.5f) * RowHeight;
            var lineLength = SwatchWidth - 6;
            if (entry.HasLine)
                entry.Pen.DrawLine(canvas, [new(x, y), new(x + lineLength, y)]);
            entry.Pen.DrawMarker(canvas, new(x + lineLength / 2, y));
            Lettering.Draw(canvas, entry.Text, new(x + SwatchWidth, y), FontSize, SKTextAlign.Left);
        }
    }

    private static void DrawBox(SKCanvas canvas, SKRect box)
    {
        using var white = new SKPaint { Color = SKColors.White };
        using var edge = new SKPaint
        {
            Color = SKColors.Gray,
            IsStroke = true,
            StrokeWidth = 0.8f,
            IsAntialias = true,
        };
        canvas.DrawRect(box, white);
        canvas.DrawRect(box, edge);
    }

    private static float[] ColumnWidths(IReadOnlyList<LegendEntry> entries, int rows)
    {
        return [.. entries.Chunk(rows).Select(column => SwatchWidth + ColumnGap + column.Max(WidthOf))];

        static float WidthOf(LegendEntry entry) => Lettering.WidthOf(entry.Text, FontSize);
    }
}
