namespace ThzRepro;

/// <summary>
/// A line or plane of antennas. Elements are numbered along the first row, then along the second, and so on. They are
/// evenly spaced, unless the array has subarrays or was made from positions.
/// </summary>
public sealed record AntennaArray
{
    internal const int MostElements = 4096;

    /// <summary>The most wavelengths that an array which is not uniform may span along an axis.</summary>
    internal const double WidestSpan = 2048;

    private const double HalfWavelength = 0.5;

    private AntennaArray(int rows, int columns)
    {
        var isValid = rows >= 1 && columns >= 1 && (long)rows * columns <= MostElements;
        if (!isValid)
            throw Require.Refusal("antennas", new Shape(rows, columns).ToString(), $"from 1 to {MostElements} in all");

        Rows = rows;
        Columns = columns;
    }

    /// <summary>The number of rows, which is 1 for a line.</summary>
    public int Rows { get; }

    /// <summary>The number of elements in a row.</summary>
    public int Columns { get; }

    /// <summary>The distance between neighbours, in wavelengths at the carrier.</summary>
    public double Spacing { get; private init; } = 0.5;

    /// <summary>The number of elements, N.</summary>
    public int Count => Rows * Columns;

    /// <summary>Whether it extends across its rows, and so sees cos_y.</summary>
    public bool IsPlanar => Filled.Rows > 1;

    /// <summary>
    /// The place of each element, from the array's origin. That is its middle, unless it was made from positions.
    /// </summary>
    public IReadOnlyList<Position> Positions => Listed?.Positions ?? ValueList.Build(Count, PositionOnLattice);

    /// <summary>Whether it has neither subarrays nor positions of its own.</summary>
    public bool IsUniform => Listed is null && Subarrays.Count == 1;

    /// <summary>The number of rows of subarrays, which is 1 for an array that has none.</summary>
    public int SubarrayRows => Subarrays.Rows;

    /// <summary>The number of subarrays in a row, which is 1 for an array that has none.</summary>
    public int SubarrayColumns => Subarrays.Columns;

    /// <summary>The wavelengths between the nearest elements of neighbouring subarrays, or 0 without any.</summary>
    public double SubarrayGap { get; private init; }

    internal Shape Subarrays { get; private init; } = new(1, 1);

    /// <summary>The mean of the positions.</summary>
    internal Position Middle => Listed?.Middle ?? default;

    /// <summary>The distance between opposite corners, in wavelengths at the carrier.</summary>
    internal double Aperture => Math.Sqrt(Size.SquaredLength);

    /// <summary>The uniform array that has the same size, and so resolves directions as finely.</summary>
    internal (int Rows, int Columns, double Spacing) Filled =>
        IsUniform ? (Rows, Columns, Spacing) : (ElementsToFill(Size.Y), ElementsToFill(Size.X), HalfWavelength);

    private ListedPositions? Listed { get; init; }

    // The width and the height.
    private Position Size => Listed?.Size ?? PositionOnLattice(Count - 1).From(PositionOnLattice(0));

    /// <summary>A line of elements half a wavelength apart.</summary>
    /// <exception cref="BadInputException">There are not from 1 to 4096 elements.</exception>
    public static AntennaArray Line(int elements) => new(1, elements);

    /// <summary>A rectangle of elements half a wavelength apart.</summary>
    /// <exception cref="BadInputException">There are not from 1 to 4096 elements.</exception>
    public static AntennaArray Planar(int rows, int columns) => new(rows, columns);

    /// <summary>
    /// An array with its elements anywhere in a plane. It counts as one row, and its spacing has no meaning. The
    /// directions and ranges of rays refer to the origin of the positions.
    /// </summary>
    /// <exception cref="BadInputException">
    /// There are not from 1 to 4096 distinct positions within 2048 wavelengths, or they lie on a slanted line.
    /// </exception>
    public static AntennaArray FromPositions(IEnumerable<Position> positions)
    {
        var list = positions.ToValueList();
        return new(1, list.Count) { Listed = new(list) };
    }

    /// <summary>The same array with another spacing.</summary>
    /// <exception cref="BadInputException">The spacing is not from 0.01 to 8 wavelengths.</exception>
    public AntennaArray WithSpacing(double wavelengths) =>
        WithinWidestSpan(this with { Spacing = Require.Between(wavelengths, 0.01, 8, "spacing") });

    /// <summary>The same elements in the same order, cut into equal subarrays that are moved apart.</summary>
    /// <param name="rows">The rows of subarrays.</param>
    /// <param name="columns">The subarrays in a row.</param>
    /// <param name="gap">The distance between the nearest elements of two subarrays, in wavelengths.</param>
    /// <exception cref="BadInputException">
    /// The subarrays do not divide the array, or it would span more than 2048 wavelengths.
    /// </exception>
    public AntennaArray WithSubarrays(int rows, int columns, double gap)
    {
        var subarrays = new Shape(rows, columns);
        var divides = Listed is null && rows >= 1 && columns >= 1 && Rows % rows == 0 && Columns % columns == 0;
        var allowed = $"rows and columns that divide those of a regular array, here {new Shape(Rows, Columns)}";
        Require.That(divides, "subarrays", subarrays.ToString(), allowed);
        Require.Between(gap, 0.01, WidestSpan, "subarray_gap");
        return WithinWidestSpan(this with { Subarrays = subarrays, SubarrayGap = subarrays.Count > 1 ? gap : 0 });
    }

