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

    public static TrialCost Of(Method method, ProblemSize size)
    {
        var entries = (double)size.ReceiveGrid.Array.Count * size.TransmitGrid.Array.Count * size.Slices;
        var ofChannel = new TrialCost(5e-7 * entries, 70 * entries);
        var ofMethod = method.IsBuiltIn ? OfBuiltIn(method, size) : default;
        return new(ofChannel.Seconds + ofMethod.Seconds, ofChannel.Bytes + ofMethod.Bytes);
    }

    /// <summary>A warning if the method will be slow or need much memory at this size, and otherwise null.</summary>
    public static string? Warning(Method method, ProblemSize size)
    {
        var cost = Of(method, size);
        if (!cost.IsHeavy)
            return null;

        var load = method.Kind switch
        {
            MethodKind.Estimator => size.Pilots,
            MethodKind.Bound => $"{size.Rays} rays",
            _ => $"{size.ReceiveGrid.Array.Count} × {size.TransmitGrid.Array.Count} antennas",
        };
        if (size.Subcarriers > 1)
            load += $" on {size.Subcarriers} subcarriers";
        if (size.Slices > size.Subcarriers)
            load += $" in {size.Slices / size.Subcarriers} blocks";

        var condition = method.RayFinder is not null && size.Rays == 0 ? ", if the channel has many rays" : "";
        return $"With {load}, one trial of {method.Name} can take roughly {cost.Describe()} on each thread{condition}.";
    }

    private static TrialCost OfBuiltIn(Method method, ProblemSize size)
    {
        var pilots = (double)size.Measurements * size.Slices;
        var hasFewRays = size.Rays is > 0 and <= FewRays;
        return method.Name switch
        {
            "bl" => OfCubic(size, secondsOnSystemI: 0.15, repeats: size.Slices),
            "mbl" => OfCubic(size, secondsOnSystemI: 0.15, repeats: 1),
            "wideband-bl" => OfCubic(size, secondsOnSystemI: 0.15, repeats: size.Subcarriers),
            "focuss" => OfCubic(size, secondsOnSystemI: 0.05, repeats: size.Slices),
            "omp" => OfCubic(size, secondsOnSystemI: 0.003, repeats: size.Slices),
            "amp-sbl" => new(5e-5 * pilots, Bytes: 0),
            "omp-cfar" => new(5e-6 * pilots, Bytes: 0),
            "gridless" or "adaptive" when hasFewRays => new(4e-5 * pilots, 1300 * pilots),
            "gridless" or "adaptive" => new(3e-3 * pilots, 26_000 * pilots),
            "bcrlb" => OfBound(size, secondsOfSubcarrier: 1e-6 * size.Rays * size.Rays),
            "crb" => OfBound(size, secondsOfSubcarrier: 6e-8 * size.Rays * size.Rays * size.Rays),
            _ => default,
        };
    }

    // These factorise a matrix with a row and a column for each measurement.
    private static TrialCost OfCubic(ProblemSize size, double secondsOnSystemI, int repeats)
    {
        var ratio = size.Measurements / MeasurementsOfSystemI;
        return new(secondsOnSystemI * ratio * ratio * ratio * repeats, 8.0 * size.Measurements * size.Measurements);
    }

    // A bound keeps several products for each pair of rays.
    private static TrialCost OfBound(ProblemSize size, double secondsOfSubcarrier) =>
        new(secondsOfSubcarrier * size.Subcarriers, 1400.0 * size.Rays * size.Rays);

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
