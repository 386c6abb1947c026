namespace ThzRepro.Figures;

/// <summary>The array at one end of a measurement file. Its positions, if it has them, overrule its shape.</summary>
/// <param name="file">The file.</param>
/// <param name="end">"rx" or "tx".</param>
/// <param name="count">The number of its elements.</param>
/// <param name="counted">What there is one of for each element, such as "row of W".</param>
internal sealed class DescribedArray(LinkFile file, string end, int count, string counted)
{
    // Positions that are this close in wavelengths, as after single precision, are those of the regular array.
    private const double SamePlace = 1e-4;

    // Elements that lie closer together than this many wavelengths on average were surely given in metres.
    private const double LeastMeanSpacing = 0.02;

    /// <summary>The variables that it reads beside the file's settings.</summary>
    public static IEnumerable<string> OwnVariables => LinkFile.OfBothEnds("positions", "grid");

    private string PositionsName => end + "_positions";

    /// <summary>The array with the grid that is given, or else with the file's, or else with the default.</summary>
    /// <exception cref="BadInputException">A variable is out of range, or does not fit the beams.</exception>
    public AngularGrid Grid(Func<AntennaArray, AngularGrid>? given)
    {
        if (given is null && file.SidesAsText(end + "_grid") is { } text)
            given = MeasuredEstimation.ParseGrid(text, end + "_grid");
        return given is null ? AngularGrid.Default(Build()) : given(Build());
    }

    private AntennaArray Build()
    {
        var regular = RegularArray();
        if (ReadPositions() is not { } positions)
            return regular;

        static bool IsSame(Position first, Position second) =>
            Math.Abs(first.X - second.X) < SamePlace && Math.Abs(first.Y - second.Y) < SamePlace;
        if (regular.Positions.Zip(positions, IsSame).All(same => same))
            return regular;

        var array = InputFault.Naming(PositionsName, () => AntennaArray.FromPositions(positions));
        CheckIsInWavelengths(positions);
        return array;
    }

    private AntennaArray RegularArray()
    {
        var shape = file.Sides(end + "_shape") ?? (1, count);
        var allowed = $"{count} elements in all, one for each {counted}";
        Require.That(shape.Rows * shape.Columns == count, end + "_shape", $"{shape.Rows} × {shape.Columns}", allowed);
        var spacing = file.Number(end + "_spacing") ?? 0.5;
        var array = AntennaArray.Planar(shape.Rows, shape.Columns).WithSpacing(spacing);

        var gap = file.Number(end + "_subarray_gap");
        var subarrays = file.Sides(end + "_subarrays");
        Require.That(gap is null || subarrays is not null, end + "_subarrays", "missing", "given beside its gap");
        if (subarrays is not { } parts)
            return array;
        return InputFault.Naming(end + "_subarrays", () =>
            array.WithSubarrays(parts.Rows, parts.Columns, gap ?? spacing)
        );
    }

    // A list of N numbers is a line. Coordinates may also come as rows, if that is not ambiguous.
    private IReadOnlyList<Position>? ReadPositions()
    {
        if (file.Reals(PositionsName) is not { } values)
            return null;

        var lengths = file.SizeOf(PositionsName).LongAxes;
        if (lengths.Length <= 1 && values.Length == count)
            return ValueList.Build(count, n => new Position(values[n], 0));
        if (lengths.SequenceEqual([count, 2]) || (count == 1 && values.Length == 2))
            return ValueList.Build(count, n => new Position(values[n], values[count + n]));
        if (lengths.SequenceEqual([2, count]))
            return ValueList.Build(count, n => new Position(values[2 * n], values[2 * n + 1]));

        var allowed = $"{count} × 2: the two coordinates in the array's plane, for each {counted}";
        throw Require.Refusal(PositionsName, file.SizeOf(PositionsName).ToString(), allowed);
    }

    private void CheckIsInWavelengths(IReadOnlyList<Position> positions)
    {
        var width = positions.Max(place => place.X) - positions.Min(place => place.X);
        var height = positions.Max(place => place.Y) - positions.Min(place => place.Y);
        var span = Math.Max(width, height);
        var elementsAcross = width > 0 && height > 0 ? Math.Sqrt(positions.Count) : positions.Count;
        var isWideEnough = span >= LeastMeanSpacing * (elementsAcross - 1);
        Require.That(isWideEnough, PositionsName, $"only {NumberText.Of(span)} wide", "in wavelengths, not in metres");
    }
}
