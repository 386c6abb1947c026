using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>Builds the variables that are exchanged with NumPy and MATLAB.</summary>
internal static class Variables
{
    private const int ChunkElements = 1 << 14;

    /// <summary>One number, or a vector.</summary>
    public static ArrayVariable Numbers(string name, params double[] values) =>
        Reals(name, values.Length == 1 ? [] : [values.Length], () => values);

    /// <summary>An array whose values, in column-major order, are made while they are written.</summary>
    public static ArrayVariable Reals(string name, int[] shape, Func<IEnumerable<double>> values) =>
        new(name, shape, IsComplex: false, () =>
            values().Chunk(ChunkElements).Select(chunk => new NumericArray([chunk.Length], chunk, Imaginary: null))
        );

    /// <inheritdoc cref="Reals"/>
    public static ArrayVariable Complexes(string name, int[] shape, Func<IEnumerable<Complex>> values) =>
        new(name, shape, IsComplex: true, () =>
            values().Chunk(ChunkElements).Select(chunk => NumericArray.Of([chunk.Length], chunk))
        );

    /// <summary>A stack of matrices, which are made one at a time while they are written.</summary>
    public static ArrayVariable Matrices(string name, int[] shape, Func<IEnumerable<ComplexMatrix>> matrices) =>
        Complexes(name, shape, () => matrices().SelectMany(Entries));

    /// <summary>A matrix's entries, column by column.</summary>
    public static Complex[] Entries(ComplexMatrix matrix)
    {
        var entries = new Complex[matrix.Rows * matrix.Columns];
        for (var column = 0; column < matrix.Columns; column++)
        {
            for (var row = 0; row < matrix.Rows; row++)
                entries[column * matrix.Rows + row] = matrix[row, column];
        }

        return entries;
    }

    /// <summary>The positions of an array's elements: N × 2, in wavelengths.</summary>
    public static NumericArray Positions(AntennaArray array)
    {
        var positions = array.Positions;
        double[] columns = [.. positions.Select(place => place.X), .. positions.Select(place => place.Y)];
        return new([array.Count, 2], columns, Imaginary: null);
    }
}
