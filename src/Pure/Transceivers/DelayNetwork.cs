namespace ThzRepro;

/// <summary>
/// True-time delays behind the phase shifters (Dai et al., arXiv:2102.05211). Each delay line feeds a tile of
/// neighbouring elements. It keeps the middle of its tile aimed across the band, so only the tile itself still squints.
/// </summary>
internal static class DelayNetwork
{
    public static Option<int> Lines { get; } =
        new(
            "delay_lines",
            "True-time delays behind each RF chain, for the design or the beam of that name.",
            ValueKind.Integer(0, AntennaArray.MostElements),
            16
        )
        {
            Caption = "# delay line(s)",
            Label = "Delay lines per RF chain",
        };

    /// <summary>
    /// The factors, N × directions, that the delays put on the phase shifters at f/f_c. They have unit modulus, and are
    /// 1 at the carrier or without delay lines.
    /// </summary>
    public static ComplexMatrix Response(
        AntennaArray array,
        int lines,
        IReadOnlyList<Direction> directions,
        double relativeFrequency
    )
    {
        if (lines == 0)
            return ComplexMatrix.Create(array.Count, directions.Count, (_, _) => 1);

        var tiles = SmallestTiles(array, lines);
        var middles = MiddlesOfTiles(array, tiles);
        var first = array.Positions[0];

        Complex Factor(int element, int beam)
        {
            var advance = middles[element].From(first).Along(directions[beam]);
            return PortableMath.CisPi(-2 * (relativeFrequency - 1) * advance);
        }

        return ComplexMatrix.Create(array.Count, directions.Count, Factor);
    }

    /// <summary>The power gain at f/f_c, towards a direction, of a beam that is aimed there at the carrier.</summary>
    public static double Gain(HybridEnd end, int lines, Direction direction, double relativeFrequency)
    {
        var array = end.Grid.Array;
        var shifters = end.RoundPhases(array.Steering(direction));
        var beam = InSeries(shifters, Response(array, lines, [direction], relativeFrequency));
        return array.Steering(direction, relativeFrequency).AdjointTimes(beam)[0].SquaredModulus();
    }

    /// <summary>The analog stage of one subcarrier: each phase shifter times its delay's factor.</summary>
    public static ComplexMatrix InSeries(ComplexMatrix shifters, ComplexMatrix delays) =>
        ComplexMatrix.Create(shifters.Rows, shifters.Columns, (n, chain) => shifters[n, chain] * delays[n, chain]);

    // The rows and columns of tiles, for which a tile has the shortest diagonal.
    private static Shape SmallestTiles(AntennaArray array, int lines)
    {
        int SquaredDiagonal(Shape tiles)
        {
            var height = TileLength(array.Rows, tiles.Rows);
            var width = TileLength(array.Columns, tiles.Columns);
            return height * height + width * width;
        }

        var choices = Enumerable.Range(1, Math.Min(lines, array.Rows)).Select(rows => new Shape(rows, lines / rows));
        return choices.MinBy(SquaredDiagonal);
    }

    private static int TileLength(int elements, int tiles) => (elements + tiles - 1) / tiles;

    // This has the middle of each element's tile. The last tile along an axis may be shorter than the others.
    private static Position[] MiddlesOfTiles(AntennaArray array, Shape tiles)
    {
        var height = TileLength(array.Rows, tiles.Rows);
        var width = TileLength(array.Columns, tiles.Columns);
        var positions = array.Positions;
        var middles = new Position[array.Count];
        var elements = Enumerable.Range(0, array.Count);
        foreach (var tile in elements.GroupBy(n => (n / array.Columns / height, n % array.Columns / width)))
        {
            var middle = new Position(tile.Average(n => positions[n].X), tile.Average(n => positions[n].Y));
            foreach (var element in tile)
                middles[element] = middle;
        }

        return middles;
    }
}
