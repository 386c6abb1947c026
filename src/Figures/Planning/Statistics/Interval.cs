namespace ThzRepro.Figures;

/// <summary>A value with its 95 % interval, whose ends are NaN after a single trial.</summary>
internal readonly record struct Interval(double Value, double Low, double High)
{
    /// <summary>Whether a few trials carry the value, so that the truth may lie far outside the interval.</summary>
    public bool RestsOnFewTrials { get; init; }
}
