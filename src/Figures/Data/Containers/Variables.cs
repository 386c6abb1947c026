using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>Builds the variables that are exchanged with NumPy and MATLAB.</summary>
internal static class Variables
{
    /// <summary>One number, or a vector.</summary>
    public static ArrayVariable Numbers(string name, params double[] values)
    {
        int[] shape = values.Length == 1 ? [] : [values.Length];
        return ArrayVariable.Of(name, new NumericArray(shape, values, Imaginary: null));
    }

    /// <summary>A stack of matrices, which are made one at a time while they are written.</summary>
    public static ArrayVariable Matrices(string name, int[] shape, Func<IEnumerable<ComplexMatrix>> matrices) =>
        new(name, shape, IsComplex: true, () =>
            matrices().Select(matrix => ArrayOf([matrix.Rows, matrix.Columns], Entries(matrix)))
        );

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

    public static NumericArray ArrayOf(int[] shape, Complex[] entries) =>
        new(shape, Array.ConvertAll(entries, entry => entry.Real), Array.ConvertAll(entries, entry => entry.Imaginary));
}
