namespace ThzRepro;

/// <summary>A ray's directions at both ends.</summary>
internal readonly record struct RayPath(Direction Arrival, Direction Departure);

/// <summary>One direction cosine that the arrays can resolve, and where each element lies along it, in wavelengths from the middle.</summary>
internal sealed record RayAxis(bool AtReceiver, bool Vertical, int Elements, double Spacing, double[] Positions)
{
    public double Of(RayPath path) => (AtReceiver ? path.Arrival : path.Departure) is var direction && Vertical ? direction.CosY : direction.CosX;

    /// <summary>Changes this cosine of a path, and leaves the others.</summary>
    public RayPath Change(RayPath path, Func<double, double> change)
    {
        var old = AtReceiver ? path.Arrival : path.Departure;
        var changed = Vertical ? old with { CosY = change(old.CosY) } : old with { CosX = change(old.CosX) };
        return AtReceiver ? path with { Arrival = changed } : path with { Departure = changed };
    }
}

/// <summary>The two arrays, and the up to four cosines that describe a ray between them.</summary>
internal sealed class RayGeometry(AntennaArray receiver, AntennaArray transmitter)
{
    public AntennaArray Receiver { get; } = receiver;

    public AntennaArray Transmitter { get; } = transmitter;

    public IReadOnlyList<RayAxis> Axes { get; } = [.. AxesOf(receiver, atReceiver: true), .. AxesOf(transmitter, atReceiver: false)];

    public static RayGeometry Of(Observation observation) => new(observation.ReceiveGrid.Array, observation.TransmitGrid.Array);

    /// <summary>The factor that turns a gain referred to the middle of both arrays into one referred to their first elements.</summary>
    public Complex Centring(RayPath path, double relativeFrequency) =>
        Receiver.Centring(path.Arrival, relativeFrequency) * Transmitter.Centring(path.Departure, relativeFrequency).Conjugate();

    private static IEnumerable<RayAxis> AxesOf(AntennaArray array, bool atReceiver)
    {
        var positions = ValueList.Build(array.Count, array.Position);
        if (array.Columns > 1)
            yield return new(atReceiver, Vertical: false, array.Columns, array.Spacing, [.. positions.Select(position => position.X)]);
        if (array.Rows > 1)
            yield return new(atReceiver, Vertical: true, array.Rows, array.Spacing, [.. positions.Select(position => position.Y)]);
    }
}
