namespace ThzRepro;

/// <summary>One plane wave. It adds gain · a_r(arrival) a_t(departure)ᴴ to each slice of H, with unit-norm responses.</summary>
public sealed record Ray
{
    internal Ray(Direction arrival, Direction departure, IEnumerable<Complex> gains) => (Arrival, Departure, Gains) = (arrival, departure, gains.ToValueList());

    /// <summary>The direction at the receiver.</summary>
    public Direction Arrival { get; }

    /// <summary>The direction at the transmitter.</summary>
    public Direction Departure { get; }

    /// <summary>The complex gain in each slice. The ray's delay is the slope of its phase over the subcarriers.</summary>
    public IReadOnlyList<Complex> Gains { get; }
}
