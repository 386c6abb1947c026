using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>One slice among all of a file's.</summary>
internal readonly record struct SliceIndex(int Trial, int Block, int Subcarrier);

/// <summary>
/// The meaning and length of each axis of a column-major array. An axis that is absent, or has length 1, holds for
/// every index along it. Several axes of one kind count as one, with the first the fastest.
/// </summary>
internal sealed class AxisLayout
{
    private const int ChunkElements = 1 << 14;

    private readonly (Axis Kind, int Length)[] axes;

    public AxisLayout(IEnumerable<(Axis Kind, int Length)> axes) => this.axes = [.. axes];

    public IReadOnlyList<(Axis Kind, int Length)> Axes => axes;

    public int[] Shape => Array.ConvertAll(axes, axis => axis.Length);

    /// <summary>The axes that count slices: subcarriers, blocks and trials.</summary>
    public IEnumerable<(Axis Kind, int Length)> SliceAxes =>
        axes.Where(axis => axis.Kind is Axis.Subcarriers or Axis.Blocks or Axis.Trials);

    /// <summary>
    /// Gives a shape's axes these meanings, or returns null if their numbers differ. Axes of length 1 at the end do not
    /// count, since MATLAB both drops and adds them.
    /// </summary>
    public static AxisLayout? Of(IReadOnlyList<Axis> kinds, int[] shape)
    {
        if (shape.Skip(kinds.Count).Any(length => length != 1))
            return null;
        return new(kinds.Select((kind, index) => (kind, index < shape.Length ? shape[index] : 1)));
    }

    /// <summary>A shape in words, for messages.</summary>
    public static string Describe(int[] shape) =>
        shape switch
        {
            [] => "a single number",
            [var length] => $"a vector of {length}",
            _ => string.Join(" × ", shape),
        };

    public bool Has(Axis kind) => Array.Exists(axes, axis => axis.Kind == kind);

    public int Length(Axis kind)
    {
        var length = 1;
        foreach (var axis in axes)
            length *= axis.Kind == kind ? axis.Length : 1;
        return length;
    }

    /// <summary>The number of elements between neighbours along an axis, or 0 if it has no two entries.</summary>
    public int Stride(Axis kind) => Offset(kind, 1);

    /// <summary>The matrix that two of the axes span in one slice of an array with this layout.</summary>
    public ComplexMatrix ReadMatrix(NumericArray array, Axis rowAxis, Axis columnAxis, SliceIndex slice)
    {
        var start =
            Offset(Axis.Trials, slice.Trial)
            + Offset(Axis.Blocks, slice.Block)
            + Offset(Axis.Subcarriers, slice.Subcarrier);
        var rows = Length(rowAxis);
        var columns = Length(columnAxis);
        var rowStride = Offset(rowAxis, 1);
        var columnStride = Offset(columnAxis, 1);

        var imaginaryParts = Has(Axis.ReIm) ? array.Real : array.Imaginary;
        var imaginaryOffset = Has(Axis.ReIm) ? Offset(Axis.ReIm, 1) : 0;

        Complex Entry(int row, int column)
        {
            var index = start + row * rowStride + column * columnStride;
            return new(array.Real[index], imaginaryParts?[index + imaginaryOffset] ?? 0);
        }

        return ComplexMatrix.Create(rows, columns, Entry);
    }

    /// <summary>A variable with this layout. Its entries are asked for by slice, row and column.</summary>
    public ArrayVariable Write(
        string name,
        bool isComplex,
        Axis rowAxis,
        Axis columnAxis,
        Func<SliceIndex, int, int, Complex> entry
    )
    {
        var count = Shape.Aggregate(1L, (product, length) => product * length);

        NumericArray ChunkFrom(long first)
        {
            var real = new double[Math.Min(ChunkElements, count - first)];
            var imaginary = isComplex ? new double[real.Length] : null;
            Span<int> at = stackalloc int[(int)Axis.Items + 1];
            for (var index = 0; index < real.Length; index++)
            {
                Locate(first + index, at);
                var slice = new SliceIndex(at[(int)Axis.Trials], at[(int)Axis.Blocks], at[(int)Axis.Subcarriers]);
                var value = entry(slice, at[(int)rowAxis], at[(int)columnAxis]);
                real[index] = value.Real;
                if (imaginary is not null)
                    imaginary[index] = value.Imaginary;
            }

            return new([real.Length], real, imaginary);
        }

        IEnumerable<NumericArray> Chunks()
        {
            for (var first = 0L; first < count; first += ChunkElements)
                yield return ChunkFrom(first);
        }

        return new(name, Shape, isComplex, Chunks);
    }

    /// <summary>Such as "rx × tx × blocks (6 × 6 × 40)".</summary>
    public override string ToString()
    {
        if (axes.Length == 0)
            return "a single number";

        var names = axes.Select(axis => AxisNames.Of(axis.Kind));
        return $"{string.Join(" × ", names)} ({string.Join(" × ", Shape)})";
    }

    // The number of elements from index 0 to this index along one kind of axis.
    private int Offset(Axis kind, int index)
    {
        var offset = 0;
        var stride = 1;
        foreach (var axis in axes)
        {
            if (axis.Kind == kind)
            {
                offset += index % axis.Length * stride;
                index /= axis.Length;
            }

            stride *= axis.Length;
        }

        return offset;
    }

    // Finds an element's index along each kind of axis.
    private void Locate(long element, Span<int> indices)
    {
        indices.Clear();
        Span<int> lengthsSoFar = stackalloc int[indices.Length];
        lengthsSoFar.Fill(1);
        foreach (var (kind, length) in axes)
        {
            (element, var index) = Math.DivRem(element, length);
            indices[(int)kind] += (int)index * lengthsSoFar[(int)kind];
            lengthsSoFar[(int)kind] *= length;
        }
    }
}
