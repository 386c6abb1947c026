using ScottPlot;
using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>A line whose dashes are cut into the path itself. Skia's SVG writer drops the dash effect that ScottPlot's own lines use.</summary>
internal sealed class Polyline(double[] xs, double[] ys, Pen pen, float width) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var path = new SKPath();
        path.AddPoly([.. xs.Zip(ys, (x, y) => Axes.GetPixel(new(x, y)).ToSKPoint()).Where(point => float.IsFinite(point.Y))], close: false);
        using var stroke = new SKPaint { Color = pen.Color.ToSKColor(), IsAntialias = true, IsStroke = true, StrokeWidth = width, StrokeJoin = SKStrokeJoin.Round };
        if (pen.Dashes.Length == 0)
        {
            rp.Canvas.DrawPath(path, stroke);
            return;
        }

        using var dashes = SKPathEffect.CreateDash(pen.Dashes, 0);
        stroke.PathEffect = dashes;
        using var outline = stroke.GetFillPath(path);
        using var fill = new SKPaint { Color = stroke.Color, IsAntialias = true };
        if (outline is not null)
            rp.Canvas.DrawPath(outline, fill);
    }
}
