namespace ThzRepro;

/// <summary>A ray's directions at both ends.</summary>
internal readonly record struct RayPath(Direction Arrival, Direction Departure)
{
    /// <summary>Its delay in periods of the carrier. Only a <see cref="GainLaw"/> with a band reads it.</summary>
    public double Delay { get; init; }
}
