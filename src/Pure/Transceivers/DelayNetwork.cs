namespace ThzRepro;

/// <summary>
/// True-time delays behind the phase shifters (Dai et al., arXiv:2102.05211). Each delay line feeds a tile of neighbouring elements.
/// It follows the direction across the band for the tile's middle, so only the tile's own small aperture still squints.
/// </summary>
internal static class DelayNetwork
{
    /// <summary>What the delays add to the phase shifters at f/f_c: N × directions, of unit modulus, and 1 at the carrier or with no lines.</summary>
    public static ComplexMatrix Response(AntennaArray array, int lines, IReadOnlyList<Direction> directions, double relativeFrequency)
    {
        if (lines == 0)
            return ComplexMatrix.Create(array.Count, directions.Count, (_, _) => 1);

        // The split of the lines between rows and columns that leaves the smallest tiles.
        var down = Enumerable.Range(1, Math.Min(lines, array.Rows)).MinBy(count => Span(array.Rows, count) + Span(array.Columns, lines / count));
        return ComplexMatrix.Create(array.Count, directions.Count, (n, k) => PortableMath.CisPi(-2 * array.Spacing * (relativeFrequency - 1)
            * (Middle(n % array.Columns, array.Columns, lines / down) * directions[k].CosX + Middle(n / array.Columns, array.Rows, down) * directions[k].CosY)));
    }

    /// <summary>The power gain at f/f_c, towards a direction, of a beam aimed there at the carrier. It is 1 at the carrier.</summary>
    public static double Gain(AntennaArray array, int lines, int? phaseBits, Direction direction, double relativeFrequency)
    {
        var beam = Behind(PhaseShifters.Round(array.Steering(direction), phaseBits), Response(array, lines, [direction], relativeFrequency));
        return array.Steering(direction, relativeFrequency).AdjointTimes(beam)[0].Power();
    }

    /// <summary>The analog stage of one subcarrier: phase shifters and delays in series.</summary>
    public static ComplexMatrix Behind(ComplexMatrix shifters, ComplexMatrix delays) =>
        ComplexMatrix.Create(shifters.Rows, shifters.Columns, (n, chain) => shifters[n, chain] * delays[n, chain]);

    private static int TileSize(int elements, int tiles) => (elements + tiles - 1) / tiles;

    private static int Span(int elements, int tiles) => TileSize(elements, tiles) * TileSize(elements, tiles);

    private static double Middle(int element, int elements, int tiles)
    {
        var first = element - element % TileSize(elements, tiles);
        return (first + Math.Min(first + TileSize(elements, tiles), elements) - 1) / 2.0;
    }
}
