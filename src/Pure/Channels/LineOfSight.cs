namespace ThzRepro;

/// <summary>
/// The line of sight between two arrays, from the distance of each pair of elements. It is no product of two responses,
/// so between large arrays its rank is above one.
/// </summary>
/// <remarks>
/// A ray's directions leave open how the arrays are turned about the line between them. Here their rows lie in one
/// plane with that line.
/// </remarks>
internal static class LineOfSight
{
    /// <summary>What takes the place of a_r a_tᴴ for a ray with a range. It tends to that as the range grows.</summary>
    public static ComplexMatrix Matrix(AntennaArray receiver, AntennaArray transmitter, Ray ray, double frequency)
    {
        var range = ray.DepartureRange;
        var atReceiver = receiver.Positions.Select(position => InLinkFrame(position, ray.Arrival)).ToArray();
        var atTransmitter = transmitter.Positions.Select(position => InLinkFrame(position, ray.Departure)).ToArray();
        var ofFirstPair = atReceiver[0].Along - atTransmitter[0].Along;
        var amplitude = 1 / Math.Sqrt((double)receiver.Count * transmitter.Count);

        Complex Entry(int row, int column)
        {
            var along = atReceiver[row].Along - atTransmitter[column].Along;
            var aside = atReceiver[row].Aside.From(atTransmitter[column].Aside);

            // This is the distance less the range, in a form that does not cancel.
            var excessOfSquare = 2 * range * along + along * along + aside.SquaredLength;
            var excess = excessOfSquare / (Math.Sqrt(range * range + excessOfSquare) + range);
            return amplitude * PortableMath.CisPi(-2 * frequency * (excess - ofFirstPair));
        }

        return ComplexMatrix.Create(receiver.Count, transmitter.Count, Entry);
    }

    // An element's coordinates along the line of sight, and at right angles to it.
    private static (double Along, Position Aside) InLinkFrame(Position position, Direction direction)
    {
        var (cosX, cosY) = (direction.CosX, direction.CosY);
        var sinX = Math.Sqrt(Math.Max(0, 1 - cosX * cosX));
        if (sinX == 0)
            return (position.Along(direction), new(0, position.Y));

        var cosToBroadside = Math.Sqrt(Math.Max(0, 1 - cosX * cosX - cosY * cosY));
        var inPlaneOfRows = position.X * sinX - position.Y * cosX * cosY / sinX;
        return (position.Along(direction), new(inPlaneOfRows, position.Y * cosToBroadside / sinX));
    }
}
