namespace ThzRepro;

/// <summary>The checked positions of an array whose elements may lie anywhere in a plane.</summary>
internal sealed record ListedPositions
{
    private const string Key = "positions";

    // An array that is thinner than this many wavelengths is a line, whose coordinates were rounded.
    private const double LeastThickness = 1e-4;

    public ListedPositions(IReadOnlyList<Position> positions)
    {
        foreach (var coordinate in positions.SelectMany(position => new[] { position.X, position.Y }))
            Require.Between(coordinate, -AntennaArray.WidestSpan, AntennaArray.WidestSpan, Key, "wavelengths");
        Require.That(positions.Distinct().Count() == positions.Count, Key, "the same for two elements", "distinct");

        Positions = positions;
        Middle = new(positions.Average(position => position.X), positions.Average(position => position.Y));
        Size = new(SpanOf(position => position.X), SpanOf(position => position.Y));

        var span = Math.Max(Size.X, Size.Y);
        var isNarrowEnough = span <= AntennaArray.WidestSpan;
        Require.That(isNarrowEnough, Key, $"{NumberText.Of(span)} wavelengths wide", "at most 2048 wavelengths wide");
        Require.That(!IsSlantedLine(), Key, "a slanted line", "a plane, or a line along one axis");
    }

    public IReadOnlyList<Position> Positions { get; }

    public Position Middle { get; }

    /// <summary>The width and the height.</summary>
    public Position Size { get; }

    private double SpanOf(Func<Position, double> coordinate)
    {
        var span = Positions.Max(coordinate) - Positions.Min(coordinate);
        return span < LeastThickness ? 0 : span;
    }

    // Such a line sees only one mixture of the two cosines, so neither could be reported.
    private bool IsSlantedLine()
    {
        if (Size.X == 0 || Size.Y == 0)
            return false;

        var offsets = Positions.Select(position => position.From(Middle)).ToList();
        var farthest = offsets.MaxBy(offset => offset.SquaredLength);
        var thickness = offsets.Max(offset => Math.Abs(offset.X * farthest.Y - offset.Y * farthest.X));
        return thickness < LeastThickness * Math.Sqrt(farthest.SquaredLength);
    }
}
