namespace ThzRepro.Figures;

/// <summary>
/// An array from or for a NumPy or MATLAB file. It is column-major, so its first index runs fastest, unless
/// <see cref="IsRowMajor"/> says otherwise.
/// </summary>
/// <param name="Shape">The length of each axis. A NumPy scalar has no axis, and MATLAB has at least two.</param>
/// <param name="Real">The real parts.</param>
/// <param name="Imaginary">The imaginary parts, or null for a real array.</param>
internal sealed record NumericArray(int[] Shape, double[] Real, double[]? Imaginary)
{
    /// <summary>Whether the last index runs fastest. Only <see cref="ArrayFile.ReadAsStored"/> gives that.</summary>
    public bool IsRowMajor { get; init; }

    /// <summary>The same array in column-major order. A row-major array is copied.</summary>
    public NumericArray ToColumnMajor()
    {
        if (!IsRowMajor)
            return this;

        var real = ToColumnMajor(Real, Shape);
        var imaginary = Imaginary is null ? null : ToColumnMajor(Imaginary, Shape);
        return new NumericArray(Shape, real, imaginary);
    }

    /// <summary>For each axis, the distance between two neighbours along it in a column-major array.</summary>
    private static int[] ColumnMajorStrides(int[] shape)
    {
        var strides = new int[shape.Length];
        var stride = 1;
        for (var axis = 0; axis < shape.Length; axis++)
        {
            strides[axis] = stride;
            stride *= shape[axis];
        }

        return strides;
    }

    private static double[] ToColumnMajor(double[] rowMajor, int[] shape)
    {
        var strides = ColumnMajorStrides(shape);
        var result = new double[rowMajor.Length];
        var index = new int[shape.Length];
        var target = 0;
        foreach (var value in rowMajor)
        {
            result[target] = value;

            // The index counts like the digits of a number, with the last axis fastest. The target follows it.
            for (var axis = shape.Length - 1; axis >= 0; axis--)
            {
                target += strides[axis];
                index[axis]++;
                if (index[axis] < shape[axis])
                    break;

                target -= strides[axis] * shape[axis];
                index[axis] = 0;
            }
        }

        return result;
    }
}
