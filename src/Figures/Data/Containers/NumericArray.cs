using System.Numerics;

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

    public ArraySize Size => new(Shape, IsComplex: Imaginary is not null);

    public static NumericArray Of(int[] shape, Complex[] entries) =>
        new(shape, Array.ConvertAll(entries, entry => entry.Real), Array.ConvertAll(entries, entry => entry.Imaginary));

    /// <summary>The same array in column-major order. A row-major array is copied.</summary>
    public NumericArray ToColumnMajor() =>
        IsRowMajor ? new(Shape, Reordered(Real), Imaginary is null ? null : Reordered(Imaginary)) : this;

    private double[] Reordered(double[] rowMajor)
    {
        var result = new double[rowMajor.Length];
        for (var target = 0; target < result.Length; target++)
        {
            // The indices are the digits of an element's number, and the two orders read them from opposite ends.
            var source = 0;
            var rest = target;
            foreach (var length in Shape)
            {
                source = source * length + rest % length;
                rest /= length;
            }

            result[target] = rowMajor[source];
        }

        return result;
    }
}
