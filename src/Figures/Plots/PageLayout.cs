using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>The sizes of a figure's parts, and their order on the page.</summary>
internal sealed class PageLayout
{
    public const float TitleSize = 16;
    public const float PanelTitleSize = 14;
    public const float NoteSize = 13;
    public const float SmallPrintSize = 11;

    /// <summary>The distance between a legend and the edge of the box that it stands in or beside.</summary>
    public const float LegendGap = 6;

    private const float SinglePanelHeight = 370;
    private const float StackedPanelHeight = 280;
    private const float GapBetweenPanels = 12;
    private const float SideMargin = 6;

    // The labels of an axis take about this much of a panel, and each step between ticks needs so much.
    private const float RoomForLabels = 70;
    private const float HorizontalStep = 42;
    private const float VerticalStep = 22;
    private const int LeastSteps = 4;
    private const int MostVerticalSteps = 10;

    // A legend beside the box or inside it takes at most these shares of the panel's width.
    private const float MostShareBeside = 0.4f;
    private const float MostShareInside = 0.5f;

    private readonly IReadOnlyList<Panel> panels;
    private readonly float panelHeight;

    public PageLayout(Appearance appearance, IReadOnlyList<Panel> panels)
    {
        this.panels = panels;
        Width = appearance.Width is { } width ? Page.LengthOf(width) : Page.ColumnWidth;
        var usualHeight = panels.Count == 1 ? SinglePanelHeight : StackedPanelHeight;
        panelHeight = appearance.Height is { } height ? Page.LengthOf(height) : usualHeight;

        // A lone curve needs no legend, unless the file asks for one.
        var hasSeveralCurves = panels.Sum(panel => panel.Legend.Count) > 1;
        LegendPlace = appearance.Legend ?? (hasSeveralCurves ? LegendPlace.Below : LegendPlace.None);
    }

    public float Width { get; }

    public LegendPlace LegendPlace { get; }

    /// <summary>The most steps between ticks that the horizontal axis has room for.</summary>
    public int HorizontalSteps => Math.Max(LeastSteps, (int)((Width - RoomForLabels - RoomOnRight) / HorizontalStep));

    /// <summary>The same for the vertical axis.</summary>
    public int VerticalSteps =>
        Math.Clamp((int)((panelHeight - RoomForLabels) / VerticalStep), LeastSteps, MostVerticalSteps);

    private float RoomOnRight =>
        LegendPlace == LegendPlace.Right ? panels.Max(panel => LegendOf(panel).Size.Width) + LegendGap : 0;

    /// <summary>The frame that all panels have, with room on its right for the legend or for a colour bar.</summary>
    public Frame FrameFor(ChartAxis horizontal, ChartAxis vertical, float? roomOnRight = null) =>
        new(horizontal, vertical, Width, panelHeight, roomOnRight ?? RoomOnRight);

    public ChartLegend LegendOf(Panel panel)
    {
        if (LegendPlace is LegendPlace.Below or LegendPlace.Above)
            return ChartLegend.Across(panel.Legend, Width - SideMargin);

        var share = LegendPlace == LegendPlace.Right ? MostShareBeside : MostShareInside;
        return ChartLegend.Upright(panel.Legend, new(share * Width, panelHeight - RoomForLabels));
    }

    /// <summary>The title, and then each panel with its own title and its legend.</summary>
    public List<PagePart> Stack(string title, Frame frame, Action<SKCanvas, Panel> drawPanel)
    {
        var parts = new List<PagePart>();
        if (title != "")
            parts.Add(Line(title, TitleSize, Width / 2));

        foreach (var (index, panel) in panels.Index())
        {
            if (index > 0)
                parts.Add(new(GapBetweenPanels, _ => { }));
            if (panel.Title != "")
                parts.Add(Line(panel.Title, PanelTitleSize, frame.Box.MidX, padding: 4));
            if (LegendPlace == LegendPlace.Above)
                parts.Add(LegendAcross(panel));
            parts.Add(new(frame.Height, canvas => DrawWithLegend(canvas, panel)));
            if (LegendPlace == LegendPlace.Below)
                parts.Add(LegendAcross(panel));
        }

        return parts;

        void DrawWithLegend(SKCanvas canvas, Panel panel)
        {
            drawPanel(canvas, panel);
            if (LegendPlace is LegendPlace.Below or LegendPlace.Above or LegendPlace.None)
                return;

            var legend = LegendOf(panel);
            legend.Draw(canvas, CornerOf(legend.Size, frame.Box), withBox: LegendPlace != LegendPlace.Right);
        }
    }

    public PagePart SmallPrint(string text) => Line(text, SmallPrintSize, Width / 2, color: SKColor.Parse("#555555"));

    /// <summary>A ring, and a text that says what it means.</summary>
    public PagePart FlagNote(string text)
    {
        const float Height = 24;
        return new(Height, Draw);

        void Draw(SKCanvas canvas)
        {
            var size = Lettering.SizeThatFits(text, NoteSize, Width - Height - SideMargin);
            var left = (Width - Lettering.WidthOf(text, size) - Height) / 2;
            Pen.Neutral.DrawRing(canvas, new(left + Height / 2 - 2, Height / 2));
            Lettering.Draw(canvas, text, new(left + Height, Height / 2), size, SKTextAlign.Left);
        }
    }

    private PagePart Line(string text, float size, float centre, float padding = 10, SKColor? color = null)
    {
        var height = size + padding;
        var room = 2 * (Math.Min(centre, Width - centre) - SideMargin);
        var fitted = Lettering.SizeThatFits(text, size, room);
        return new(height, canvas =>
            Lettering.Draw(canvas, text, new(centre, height / 2), fitted, SKTextAlign.Center, color)
        );
    }

    private PagePart LegendAcross(Panel panel)
    {
        var legend = LegendOf(panel);
        var topLeft = new SKPoint((Width - legend.Size.Width) / 2, 0);
        return new(legend.Size.Height, canvas => legend.Draw(canvas, topLeft, withBox: false));
    }

    // The top left corner of a legend that stands in the box or beside it.
    private SKPoint CornerOf(SKSize legend, SKRect box)
    {
        if (LegendPlace == LegendPlace.Right)
            return new(box.Right + LegendGap, box.Top);

        var isOnLeft = LegendPlace is LegendPlace.TopLeft or LegendPlace.BottomLeft;
        var isOnTop = LegendPlace is LegendPlace.TopLeft or LegendPlace.TopRight;
        var x = isOnLeft ? box.Left + LegendGap : box.Right - LegendGap - legend.Width;
        var y = isOnTop ? box.Top + LegendGap : box.Bottom - LegendGap - legend.Height;
        return new(x, y);
    }
}
