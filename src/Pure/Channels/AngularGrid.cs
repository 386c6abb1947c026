namespace ThzRepro;

/// <summary>
/// The directions for which an array's dictionary has an atom. Along each axis they are the cosines 2i/G − 1 for
/// i = 0 … G − 1. Below half-wavelength spacing, or on an array that is not uniform, the cosine +1 no longer has the
/// response of −1, so each axis has one more cell there. Cells are numbered along the first row first.
/// </summary>
public sealed record AngularGrid
{
    private const int MostCells = 1 << 16;
    private const double HalfWavelength = 0.5;

    /// <summary>A grid with G cosines along each axis, from −extent up to but not including +extent.</summary>
    internal AngularGrid(AntennaArray array, int rows, int columns, double extent = 1)
    {
        Array = array;
        RowSteps = rows;
        ColumnSteps = columns;
        Extent = extent;
    }

    /// <summary>The array that the grid belongs to.</summary>
    public AntennaArray Array { get; }

    /// <summary>The number of cosines across the array's rows, which is 1 for a line.</summary>
    public int Rows => CellsFor(RowSteps);

    /// <summary>The number of cosines along a row.</summary>
    public int Columns => CellsFor(ColumnSteps);

    /// <summary>The number of cells.</summary>
    public int Count => Rows * Columns;

    /// <summary>G across the rows: the number of steps from the cosine −1 to +1.</summary>
    public int RowSteps { get; }

    /// <summary>G along a row. There is one more cell than that if +1 has a cell of its own.</summary>
    public int ColumnSteps { get; }

    /// <summary>The largest cosine that is covered.</summary>
    internal double Extent { get; }

    /// <summary>The same grid without its cells at +1. Rays on the grid are drawn from it, at any spacing.</summary>
    internal AngularGrid WithoutEndCells => this with { HasEndCells = false };

    private bool HasEndCells { get; init; }

    /// <summary>
    /// A grid a little finer than the array resolves. For the paper's two systems it is the paper's grid: 20 cells
    /// for 16 elements, and 36 for 32.
    /// </summary>
    /// <exception cref="BadInputException">The grid would have more than 65 536 cells.</exception>
    public static AngularGrid Default(AntennaArray array)
    {
        var (rows, columns, spacing) = array.Filled;
        var steps = new Shape(DefaultSteps(rows, spacing), DefaultSteps(columns, spacing));
        if (array.IsUniform || (long)steps.Rows * steps.Columns <= MostCells)
            return Create(array, steps.Rows, steps.Columns);

        var message =
            $"The elements are spread over about {columns / 2} × {rows / 2} wavelengths, which is too wide: the grid "
            + $"would have more than {MostCells} cells. A square may be about 110 wavelengths wide.";
        throw new BadInputException(message) { Key = "subarray_gap" };
    }

    /// <summary>A grid with the same G along each axis that has more than one element.</summary>
    /// <exception cref="BadInputException">G is less than an axis' elements, or the grid is too large.</exception>
    public static AngularGrid Uniform(AntennaArray array, int cellsPerAxis)
    {
        var rows = array.Filled.Rows == 1 ? 1 : cellsPerAxis;
        var columns = array.Filled.Columns == 1 ? 1 : cellsPerAxis;
        return Create(array, rows, columns);
    }

    /// <summary>A grid with this G across the rows, and this G along a row.</summary>
    /// <exception cref="BadInputException">
    /// One G is less than the elements of its axis, or their product is more than 65 536.
    /// </exception>
    public static AngularGrid Create(AntennaArray array, int rows, int columns)
    {
        var elements = LeastSteps(array);
        var isFineEnough = rows >= elements.Rows && columns >= elements.Columns;
        if (!isFineEnough || (long)rows * columns > MostCells)
        {
            var allowed = $"at least the array's {elements} elements, and at most {MostCells} cells";
            throw Require.Refusal("grid", new Shape(rows, columns).ToString(), allowed);
        }

        return new(array, rows, columns) { HasEndCells = array.Spacing < HalfWavelength || !array.IsUniform };
    }

    /// <summary>The direction of a cell, counted from 0.</summary>
    public Direction DirectionOf(int cell) => new(Cosine(cell % Columns, Columns), Cosine(cell / Columns, Rows));

    /// <summary>
    /// The dictionary A at f/f_c, with a column for each cell. At the carrier and half-wavelength spacing it is
    /// semi-unitary: A Aᴴ = (G/N) I.
    /// </summary>
    public ComplexMatrix Dictionary(double relativeFrequency = 1) =>
        Array.Responses(ValueList.Build(Count, DirectionOf), relativeFrequency);

    /// <summary>The grid of this shape. One number counts for each axis, and no shape means the default.</summary>
    internal static AngularGrid Of(AntennaArray array, Shape? steps) =>
        steps switch
        {
            null => Default(array),
            { Rows: 1 } line => Uniform(array, line.Columns),
            { } plane => Create(array, plane.Rows, plane.Columns),
        };

    /// <summary>The cosine of one of the <paramref name="count"/> cells along an axis.</summary>
    internal double Cosine(int index, int count)
    {
        if (count == 1)
            return 0;
        var steps = HasEndCells ? count - 1 : count;
        return Extent * (2.0 * index / steps - 1);
    }

    /// <summary>The cell that is nearest to a direction. Cosines beyond the grid's extent wrap around.</summary>
    internal int NearestCell(Direction direction)
    {
        int PlaceOf(double cosine, int cells)
        {
            var place = (int)Math.Round((cosine / Extent + 1) * cells / 2);
            return (place % cells + cells) % cells;
        }

        return PlaceOf(direction.CosX, Columns) + Columns * PlaceOf(direction.CosY, Rows);
    }

    /// <summary>The direction of the nearest cell.</summary>
    internal Direction Snap(Direction direction) =>
        new(NearestCosine(direction.CosX, ColumnSteps), NearestCosine(direction.CosY, RowSteps));

    private static Shape LeastSteps(AntennaArray array) =>
        new(Math.Min(array.Rows, array.Filled.Rows), Math.Min(array.Columns, array.Filled.Columns));

    private static int DefaultSteps(int elements, double spacing)
    {
        if (elements == 1)
            return 1;
        var spare = Math.Min(elements, Math.Max(4, elements / 8));

        // A wider spacing narrows the beams, which then need more cells.
        return (int)Math.Ceiling((elements + spare) * Math.Max(1, 2 * spacing));
    }

    private int CellsFor(int steps) => HasEndCells && steps > 1 ? steps + 1 : steps;

    private double NearestCosine(double cosine, int steps)
    {
        var count = CellsFor(steps);
        var index = (int)Math.Round((cosine + 1) * steps / 2);
        if (index < count)
            return Cosine(index, count);

        // At half-wavelength spacing, the cosines +1 and −1 have the same response.
        return Cosine(Array.Spacing == HalfWavelength ? 0 : count - 1, count);
    }
}
