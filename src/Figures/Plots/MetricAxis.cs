namespace ThzRepro.Figures;

/// <summary>Makes the axis of the metric: the vertical one of curves, or the colour bar of a heat map.</summary>
internal static class MetricAxis
{
    private const double MostDecades = 12;
    private const double MarginShare = 0.04;
    private const double MarginAroundOneValue = 0.5;

    // Values that are closer than this share of their size differ by rounding alone.
    private const double RoundingShare = 1e-9;

    /// <summary>An axis with room for the curves and their bands.</summary>
    public static ChartAxis ForCurves(Result result, int mostSteps) =>
        Of(result, ValuesThatNeedRoom(result), MarginShare, mostSteps);

    /// <summary>An axis from the lowest point to the highest.</summary>
    public static ChartAxis ForColours(Result result, int mostSteps) =>
        Of(result, result.Points.Select(point => point.Value), marginShare: 0, mostSteps);

    private static bool IsLogarithmic(Result result) =>
        result.Spec.Appearance.IsLogarithmic(result.Plan.Experiment.Metric);

    private static ChartAxis Of(Result result, IEnumerable<double> values, double marginShare, int mostSteps)
    {
        var isLogarithmic = IsLogarithmic(result);
        var label = result.Spec.Appearance.MetricLabel ?? result.Plan.Experiment.Metric.Label;
        var stated = result.Spec.YRange.Select(end => ChartAxis.PlaceOf(end, isLogarithmic)).ToArray();
        if (stated is [var low, var high] && double.IsFinite(low) && low < high)
            return ChartAxis.Of(label, low, high, isLogarithmic, mostSteps);

        var places = values.Select(value => ChartAxis.PlaceOf(value, isLogarithmic));
        var finite = places.Where(double.IsFinite).DefaultIfEmpty(0).ToArray();
        var highest = finite.Max();
        var lowest = isLogarithmic ? Math.Max(finite.Min(), highest - MostDecades) : finite.Min();
        var isOneValue = highest - lowest <= RoundingShare * Math.Abs(highest);
        var margin = isOneValue ? MarginAroundOneValue : marginShare * (highest - lowest);
        return ChartAxis.Of(label, lowest - margin, highest + margin, isLogarithmic, mostSteps);
    }

    private static IEnumerable<double> ValuesThatNeedRoom(Result result)
    {
        foreach (var value in result.Spec.Published.SelectMany(points => points.Values))
            yield return value;

        foreach (var point in result.Points)
        {
            yield return point.Value;

            // On a logarithmic axis a band may reach down without end, and a flagged point has no band.
            if (IsLogarithmic(result) || point.RestsOnFewTrials || !result.Spec.Appearance.ShowsBands)
                continue;

            yield return point.Low;
            yield return point.High;
        }
    }
}
