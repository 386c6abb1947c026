using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>NAME.cdf.png: the distribution of each series over the trials, at one value of the sweep.</summary>
internal sealed class DistributionChart
{
    /// <summary>What stands between the figure's name and the format's extension.</summary>
    public const string Infix = ".cdf";

    // A page cannot show more steps than this, so a longer run is drawn from evenly spaced ranks.
    private const int MostSteps = 1000;
    private const int MarkersPerCurve = 5;
    private const double MostDecades = 12;
    private const double Margin = 0.03;

    private readonly FigureSpec spec;
    private readonly Metric metric;

    // For each series, the places of its trials along the horizontal axis, in rising order.
    private readonly List<double>[] places;
    private readonly double left;
    private readonly double right;

    private DistributionChart(Result result, int step)
    {
        spec = result.Spec;
        metric = result.Plan.Experiment.Metric;
        places = [.. result.Plan.Experiment.Series.Select(_ => new List<double>())];
        foreach (var (trial, samples) in result.Trials.Index())
        {
            foreach (var (series, ofSeries) in places.Index())
            {
                var point = series * result.Plan.SweepLength + step;
                if (trial < result.Counts[point])
                    ofSeries.Add(PlaceOf(samples[point]));
            }
        }

        Array.ForEach(places, ofSeries => ofSeries.Sort());
        (left, right) = Range();
    }

    private bool IsLogarithmic => spec.Appearance.IsLogarithmic(metric);

    /// <summary>The page for a value of the sweep, as the setting writes it.</summary>
    public static Page Of(Result result, string value)
    {
        var sweep = result.Plan.Experiment.Sweep;
        var chart = new DistributionChart(result, sweep.Values.ToList().IndexOf(value));
        var where = sweep.Setting.Describe(value);
        var title = result.Spec.Title == "" ? $"At {where}" : $"{result.Spec.Title}, at {where}";
        var panels = Panels.Of(result);
        var layout = new PageLayout(result.Spec.Appearance, panels);
        var frame = chart.FrameIn(layout);
        var parts = layout.Stack(title, frame, (canvas, panel) => chart.DrawPanel(canvas, frame, panel));
        if (result.Spec.Appearance.ShowsSmallPrint)
            parts.Add(layout.SmallPrint(result.Provenance));
        return new Page(layout.Width, parts);
    }

    private double PlaceOf(Sample sample)
    {
        var value = TrialTable.ValueOf(sample, metric);
        return IsLogarithmic ? Math.Log10(value) : value;
    }

    private (double Left, double Right) Range()
    {
        var finite = places.SelectMany(ofSeries => ofSeries).Where(double.IsFinite).DefaultIfEmpty(0);
        var highest = finite.Max();
        var lowest = IsLogarithmic ? Math.Max(finite.Min(), highest - MostDecades) : finite.Min();
        var margin = highest > lowest ? Margin * (highest - lowest) : 0.5;
        return (lowest - margin, highest + margin);
    }

    private Frame FrameIn(PageLayout layout)
    {
        var label = spec.Appearance.MetricLabel ?? metric.Label;
        var horizontal = ChartAxis.Of(label, left, right, IsLogarithmic, layout.HorizontalSteps);
        var vertical = ChartAxis.Of(
            "Share of trials at or below (CDF)",
            -Margin,
            1 + Margin,
            isLogarithmic: false,
            layout.VerticalSteps
        );
        return layout.FrameFor(horizontal, vertical);
    }

    private void DrawPanel(SKCanvas canvas, Frame frame, Panel panel)
    {
        frame.Draw(canvas);
        using var clip = frame.Clip(canvas);
        foreach (var entry in panel.Entries)
            DrawCurve(canvas, frame, places[entry.Series], entry.Pen);
    }

    private void DrawCurve(SKCanvas canvas, Frame frame, List<double> sorted, Pen pen)
    {
        // A value beyond the axis, such as an error rate of zero, is drawn just outside it.
        double PlaceOfRank(long rank) => Math.Max(sorted[(int)rank - 1], left - (right - left));

        var corners = new List<SKPoint>();
        var steps = Math.Min(sorted.Count, MostSteps);
        var shareBefore = 0.0;
        for (long step = 1; step <= steps; step++)
        {
            var rank = step * sorted.Count / steps;
            var share = (double)rank / sorted.Count;
            corners.Add(frame.At(PlaceOfRank(rank), shareBefore));
            corners.Add(frame.At(PlaceOfRank(rank), share));
            shareBefore = share;
        }

        pen.DrawLine(canvas, [.. corners]);
        for (var marker = 0; marker < MarkersPerCurve; marker++)
        {
            var share = (marker + 0.5) / MarkersPerCurve;
            var rank = (long)Math.Ceiling(share * sorted.Count);
            pen.DrawMarker(canvas, frame.At(PlaceOfRank(rank), share));
        }
    }
}
