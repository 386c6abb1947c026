using ScottPlot;

namespace ThzRepro.Figures;

/// <summary>The hybrid transceiver: the transmitter from left to right along the top, and the receiver back along the bottom.</summary>
internal static class BlockDiagram
{
    private const float Height = 420;
    private const double TransmitterY = 100, ReceiverY = 310;
    private static readonly Color Digital = Color.FromHex("#D9EAF5"), Analog = Color.FromHex("#FBE9CC"), Ink = Colors.Black;

    public static Page Page { get; } = new([(Height, Draw)]);

    private static Plot Draw()
    {
        var sheet = Page.NewSheet(Height);
        End(sheet, TransmitterY, "Transmitter", "precoder", "F", "T", "x", outwards: true);
        End(sheet, ReceiverY, "Receiver", "combiner", "W", "R", "y", outwards: false);

        Box(sheet, 372, 205, 126, 48, Colors.White, "THz channel H", "LoS + reflections");
        Arrow(sheet, 460, TransmitterY + 52, 460, 181);
        Arrow(sheet, 460, 229, 460, ReceiverY - 58);

        Box(sheet, 62, 205, 236, 48, Digital, "Sparse channel estimate", "from pilots, by OMP or BL");
        Arrow(sheet, 107, 181, 107, TransmitterY + 55);
        Arrow(sheet, 107, 229, 107, ReceiverY - 55);
        Arrow(sheet, 205, ReceiverY - 53, 205, 229);
        Page.Write(sheet, "feedback", 113, 168, 13, Alignment.MiddleLeft);
        Page.Write(sheet, "pilots", 211, 243, 13, Alignment.MiddleLeft);
        return sheet;
    }

    private static void End(Plot sheet, double y, string title, string role, string matrix, string end, string signal, bool outwards)
    {
        Page.Write(sheet, title, 6, outwards ? 16 : Height - 16, 16, Alignment.MiddleLeft);
        Box(sheet, 62, y, 90, 110, Digital, "Baseband", role, "");
        Box(sheet, 262, y, 136, 110, Analog, $"Analog {role}", "(phase shifters)", "");
        Symbol(sheet, matrix, "BB", 102, y + 22);
        Symbol(sheet, matrix, "RF", 325, y + 22);
        foreach (var row in new[] { y - 38, y + 38 })
        {
            Box(sheet, 170, row, 72, 30, Analog, "RF chain");
            foreach (var (from, to) in new[] { (22, 62), (152, 170), (242, 262) })
                Arrow(sheet, outwards ? from : to, row, outwards ? to : from, row);
            Line(sheet, [398, 460, 460, 450, 470, 460], [row + 10, row + 10, row, row - 14, row - 14, row]);
        }

        var countsY = outwards ? y - 66 : y + 66;
        foreach (var (x, index) in new[] { (40, "S"), (206, "RF"), (460, end) })
        {
            Page.Write(sheet, "⋮", x, y, 18, Alignment.MiddleCenter);
            Symbol(sheet, "N", index, x - 2, countsY);
        }

        Page.Write(sheet, signal, 12, y, 16, Alignment.MiddleCenter);
    }

    private static void Box(Plot sheet, double left, double y, double width, double height, Color fill, params string[] lines)
    {
        var box = sheet.Add.Rectangle(left, left + width, y - height / 2, y + height / 2);
        (box.FillColor, box.LineColor, box.LineWidth) = (fill, Ink, 1.3f);
        foreach (var (index, line) in lines.Index())
            Page.Write(sheet, line, left + width / 2, y + 19 * (index - (lines.Length - 1) / 2.0), EmbeddedFont.Fitted(line, 14, (float)width - 8), Alignment.MiddleCenter);
    }

    private static void Symbol(Plot sheet, string letter, string index, double x, double y)
    {
        Page.Write(sheet, letter, x + 2, y, 16, Alignment.MiddleRight);
        Page.Write(sheet, index, x + 2, y + 5, 11, Alignment.MiddleLeft);
    }

    private static void Line(Plot sheet, double[] xs, double[] ys) => new Pen(Ink, MarkerShape.None, []).DrawLine(sheet, xs, ys, 1.3f);

    // Along an axis only.
    private static void Arrow(Plot sheet, double x0, double y0, double x1, double y1)
    {
        double dx = Math.Sign(x1 - x0), dy = Math.Sign(y1 - y0);
        Line(sheet, [x0, x1], [y0, y1]);
        Line(sheet, [x1 - 7 * dx - 4 * dy, x1, x1 - 7 * dx + 4 * dy], [y1 - 7 * dy - 4 * dx, y1, y1 - 7 * dy + 4 * dx]);
    }
}
