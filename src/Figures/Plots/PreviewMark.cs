using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>Marks a page as a preview: with a banner, and across each panel, so that no cropping removes it.</summary>
internal static class PreviewMark
{
    private const float BannerHeight = 32;
    private const float BannerSize = 18;
    private const float StampSize = 64;
    private const float StampDegrees = 20;

    private static readonly SKColor Red = SKColor.Parse("#B2182B");
    private static readonly SKColor FaintRed = Red.WithAlpha(45);

    public static Page On(Page page, string banner)
    {
        return page with { Parts = [new(BannerHeight, DrawBanner), .. page.Parts.Select(Stamped)] };

        void DrawBanner(SKCanvas canvas)
        {
            using var paint = new SKPaint { Color = Red };
            canvas.DrawRect(0, 0, page.Width, BannerHeight, paint);
            var size = Lettering.SizeThatFits(banner, BannerSize, page.Width - BannerHeight);
            Lettering.Draw(
                canvas,
                banner,
                new(page.Width / 2, BannerHeight / 2),
                size,
                SKTextAlign.Center,
                SKColors.White
            );
        }

        // The titles and notes have no room for a stamp.
        PagePart Stamped(PagePart part) =>
            part.Height < 2 * StampSize ? part : new(part.Height, canvas => DrawStamped(canvas, part));

        void DrawStamped(SKCanvas canvas, PagePart part)
        {
            part.Draw(canvas);
            var middle = new SKPoint(page.Width / 2, part.Height / 2);
            Lettering.DrawTurned(canvas, "PREVIEW", middle, StampSize, SKTextAlign.Center, StampDegrees, FaintRed);
        }
    }
}
