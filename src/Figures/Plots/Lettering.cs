using System.Text;
using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>
/// Measures and draws a line of text. A letter that the embedded font lacks comes from a system font.
/// </summary>
internal static class Lettering
{
    // The middle of a capital or a digit lies this share of the font's size above the baseline.
    private const float MiddleAboveBaseline = 0.365f;

    /// <summary>The letters of a text that no font on this machine has.</summary>
    public static IEnumerable<Rune> MissingIn(string text) =>
        text.EnumerateRunes().Where(letter => TypefaceWith(letter) is null);

    public static float WidthOf(string text, float size) => Runs(text).Sum(run => WidthOf(run, size));

    /// <summary>The given font size, made smaller if the text would not fit into the width.</summary>
    public static float SizeThatFits(string text, float size, float width)
    {
        // An empty text has no width to divide by.
        var naturalWidth = Math.Max(1, WidthOf(text, size));
        return Math.Min(size, size * width / naturalWidth);
    }

    /// <summary>
    /// Draws a text with its left end, its centre or its right end at a point, and its middle at that height.
    /// </summary>
    public static void Draw(
        SKCanvas canvas,
        string text,
        SKPoint at,
        float size,
        SKTextAlign align,
        SKColor? color = null
    )
    {
        var shareOnLeft = align switch
        {
            SKTextAlign.Left => 0,
            SKTextAlign.Center => 0.5f,
            _ => 1,
        };
        var x = at.X - shareOnLeft * WidthOf(text, size);
        var baseline = at.Y + MiddleAboveBaseline * size;

        using var paint = new SKPaint { Color = color ?? SKColors.Black, IsAntialias = true };
        foreach (var run in Runs(text))
        {
            using var font = FontOf(run.Typeface, size);
            canvas.DrawText(run.Text, x, baseline, font, paint);
            x += font.MeasureText(run.Text);
        }
    }

    /// <summary>The same for a text that is turned anticlockwise about the point.</summary>
    public static void DrawTurned(
        SKCanvas canvas,
        string text,
        SKPoint at,
        float size,
        SKTextAlign align,
        float degrees,
        SKColor? color = null
    )
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.RotateDegrees(-degrees, at.X, at.Y);
        Draw(canvas, text, at, size, align, color);
    }

    // Without hinting, a text has the same width in the picture and in the PDF.
    private static SKFont FontOf(SKTypeface typeface, float size) =>
        new(typeface, size)
        {
            Hinting = SKFontHinting.None,
            Subpixel = true,
            LinearMetrics = true,
        };

    private static float WidthOf((string Text, SKTypeface Typeface) run, float size)
    {
        using var font = FontOf(run.Typeface, size);
        return font.MeasureText(run.Text);
    }

    private static SKTypeface? TypefaceWith(Rune letter) =>
        EmbeddedFont.Typeface.ContainsGlyph(letter.Value) ? EmbeddedFont.Typeface : SystemFonts.With(letter.Value);

    // The stretches of a text that one font can draw.
    private static List<(string Text, SKTypeface Typeface)> Runs(string text)
    {
        var runs = new List<(string Text, SKTypeface Typeface)>();
        foreach (var letter in text.EnumerateRunes())
        {
            var typeface = TypefaceWith(letter) ?? EmbeddedFont.Typeface;
            if (runs.Count > 0 && runs[^1].Typeface == typeface)
                runs[^1] = (runs[^1].Text + letter, typeface);
            else
                runs.Add((letter.ToString(), typeface));
        }

        return runs;
    }
}
