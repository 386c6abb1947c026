using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>A strip across a page, which draws itself with its top left corner at the canvas' origin.</summary>
internal sealed record PagePart(float Height, Action<SKCanvas> Draw);

/// <summary>
/// A figure's parts, one below the other. The unit of length is half a point, so a font of size 15 prints at 7.5 pt.
/// </summary>
internal sealed partial record Page(float Width, IReadOnlyList<PagePart> Parts)
{
    /// <summary>One column of a journal, which is 3.5 inches wide.</summary>
    public const float ColumnWidth = 504;

    public const float PointsPerUnit = 0.5f;

    public static readonly string[] Formats = [Png, Pdf, Svg];

    private const string Png = ".png";
    private const string Pdf = ".pdf";
    private const string Svg = ".svg";

    private const float PixelsPerUnit = 2.5f;
    private const double UnitsPerMetre = 144 / 0.0254;

    // A very large page gets fewer pixels to the inch, so that its picture fits into memory.
    private const float MostPixels = 40e6f;

    private float Height => Parts.Sum(part => part.Height);

    public static float LengthOf(double metres) => (float)Math.Round(metres * UnitsPerMetre, 1);

    /// <summary>Draws a plot over what the canvas already has, and disposes of it.</summary>
    public static void Draw(SKCanvas canvas, Plot plot, float width, float height)
    {
        using (plot)
        {
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.FigureBackground.Color = Colors.Transparent;
            plot.DataBackground.Color = Colors.Transparent;

            var saved = canvas.Save();
            plot.Render(canvas, new PixelRect(left: 0, right: width, bottom: height, top: 0));
            canvas.RestoreToCount(saved);
        }
    }

    /// <summary>A plot with the embedded font.</summary>
    public static Plot NewPlot()
    {
        EmbeddedFont.Install();
        return new();
    }

    /// <summary>A plot without axes, whose coordinates are the page's, with y downwards.</summary>
    public static Plot NewSheet(float height)
    {
        var plot = NewPlot();
        plot.HideAxesAndGrid();
        plot.Layout.Fixed(new PixelPadding(0));
        plot.Axes.SetLimits(left: 0, right: ColumnWidth, bottom: height, top: 0);
        return plot;
    }

    public static void Write(
        Plot plot,
        string text,
        double x,
        double y,
        float size,
        Alignment alignment,
        Color? color = null
    )
    {
        var label = plot.Add.Text(text, x, y);
        label.LabelFontName = EmbeddedFont.Name;
        label.LabelFontSize = size;
        label.LabelAlignment = alignment;
        label.LabelFontColor = color ?? Colors.Black;
    }

    public IEnumerable<(string Extension, byte[] Bytes)> InAllFormats() =>
        Formats.Select(format => (format, Render(format)));

    /// <summary>The bytes of the page as a file with one of the extensions in <see cref="Formats"/>.</summary>
    public byte[] Render(string format) =>
        format switch
        {
            Png => RenderPng(),
            Pdf => RenderPdf(),
            _ => RenderSvg(),
        };

    // Skia numbers clip paths through the whole process, so an SVG's bytes would depend on what was drawn before.
    private static string RenumberClips(string svg)
    {
        var numbers = new Dictionary<string, int>();
        return ClipName().Replace(svg, NewName);

        string NewName(Match oldName)
        {
            numbers.TryAdd(oldName.Value, numbers.Count);
            return $"clip{numbers[oldName.Value]}";
        }
    }

    [GeneratedRegex("(?<=<clipPath id=\"|clip-path=\"url\\(#)cl_[0-9a-f]+")]
    private static partial Regex ClipName();

    private byte[] RenderPng()
    {
        var scale = Math.Min(PixelsPerUnit, MathF.Sqrt(MostPixels / (Width * Height)));
        var size = new SKImageInfo((int)(Width * scale), (int)(Height * scale));
        using var surface = SKSurface.Create(size);
        Draw(surface.Canvas, scale);
        using var image = surface.Snapshot();
        using var png = image.Encode(SKEncodedImageFormat.Png, quality: 100);
        return png.ToArray();
    }

    private byte[] RenderPdf()
    {
        using var stream = new MemoryStream();
        using var document = SKDocument.CreatePdf(stream);
        var canvas = document.BeginPage(Width * PointsPerUnit, Height * PointsPerUnit);
        Draw(canvas, PointsPerUnit);
        document.Close();
        return stream.ToArray();
    }

    private byte[] RenderSvg()
    {
        // The SVG is complete only when its canvas has been disposed.
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, Height), stream))
            Draw(canvas, scale: 1);

        var svg = Encoding.UTF8.GetString(stream.ToArray());
        return Encoding.UTF8.GetBytes(RenumberClips(svg));
    }

    private void Draw(SKCanvas canvas, float scale)
    {
        canvas.Scale(scale);
        using (var white = new SKPaint { Color = SKColors.White })
            canvas.DrawRect(0, 0, Width, Height, white);

        foreach (var part in Parts)
        {
            part.Draw(canvas);
            canvas.Translate(0, part.Height);
        }
    }
}
