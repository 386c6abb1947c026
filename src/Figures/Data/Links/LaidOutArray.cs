using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>A loaded variable whose axes have meanings. It reads the stored numbers, and never copies them.</summary>
internal sealed class LaidOutArray(NamedArray array, AxisLayout layout)
{
    private readonly (Axis Kind, int Length, int Stride)[] axes = [.. WithStrides(layout, array.Values.IsRowMajor)];

    public string Name => array.Name;

    public AxisLayout Layout => layout;

    public int Count => array.Values.Real.Length;

    /// <summary>Whether it has neither imaginary parts nor an axis for them.</summary>
    public bool IsReal => array.Values.Imaginary is null && !layout.Has(Axis.ReIm);

    /// <summary>The number of stored elements between neighbours along an axis, or 0 if it has no two.</summary>
    public int Stride(Axis kind) => Offset(kind, 1);

    /// <summary>One stored element. If there is an axis re_im, this must be the element with the real part.</summary>
    public Complex ValueAt(int element) => ValueAt(element, Stride(Axis.ReIm));

    /// <summary>A ray variable's value for one ray, in a slice that is counted within its trial.</summary>
    public Complex At(int trial, int ray, int slice = 0) => ValueAt(ElementOf(trial, ray, slice));

    /// <summary>The refusal of that value, which points at its place.</summary>
    public BadInputException Refusal(int trial, int ray, string allowed, int slice = 0) =>
        array.Refusal(ElementOf(trial, ray, slice), allowed);

    /// <summary>The matrix that two of the axes span in one slice.</summary>
    public ComplexMatrix MatrixAt(SliceIndex slice, Axis rows = Axis.Rx, Axis columns = Axis.Tx)
    {
        var start = StartOf(slice);
        var (rowStride, columnStride, partStride) = (Stride(rows), Stride(columns), Stride(Axis.ReIm));
        Complex Entry(int row, int column) => ValueAt(start + row * rowStride + column * columnStride, partStride);
        return ComplexMatrix.Create(layout.Length(rows), layout.Length(columns), Entry);
    }

    /// <summary>The matrices from rx to tx of all slices of a trial.</summary>
    public IReadOnlyList<ComplexMatrix> MatricesOf(int trial) =>
        [.. layout.SlicesOf(trial).Select(slice => MatrixAt(slice))];

    /// <summary>For each trial, the size of its largest real or imaginary part.</summary>
    /// <exception cref="BadInputException">A value is NaN or infinite.</exception>
    public double[] FinitePeaks()
    {
        var peaks = new double[layout.Trials];
        var runLength = peaks.Length == 1 ? Count : Stride(Axis.Trials);
        var (_, real, imaginary) = array.Values;
        for (var element = 0; element < real.Length; element++)
        {
            var size = Math.Max(Math.Abs(real[element]), Math.Abs(imaginary?[element] ?? 0));
            if (!double.IsFinite(size))
                throw array.Refusal(element, "finite. Leave that channel out, or set it all to zero");

            var trial = element / runLength % peaks.Length;
            peaks[trial] = Math.Max(peaks[trial], size);
        }

        return peaks;
    }

    /// <summary>Such as "H as 16 receive x 64 transmit antennas x 1000 trials".</summary>
    public override string ToString() => $"{Name} as {AxisNames.InWords(layout)}";

    private static IEnumerable<(Axis, int, int)> WithStrides(AxisLayout layout, bool isRowMajor)
    {
        foreach (var (place, (kind, length)) in layout.Axes.Index())
        {
            var faster = isRowMajor ? layout.Shape[(place + 1)..] : layout.Shape[..place];
            yield return (kind, length, faster.Aggregate(1, (product, each) => product * each));
        }
    }

    private Complex ValueAt(int element, int partStride)
    {
        var (_, real, imaginary) = array.Values;
        return new(real[element], partStride > 0 ? real[element + partStride] : imaginary?[element] ?? 0);
    }

    private int ElementOf(int trial, int ray, int slice) =>
        StartOf(layout.SliceAt(slice) with { Trial = trial }) + Offset(Axis.Items, ray);

    private int StartOf(SliceIndex slice) =>
        Offset(Axis.Trials, slice.Trial)
        + Offset(Axis.Blocks, slice.Block)
        + Offset(Axis.Subcarriers, slice.Subcarrier);

    // The number of elements from index 0 to this index along one kind of axis.
    private int Offset(Axis kind, int index)
    {
        var offset = 0;
        foreach (var axis in axes)
        {
            if (axis.Kind != kind)
                continue;
            offset += index % axis.Length * axis.Stride;
            index /= axis.Length;
        }

        return offset;
    }
}
