using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>
/// The rays that an estimator found, as rings over a heat map of the dense part's power. The axes are the cosines along
/// the rows of both arrays. The power of a planar array is summed over its other cosine.
/// </summary>
internal sealed class DirectionChart
{
    // The colours cover this many decibels below the highest cell, and the rings' sizes this many below the largest.
    private const double MapRange = 30;
    private const double RingRange = 40;
    private const float LeastRadius = 2.5f;
    private const float MostRadius = 13;

    private const int TickSteps = 4;
    private const string RingColour = "#FF5533";

    private readonly IReadOnlyList<EstimatedRay> rays;
    private readonly AngularPower? dense;
    private readonly AntennaArray[] arrays;
    private readonly PageLayout layout;
    private readonly Panel panel = new("", []);
    private readonly ChartAxis bar = ChartAxis.Of("Dense power over its peak (dB)", -MapRange, 0, false, mostSteps: 6);
    private readonly Frame frame;

    public DirectionChart(MeasuredEstimation.Rays found, Observation link)
    {
        rays = found.Specular.Rays;
        dense = found.Adaptive is { DenseShare: > 0 } ? found.Adaptive.DensePower : null;
        arrays = [link.ReceiveGrid.Array, link.TransmitGrid.Array];
        layout = new PageLayout(new Appearance { Legend = LegendPlace.None }, [panel]);

        var departure = ChartAxis.Of("Cosine of departure", -1, 1, isLogarithmic: false, TickSteps);
        var arrival = ChartAxis.Of("Cosine of arrival", -1, 1, isLogarithmic: false, TickSteps);
        frame = layout.FrameFor(departure, arrival, dense is null ? 0 : ColourBar.RoomFor(bar));
    }

    public Page PageWith(string title)
    {
        var parts = layout.Stack(title, frame, (canvas, _) => Draw(canvas));
        var ofRays = rays.Count == 0 ? "No ray stands out." : $"Rings are rays. Their sizes span {RingRange} dB.";
        var ofDense = dense is null ? " No dense part was found." : "";
        parts.Add(layout.SmallPrint(ofRays + ofDense));
        if (arrays.Any(array => array.Spacing > 0.5) || rays.Any(ray => ray.IsAmbiguous))
            parts.Add(layout.SmallPrint("At this spacing directions have aliases. One of each is shown."));
        if (arrays.Any(array => array.Columns == 1))
            parts.Add(layout.SmallPrint("An array with one element in a row sees no cosine. It is shown as 0."));
        if (arrays.Any(array => array.IsPlanar))
            parts.Add(layout.SmallPrint("Only the cosine along an array's rows, its first axis, is shown."));
        if (rays.Any(ray => double.IsFinite(ray.Ray.ArrivalRange) || double.IsFinite(ray.Ray.DepartureRange)))
            parts.Add(layout.SmallPrint("The rays' ranges are not shown."));
        return new Page(layout.Width, parts);
    }

    // These are the lower and the upper cosine of a column of a grid. A single element sees all directions as one.
    private static (double Low, double High) Span(AngularGrid grid, int column)
    {
        if (grid.Columns == 1)
            return (-1, 1);

        var halfStep = (grid.DirectionOf(1).CosX - grid.DirectionOf(0).CosX) / 2;
        var centre = grid.DirectionOf(column).CosX;

        // The last cell also stands for the end of the axis.
        return (centre - halfStep, centre + (column == grid.Columns - 1 ? 2 : 1) * halfStep);
    }

    private static double[,] ByColumns(AngularPower power)
    {
        var sums = new double[power.ReceiveGrid.Columns, power.TransmitGrid.Columns];
        for (var departure = 0; departure < power.TransmitGrid.Count; departure++)
        {
            var column = departure % power.TransmitGrid.Columns;
            for (var arrival = 0; arrival < power.ReceiveGrid.Count; arrival++)
                sums[arrival % power.ReceiveGrid.Columns, column] += power.At(arrival, departure);
        }

        return sums;
    }

    private static double ShareOfRange(double power, double peak, double range) =>
        power > 0 ? Math.Max(0, 1 + 10 * Math.Log10(power / peak) / range) : 0;

    private static double PowerOf(EstimatedRay ray) => ray.Ray.Gains.Average(gain => gain.Magnitude * gain.Magnitude);

    private void Draw(SKCanvas canvas)
    {
        if (dense is not null)
        {
            DrawMap(canvas, dense);
            ColourBar.Draw(canvas, bar, frame, layout.Width);
        }

        frame.Draw(canvas, withGrid: dense is null);
        var pen = Pen.Neutral with { Color = RingColour };
        var peak = rays.Select(PowerOf).DefaultIfEmpty().Max();
        foreach (var ray in rays)
        {
            var radius = LeastRadius + (MostRadius - LeastRadius) * (float)ShareOfRange(PowerOf(ray), peak, RingRange);
            var centre = frame.At(ray.Ray.Departure.CosX, ray.Ray.Arrival.CosX);

            // Two thin rings make one that shows on any colour.
            pen.DrawRing(canvas, centre, radius);
            pen.DrawRing(canvas, centre, radius + Pen.RingLineWidth);
        }
    }

    private void DrawMap(SKCanvas canvas, AngularPower power)
    {
        using var clip = frame.Clip(canvas);
        var sums = ByColumns(power);
        var peak = sums.Cast<double>().Max();
        for (var departure = 0; departure < power.TransmitGrid.Columns; departure++)
        {
            var (left, right) = Span(power.TransmitGrid, departure);
            for (var arrival = 0; arrival < power.ReceiveGrid.Columns; arrival++)
            {
                var (bottom, top) = Span(power.ReceiveGrid, arrival);
                var topLeft = frame.At(left, top);
                var bottomRight = frame.At(right, bottom);
                var share = ShareOfRange(sums[arrival, departure], peak, MapRange);
                ColourBar.Fill(canvas, new(topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y), share);
            }
        }
    }
}
