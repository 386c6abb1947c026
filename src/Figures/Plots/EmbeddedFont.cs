using ScottPlot;
using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>DejaVu Sans, carried in this assembly. On a machine with no fonts all text would otherwise be silently blank.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    /// <summary>A name of our own, so that no installed font can stand in for it.</summary>
    public const string Name = "ThzRepro Sans";

    private static readonly SKTypeface Typeface = SKTypeface.FromStream(typeof(EmbeddedFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    private static readonly Lazy<bool> Installed = new(() =>
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        return true;
    });

    public static void Install() => _ = Installed.Value;

    public static float WidthOf(string text, float size)
    {
        using var font = new SKFont(Typeface, size);
        return font.MeasureText(text);
    }

    /// <summary>The size, at most the one wanted, at which a text fits a width.</summary>
    public static float Fitted(string text, float size, float width) => Math.Min(size, size * width / Math.Max(1, WidthOf(text, size)));

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) => fontName == Name ? Typeface : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Name ? Typeface : null;
}
