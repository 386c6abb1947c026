namespace ThzRepro.Figures;

/// <summary>The ranges of a file's rays, in wavelengths. A ray without one is a plane wave at that end.</summary>
internal sealed class StoredRanges(Dictionary<string, NamedArray> arrays, AxisLayout perRay)
{
    private readonly LaidOutArray? atReceiver = Find(arrays, "ray_range_rx", perRay);
    private readonly LaidOutArray? atTransmitter = Find(arrays, "ray_range_tx", perRay);
    private readonly LaidOutArray? lineOfSight = Find(arrays, "ray_line_of_sight", perRay);

    public static IReadOnlyList<string> Variables { get; } = ["ray_range_rx", "ray_range_tx", "ray_line_of_sight"];

    public bool Exist => atReceiver is not null || atTransmitter is not null;

    /// <exception cref="BadInputException">A range is below one wavelength.</exception>
    public void Check(int trial, int ray)
    {
        foreach (var ranges in new[] { atReceiver, atTransmitter }.OfType<LaidOutArray>())
        {
            var range = RangeIn(ranges, trial, ray);
            if (range >= 1)
                continue;

            const string Allowed = "in wavelengths, at least 1, or infinite for a plane wave";
            throw Require.Refusal(ranges.PlaceOf(ranges.ElementOf(trial, ray)), NumberText.Of(range), Allowed);
        }
    }

    /// <summary>A plane ray with the ranges that the file gives it.</summary>
    public Ray AddedTo(Ray plane, int trial, int ray)
    {
        var arrival = RangeIn(atReceiver, trial, ray);
        var departure = RangeIn(atTransmitter, trial, ray);
        var isLineOfSight = lineOfSight?.ValueAt(lineOfSight.ElementOf(trial, ray)).Real == 1;
        return isLineOfSight ? plane.AsLineOfSight(Math.Min(arrival, departure)) : plane.WithRanges(arrival, departure);
    }

    private static LaidOutArray? Find(Dictionary<string, NamedArray> arrays, string name, AxisLayout perRay) =>
        arrays.TryGetValue(name, out var array) ? new(array, perRay) : null;

    private static double RangeIn(LaidOutArray? ranges, int trial, int ray)
    {
        var range = ranges?.ValueAt(ranges.ElementOf(trial, ray)).Real ?? double.NaN;
        return double.IsNaN(range) ? double.PositiveInfinity : range;
    }
}
