namespace ThzRepro;

/// <summary>The receiver or the transmitter, for code that treats both alike.</summary>
internal readonly record struct LinkEnd(bool IsReceiver)
{
    public static LinkEnd Receiver => new(IsReceiver: true);

    public static LinkEnd Transmitter => new(IsReceiver: false);

    public AntennaArray ArrayOf(RayGeometry geometry) => IsReceiver ? geometry.Receiver : geometry.Transmitter;

    public Direction DirectionOf(RayPath path) => IsReceiver ? path.Arrival : path.Departure;

    public bool Has(RayAxis axis) => axis.End == this;

    /// <summary>The path with another direction at this end.</summary>
    public RayPath Turned(RayPath path, Direction direction) =>
        IsReceiver ? path with { Arrival = direction } : path with { Departure = direction };
}
