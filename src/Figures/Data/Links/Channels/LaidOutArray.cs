using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>A loaded variable whose axes have meanings. It reads the stored numbers, and never copies them.</summary>
internal sealed class LaidOutArray(NamedArray array, AxisLayout layout)
{
    // A row-major array is a column-major array with its axes reversed.
    private readonly AxisLayout stored = array.Values.IsRowMajor ? new(layout.Axes.Reverse()) : layout;

    public string Name => array.Name;

    /// <summary>The axes, in the order in which the user sees them.</summary>
    public AxisLayout Layout => layout;

    public int Count => array.Values.Real.Length;

    /// <summary>Whether it has neither imaginary parts nor an axis for them.</summary>
    public bool IsReal => array.Values.Imaginary is null && !layout.Has(Axis.ReIm);

    /// <summary>The number of stored elements between neighbours along an axis.</summary>
    public int Stride(Axis kind) => stored.Stride(kind);

    /// <summary>One stored element. If there is an axis re_im, this must be the element with the real part.</summary>
    public Complex ValueAt(int element)
    {
        var values = array.Values;
        var strideOfParts = Stride(Axis.ReIm);
        if (strideOfParts > 0)
            return new(values.Real[element], values.Real[element + strideOfParts]);
        return new(values.Real[element], values.Imaginary?[element] ?? 0);
    }

    /// <summary>Where a ray variable stores the value for one ray in one slice of a trial.</summary>
    public int ElementOf(int trial, int ray, int slice = 0)
    {
        var (block, subcarrier) = Math.DivRem(slice, layout.Length(Axis.Subcarriers));
        var sliceStart = block * Stride(Axis.Blocks) + subcarrier * Stride(Axis.Subcarriers);
        return trial * Stride(Axis.Trials) + sliceStart + ray * Stride(Axis.Items);
    }

    public string PlaceOf(int element) => array.PlaceOf(element);

    /// <summary>The matrices of a trial, with the subcarriers of the first block first.</summary>
    public IReadOnlyList<ComplexMatrix> SlicesOf(int trial, Axis rows, Axis columns)
    {
        var subcarriers = layout.Length(Axis.Subcarriers);
        var slices = new ComplexMatrix[subcarriers * layout.Length(Axis.Blocks)];
        for (var slice = 0; slice < slices.Length; slice++)
        {
            var index = new SliceIndex(trial, Block: slice / subcarriers, Subcarrier: slice % subcarriers);
            slices[slice] = stored.ReadMatrix(array.Values, rows, columns, index);
        }

        return slices;
    }

    /// <summary>For each trial, the size of its largest real or imaginary part.</summary>
    /// <exception cref="BadInputException">A value is NaN or infinite.</exception>
    public double[] FinitePeaks()
    {
        var peaks = new double[layout.Length(Axis.Trials)];
        var runLength = peaks.Length == 1 ? Count : Stride(Axis.Trials);
        var real = array.Values.Real;
        var imaginary = array.Values.Imaginary;
        for (var element = 0; element < real.Length; element++)
        {
            var size = Math.Max(Math.Abs(real[element]), Math.Abs(imaginary?[element] ?? 0));
            if (!double.IsFinite(size))
            {
                var value = double.IsNaN(size) ? "NaN" : "infinite";
                throw Require.Refusal(PlaceOf(element), value, "finite. Leave that channel out, or set it all to zero");
            }

            var trial = element / runLength % peaks.Length;
            peaks[trial] = Math.Max(peaks[trial], size);
        }

        return peaks;
    }

    /// <summary>Refuses an axis re_im in an array that has imaginary parts of its own.</summary>
    /// <exception cref="BadInputException">It has both.</exception>
    public void CheckParts()
    {
        var hasBoth = layout.Has(Axis.ReIm) && array.Values.Imaginary is not null;
        Require.That(!hasBoth, Name, "complex", $"real to have the axis re_im of {AxisOrders.Key}");
    }

    /// <summary>Such as "H as 16 receive x 64 transmit antennas x 1000 trials".</summary>
    public override string ToString() => $"{Name} as {AxisOrders.InWords(layout)}";
}