    /// <summary>
    /// The unit-norm response a(φ), N × 1. For a plane wave on a uniform array, the element in row m and column n has
    /// the phase −2π · spacing · (f/f_c)(n cos_x + m cos_y).
    /// </summary>
    /// <param name="direction">
    /// Where the wave comes from or goes to. The direction of a ray with ranges brings its wavefront with it.
    /// </param>
    /// <param name="relativeFrequency">f/f_c, which is 1 at the carrier.</param>
    public ComplexMatrix Steering(Direction direction, double relativeFrequency = 1) =>
        Responses([direction], relativeFrequency);

    /// <summary>The responses to several directions, side by side.</summary>
    internal ComplexMatrix Responses(IReadOnlyList<Direction> directions, double relativeFrequency)
    {
        if (!IsUniform || directions.Any(direction => direction.Curvature != 0))
            return ResponsesByElement(directions, relativeFrequency);

        var alongRow = AxisResponses(Columns, [.. directions.Select(direction => direction.CosX)], relativeFrequency);
        if (Rows == 1)
            return alongRow;

        // A plane's response is the product of the responses of its two axes.
        var acrossRows = AxisResponses(Rows, [.. directions.Select(direction => direction.CosY)], relativeFrequency);
        return ComplexMatrix.Create(Count, directions.Count, (element, k) =>
            alongRow[element % Columns, k] * acrossRows[element / Columns, k]
        );
    }

    /// <summary>The unit-norm responses of one axis of a uniform array, which has this many elements.</summary>
    internal ComplexMatrix AxisResponses(int elements, double[] cosines, double relativeFrequency)
    {
        var halfTurnsPerElement = -2 * Spacing * relativeFrequency;
        var halfTurns = ComplexMatrix.Zeros(elements, cosines.Length);
        foreach (var (k, cosine) in cosines.Index())
        {
            for (var n = 0; n < elements; n++)
                halfTurns.Re[n + k * elements] = halfTurnsPerElement * cosine * n;
        }

        return PortableMath.CisPi(halfTurns, amplitude: 1 / Math.Sqrt(elements));
    }

    /// <summary>
    /// The factor that moves a response's phase reference from the first element to the middle of the array. A uniform
    /// array's response to a plane wave is then conjugate-symmetric.
    /// </summary>
    internal Complex Centring(Direction direction, double relativeFrequency)
    {
        if (!IsUniform)
        {
            var first = Listed?.Positions[0] ?? PositionOnLattice(0);
            return PortableMath.CisPi(2 * relativeFrequency * Middle.From(first).Along(direction));
        }

        var spacingsAcrossArray = (Columns - 1) * direction.CosX + (Rows - 1) * direction.CosY;
        return PortableMath.CisPi(Spacing * relativeFrequency * spacingsAcrossArray);
    }

    /// <summary>The direction without the cosine that a line does not see.</summary>
    internal Direction Seen(Direction direction) => IsPlanar ? direction : direction with { CosY = 0 };

    private static int ElementsToFill(double length) => (int)Math.Ceiling(length / HalfWavelength) + 1;

    private static AntennaArray WithinWidestSpan(AntennaArray array)
    {
        var span = Math.Max(array.Size.X, array.Size.Y);
        if (array.IsUniform || span <= WidestSpan)
            return array;
        var allowed = $"such that the array spans at most {WidestSpan} wavelengths, and not {NumberText.Of(span)}";
        throw Require.Refusal("subarray_gap", NumberText.Of(array.SubarrayGap), allowed);
    }

    // The phase refers to a plane wave at the first element, so a gain means the same at any range.
    private ComplexMatrix ResponsesByElement(IReadOnlyList<Direction> directions, double relativeFrequency)
    {
        Position[] positions = [.. Positions];
        var halfTurns = ComplexMatrix.Zeros(Count, directions.Count);
        foreach (var (k, direction) in directions.Index())
        {
            var reference = positions[0].Along(direction);
            for (var element = 0; element < positions.Length; element++)
            {
                var advance = SphericalWave.Advance(positions[element], direction) - reference;
                halfTurns.Re[element + k * positions.Length] = -2 * relativeFrequency * advance;
            }
        }

        return PortableMath.CisPi(halfTurns, amplitude: 1 / Math.Sqrt(Count));
    }

    private Position PositionOnLattice(int element)
    {
        var (row, column) = Math.DivRem(element, Columns);
        return new(FromMiddle(column, Columns, Subarrays.Columns), FromMiddle(row, Rows, Subarrays.Rows));
    }

    // This is an element's place along an axis. Each gap takes the place of one spacing.
    private double FromMiddle(int index, int elements, int subarrays)
    {
        var spacingsFromMiddle = index - (elements - 1) / 2.0;
        var subarray = index / (elements / subarrays);
        var gapsFromMiddle = subarray - (subarrays - 1) / 2.0;
        return Spacing * spacingsFromMiddle + (SubarrayGap - Spacing) * gapsFromMiddle;
    }
}
