namespace ThzRepro.Figures;

internal enum RayUnitKind
{
    /// <summary>The header names no unit.</summary>
    None,

    /// <summary>The header names a unit that we do not know, or two different ones.</summary>
    Unknown,
    Angle,
    Time,
    Decibels,
    Linear,

    /// <summary>A linear unit that only a power can have.</summary>
    Watts,
    Complex,
}

/// <summary>The unit of a column of rays.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Name">Its name in a sentence.</param>
/// <param name="PerBase">How many of it make a half turn, a second or a watt.</param>
internal sealed record RayUnit(RayUnitKind Kind, string Name, double PerBase = 1)
{
    public static RayUnit None { get; } = new(RayUnitKind.None, "");
    public static RayUnit Unknown { get; } = new(RayUnitKind.Unknown, "");
    public static RayUnit Degrees { get; } = new(RayUnitKind.Angle, "degrees", 180);
    public static RayUnit Radians { get; } = new(RayUnitKind.Angle, "radians", Math.PI);
    public static RayUnit Decibels { get; } = new(RayUnitKind.Decibels, "dB");
    public static RayUnit Complex { get; } = new(RayUnitKind.Complex, "");

    /// <summary>The units by their spellings in lower case.</summary>
    public static IReadOnlyDictionary<string, RayUnit> BySpelling { get; } = ListSpellings();

    private static Dictionary<string, RayUnit> ListSpellings()
    {
        var units = new Dictionary<string, RayUnit>();
        Add(Degrees, "deg degs degree degrees");
        Add(Radians, "rad rads radian radians");
        Add(new(RayUnitKind.Time, "seconds"), "s sec secs second seconds");
        Add(new(RayUnitKind.Time, "ms", 1e3), "ms msec milliseconds");
        Add(new(RayUnitKind.Time, "µs", 1e6), "us usec microseconds");
        Add(new(RayUnitKind.Time, "ns", 1e9), "ns nsec nanoseconds");
        Add(new(RayUnitKind.Time, "ps", 1e12), "ps psec picoseconds");
        Add(Decibels, "db");
        Add(new(RayUnitKind.Decibels, "dBW, for 1 W sent"), "dbw");
        Add(new(RayUnitKind.Decibels, "dBm, for 1 W sent", 1e3), "dbm");
        Add(new(RayUnitKind.Watts, "W, for 1 W sent"), "w watt watts");
        Add(new(RayUnitKind.Watts, "mW, for 1 W sent", 1e3), "mw");
        Add(new(RayUnitKind.Linear, "linear units"), "lin linear");
        Add(Complex, "complex");
        return units;

        void Add(RayUnit unit, string spellings)
        {
            foreach (var spelling in spellings.Split(' '))
                units.Add(spelling, unit);
        }
    }
}
