using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>Plots stacked in one column of a journal, 3.5 inches wide. Lengths are in half points, so a font of size 15 prints at 7.5 pt.</summary>
/// <param name="Parts">Each part's height, and how to make its plot. A plot is drawn once and thrown away.</param>
internal sealed partial record Page(IReadOnlyList<(float Height, Func<Plot> Make)> Parts)
{
    public const float Width = 504;

    public static readonly string[] Formats = [".png", ".pdf", ".svg"];

    private const float PixelsPerUnit = 2.5f;

    private float Height => Parts.Sum(part => part.Height);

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
        plot.Axes.SetLimits(0, Width, height, 0);
        return plot;
    }

    public static void Write(Plot plot, string text, double x, double y, float size, Alignment alignment, Color? color = null)
    {
        var label = plot.Add.Text(text, x, y);
        (label.LabelFontName, label.LabelFontSize, label.LabelAlignment, label.LabelFontColor) = (EmbeddedFont.Name, size, alignment, color ?? Colors.Black);
    }

    public IEnumerable<(string Extension, byte[] Bytes)> InAllFormats() => Formats.Select(format => (format, Render(format)));

    public byte[] Render(string format)
    {
        if (format == ".png")
        {
            using var surface = SKSurface.Create(new SKImageInfo((int)(Width * PixelsPerUnit), (int)(Height * PixelsPerUnit)));
            Draw(surface.Canvas, PixelsPerUnit);
            using var image = surface.Snapshot();
            using var png = image.Encode(SKEncodedImageFormat.Png, 100);
            return png.ToArray();
        }

        using var stream = new MemoryStream();
        if (format == ".pdf")
        {
            using var document = SKDocument.CreatePdf(stream);
            Draw(document.BeginPage(Width / 2, Height / 2), 0.5f);
            document.Close();
            return stream.ToArray();
        }

        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, Height), stream))
            Draw(canvas, 1);

        // Skia numbers clips through the whole process, so the bytes would depend on what was drawn before.
        var clips = new Dictionary<string, int>();
        return Encoding.UTF8.GetBytes(ClipName().Replace(Encoding.UTF8.GetString(stream.ToArray()), name => $"clip{(clips.TryAdd(name.Value, clips.Count) ? clips.Count - 1 : clips[name.Value])}"));
    }

    [GeneratedRegex("(?<=<clipPath id=\"|clip-path=\"url\\(#)cl_[0-9a-f]+")]
    private static partial Regex ClipName();

    private void Draw(SKCanvas canvas, float scale)
    {
        canvas.Scale(scale);
        using (var white = new SKPaint { Color = SKColors.White })
            canvas.DrawRect(0, 0, Width, Height, white);
        foreach (var (height, make) in Parts)
        {
            using var plot = make();
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.FigureBackground.Color = Colors.Transparent;
            var saved = canvas.Save();
            plot.Render(canvas, new PixelRect(0, Width, height, 0));
            canvas.RestoreToCount(saved);
            canvas.Translate(0, height);
        }
    }
}
