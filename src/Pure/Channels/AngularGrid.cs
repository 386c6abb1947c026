namespace ThzRepro;

/// <summary>
/// The directions for which an array's dictionary has an atom: along each axis, the cosines 2i/G − 1 for i = 0 … G − 1.
/// Cells are numbered like the elements, along the first row first.
/// </summary>
public sealed record AngularGrid
{
    private const int MostCells = 1 << 16;

    internal AngularGrid(AntennaArray array, int rows, int columns, double extent = 1) => (Array, Rows, Columns, Extent) = (array, rows, columns, extent);

    /// <summary>The array that the grid belongs to.</summary>
    public AntennaArray Array { get; }

    /// <summary>The number of cosines across the array's rows, which is 1 for a line.</summary>
    public int Rows { get; }

    /// <summary>The number of cosines along a row.</summary>
    public int Columns { get; }

    /// <summary>The number of cells, G.</summary>
    public int Count => Rows * Columns;

    /// <summary>The largest cosine covered.</summary>
    internal double Extent { get; }

    /// <summary>A grid a little finer than the array resolves. It is the paper's for its two systems: 20 cells for 16 elements, and 36 for 32.</summary>
    public static AngularGrid Default(AntennaArray array)
    {
        return Create(array, Cells(array.Rows), Cells(array.Columns));

        int Cells(int elements) => elements == 1 ? 1 : (int)Math.Ceiling((elements + Math.Min(elements, Math.Max(4, elements / 8))) * Math.Max(1, 2 * array.Spacing));
    }

    /// <summary>A grid with this many cosines along each axis that has more than one element.</summary>
    public static AngularGrid Uniform(AntennaArray array, int cellsPerAxis) => Create(array, array.Rows == 1 ? 1 : cellsPerAxis, array.Columns == 1 ? 1 : cellsPerAxis);

    /// <summary>A grid of rows × columns cells, at least as many along each axis as the array has elements.</summary>
    public static AngularGrid Create(AntennaArray array, int rows, int columns)
    {
        Require.That(
            rows >= array.Rows && columns >= array.Columns && (long)rows * columns <= MostCells,
            "grid",
            rows == 1 ? Require.Text(columns) : $"{rows}x{columns}",
            $"at least the array's {(array.Rows == 1 ? Require.Text(array.Columns) : $"{array.Rows}x{array.Columns}")} elements, and at most {MostCells} cells");
        return new(array, rows, columns);
    }

    /// <summary>The direction of a cell, counted from 0.</summary>
    public Direction DirectionOf(int cell) => new(Cosine(cell % Columns, Columns), Cosine(cell / Columns, Rows));

    /// <summary>The dictionary A, N × G, at f/f_c. At the carrier and half-wavelength spacing it is semi-unitary: A Aᴴ = (G/N) I.</summary>
    public ComplexMatrix Dictionary(double relativeFrequency = 1) => Array.Responses(ValueList.Build(Count, DirectionOf), relativeFrequency);

    internal double Cosine(int index, int count) => count == 1 ? 0 : Extent * (2.0 * index / count - 1);

    internal Direction Snap(Direction direction)
    {
        return new(Nearest(direction.CosX, Columns), Nearest(direction.CosY, Rows));

        // At half-wavelength spacing the cosines 1 and −1 have the same response.
        double Nearest(double cosine, int count) =>
            (int)Math.Round((cosine + 1) * count / 2) is var index && index < count ? Cosine(index, count) : Cosine(Array.Spacing == 0.5 ? 0 : count - 1, count);
    }
}
