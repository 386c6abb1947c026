using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>Marks a page as a preview: with a banner, and across the plot, so that no cropping removes it.</summary>
internal static class PreviewMark
{
    private const float BannerHeight = 32;
    private const float BannerSize = 18;
    private const float StampSize = 80;
    private const float StampDegrees = 25;

    private static readonly SKColor Red = SKColor.Parse("#B2182B");
    private static readonly SKColor FaintRed = Red.WithAlpha(45);

    public static Page On(Page page, string banner)
    {
        return page with { Parts = [new(BannerHeight, DrawBanner), .. page.Parts, new(Height: 0, DrawStamp)] };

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

        // The stamp is the last part, so the origin lies at the foot of the page.
        void DrawStamp(SKCanvas canvas)
        {
            var middle = new SKPoint(page.Width / 2, -page.Height / 2);
            canvas.RotateDegrees(-StampDegrees, middle.X, middle.Y);
            Lettering.Draw(canvas, "PREVIEW", middle, StampSize, SKTextAlign.Center, FaintRed);
        }
    }
}
