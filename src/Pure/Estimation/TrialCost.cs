using static System.FormattableString;

namespace ThzRepro;

/// <summary>
/// A rough guess of what one trial of one point takes on one thread. It is made from the sizes alone, and serves only
/// to warn of long or large work. Its constants are fitted to the times in docs/performance.md.
/// </summary>
internal readonly record struct TrialCost(double Seconds, double Bytes)
{
    private const double ManySeconds = 20;
    private const double ManyBytes = 1e9;

    private const double MeasurementsOfSystemI = 576;

    // A search for rays ends early if the channel has no more than these.
    private const int FewRays = 32;

    public bool IsHeavy => Seconds >= ManySeconds || Bytes >= ManyBytes;

    /// <summary>This cost of a method, together with that of drawing the channel.</summary>
    public TrialCost WithChannel(ProblemSize size)
    {
        var entries = (double)size.ReceiveGrid.Array.Count * size.TransmitGrid.Array.Count * size.Slices;
        return new(Seconds + 5e-7 * entries, Bytes + 70 * entries);
    }

    /// <summary>For a method that factorises a matrix with a row and a column for each measurement.</summary>
    public static TrialCost OfCubic(ProblemSize size, double secondsOnSystemI, int repeats)
    {
        var ratio = size.Measurements / MeasurementsOfSystemI;
        return new(secondsOnSystemI * ratio * ratio * ratio * repeats, 8.0 * size.Measurements * size.Measurements);
    }

    /// <summary>For a search for rays, given its time for each measurement on a channel of many rays.</summary>
    public static TrialCost OfRaySearch(ProblemSize size, double secondsWithManyRays)
    {
        var seconds = size.Rays is > 0 and <= FewRays ? 4e-5 : secondsWithManyRays;
        return new(seconds * size.AllMeasurements, 1300 * size.AllMeasurements);
    }

    /// <summary>For a bound, which keeps several products for each pair of rays.</summary>
    public static TrialCost OfBound(ProblemSize size, double secondsOfSubcarrier) =>
        new(secondsOfSubcarrier * size.Subcarriers, 1400.0 * size.Rays * size.Rays);

    /// <summary>A sentence that gives this cost of a method, and the sizes that bring it about.</summary>
    public string Explain(string name, Traits.OfMethod traits, ProblemSize size)
    {
        var load = traits.Role switch
        {
            Traits.Role.Estimator => size.Pilots,
            Traits.Role.Bound => $"{size.Rays} rays",
            _ => $"{size.ReceiveGrid.Array.Count} × {size.TransmitGrid.Array.Count} antennas",
        };
        if (size.Subcarriers > 1)
            load += $" on {size.Subcarriers} subcarriers";
        if (size.Slices > size.Subcarriers)
            load += $" in {size.Slices / size.Subcarriers} blocks";

        var condition = traits.FindsRays && size.Rays == 0 ? ", if the channel has many rays" : "";
        return $"With {load}, one trial of {name} can take roughly {Describe()} on each thread{condition}.";
    }

    private string Describe()
    {
        var time = Seconds switch
        {
            < 90 => Invariant($"{Math.Ceiling(Seconds)} s"),
            < 90 * 60 => Invariant($"{Seconds / 60:F0} min"),
            _ => Invariant($"{Seconds / 3600:F0} h"),
        };
        return Bytes < ManyBytes / 2 ? time : Invariant($"{time} and {Bytes / 1e9:F1} GB");
    }
}
