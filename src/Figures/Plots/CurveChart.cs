using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>A result with one swept setting, as panels of curves.</summary>
internal sealed class CurveChart : Chart
{
    public const float MarkTextSize = 13;

    public CurveChart(Result result)
        : base(result, Figures.Panels.Of(result))
    {
        Sweep = new SweepAxis(result, Layout.HorizontalSteps);
        Frame = Layout.FrameFor(Sweep.Axis, MetricAxis.ForCurves(result, Layout.VerticalSteps));
    }

    public static Pen MarkPen { get; } = Pen.Neutral with { Dash = new("mark", [3, 3]) };

    public SweepAxis Sweep { get; }

    public override Frame Frame { get; }

    protected override string FlagMark => "Ring or thin line";

    public override string SmallPrint
    {
        get
        {
            var hasBands = Result.Plan.Experiment.Trials > 1 && Result.FlaggedPoints < Result.Points.Count;
            return hasBands && Result.Spec.Appearance.ShowsBands
                ? $"{Result.Provenance}, 95 % bands"
                : Result.Provenance;
        }
    }

    /// <summary>
    /// How far below the top of the box a mark's line ends. They take turns, so that no texts overlap.
    /// </summary>
    public static float DepthOfMark(int index) => 3 + 17 * (index % 2);

    public Curve CurveOf(PanelEntry entry) => new(Result, Sweep, entry.Series);

    /// <summary>The places along both axes of those published values that lie within the plot.</summary>
    public IEnumerable<(double X, double Y)> PlacesOf(PublishedPoints points)
    {
        var vertical = Frame.Vertical;
        var places = points.At.Zip(points.Values, (at, value) =>
            (X: Sweep.PlaceOfValue(at), Y: ChartAxis.PlaceOf(value, vertical.IsLogarithmic))
        );
        return places.Where(place => Frame.Horizontal.Contains(place.X) && vertical.Contains(place.Y));
    }

    protected override void DrawPanel(SKCanvas canvas, Panel panel)
    {
        Frame.Draw(canvas);
        using var clip = Frame.Clip(canvas);

        // All bands come first, so that none lies over another curve's line.
        var curves = panel.Entries.Select(entry => (Curve: CurveOf(entry), entry.Pen)).ToList();
        foreach (var (curve, pen) in curves)
            DrawIntervals(canvas, curve, pen);
        foreach (var (curve, pen) in curves)
            DrawLine(canvas, curve, pen);
        foreach (var (points, pen) in panel.Published)
        {
            foreach (var (x, y) in PlacesOf(points))
                pen.DrawMarker(canvas, Frame.At(x, y));
        }

        DrawMarks(canvas);
    }

    private SKPoint At(int point, double value) => Frame.At(Sweep.X(point), Frame.Vertical.DrawnPlaceOf(value));

    private SKPoint MeanAt(int point) => At(point, Result.Points[point].Value);

    private SKPoint LowAt(int point) => At(point, Result.Points[point].Low);

    private SKPoint HighAt(int point) => At(point, Result.Points[point].High);

    private void DrawIntervals(SKCanvas canvas, Curve curve, Pen pen)
    {
        foreach (var stretch in curve.Bands)
            pen.DrawBand(canvas, [.. stretch.Select(LowAt), .. stretch.Select(HighAt).Reverse()]);

        var solid = pen with { Dash = Dash.Solid };
        foreach (var point in curve.Bars)
            solid.DrawLine(canvas, [LowAt(point), HighAt(point)], Curve.BarWidth, Curve.BarOpacity);
    }

    private void DrawLine(SKCanvas canvas, Curve curve, Pen pen)
    {
        foreach (var stretch in curve.FlaggedStretches)
            pen.DrawLine(canvas, Array.ConvertAll(stretch, MeanAt), curve.LineWidth / 2, Curve.FaintOpacity);
        foreach (var stretch in curve.SoundStretches)
            pen.DrawLine(canvas, Array.ConvertAll(stretch, MeanAt), curve.LineWidth);
        foreach (var point in curve.Marked)
            pen.DrawMarker(canvas, MeanAt(point));
        foreach (var point in curve.Ringed)
            pen.DrawRing(canvas, MeanAt(point));
    }

    private void DrawMarks(SKCanvas canvas)
    {
        foreach (var (index, mark) in Sweep.Marks.Index())
        {
            var foot = Frame.At(mark.Place, Frame.Vertical.Low);
            var top = Frame.Box.Top + DepthOfMark(index);
            MarkPen.DrawLine(canvas, [foot, new(foot.X, top)], width: 1);
            Lettering.Draw(canvas, mark.Text, new(foot.X + 4, top + MarkTextSize / 2), MarkTextSize, SKTextAlign.Left);
        }
    }
}
