using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>One slice among all of a file's.</summary>
internal readonly record struct SliceIndex(int Trial, int Block, int Subcarrier);

/// <summary>
/// The meaning and length of each axis of an array. An axis that is absent, or has length 1, holds for every index
/// along it. Several axes of one kind count as one, with the first the fastest.
/// </summary>
internal sealed class AxisLayout(IEnumerable<(Axis Kind, int Length)> axes)
{
    private readonly (Axis Kind, int Length)[] axes = [.. axes];

    public IReadOnlyList<(Axis Kind, int Length)> Axes => axes;

    public Axis[] Kinds => Array.ConvertAll(axes, axis => axis.Kind);

    public int[] Shape => Array.ConvertAll(axes, axis => axis.Length);

    /// <summary>Only the axes that count slices: subcarriers, blocks and trials.</summary>
    public AxisLayout Slices => new(axes.Where(axis => axis.Kind is Axis.Subcarriers or Axis.Blocks or Axis.Trials));

    public int Trials => Length(Axis.Trials);

    public int Blocks => Length(Axis.Blocks);

    public int Subcarriers => Length(Axis.Subcarriers);

    public int SlicesPerTrial => Blocks * Subcarriers;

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

    public bool Has(Axis kind) => Array.Exists(axes, axis => axis.Kind == kind);

    public int Length(Axis kind)
    {
        var length = 1;
        foreach (var axis in axes)
            length *= axis.Kind == kind ? axis.Length : 1;
        return length;
    }

    /// <summary>Whether its axis re_im, if it has one, can hold the two parts of such an array.</summary>
    public bool PartsFit(ArraySize size) => !Has(Axis.ReIm) || (Length(Axis.ReIm) == 2 && !size.IsComplex);

    /// <summary>Slices are numbered by subcarrier first, then by block, and then by trial.</summary>
    public SliceIndex SliceAt(int number) =>
        new(number / SlicesPerTrial, number / Subcarriers % Blocks, number % Subcarriers);

    /// <summary>A slice's number within its trial.</summary>
    public int WithinTrial(SliceIndex slice) => slice.Block * Subcarriers + slice.Subcarrier;

    public IEnumerable<SliceIndex> SlicesOf(int trial) =>
        Enumerable.Range(trial * SlicesPerTrial, SlicesPerTrial).Select(SliceAt);

    /// <summary>The entries of an array in column-major order. They are asked for by slice, row and column.</summary>
    public IEnumerable<Complex> Entries(Axis rows, Axis columns, Func<SliceIndex, int, int, Complex> entry)
    {
        var count = Shape.Aggregate(1L, (product, length) => product * length);
        for (var element = 0L; element < count; element++)
        {
            int Along(Axis kind) => IndexOf(element, kind);
            var slice = new SliceIndex(Along(Axis.Trials), Along(Axis.Blocks), Along(Axis.Subcarriers));
            yield return entry(slice, Along(rows), Along(columns));
        }
    }

    /// <summary>Such as "rx × tx × blocks (6 × 6 × 40)".</summary>
    public override string ToString() =>
        axes.Length == 0
            ? "a single number"
            : $"{string.Join(" × ", Kinds.Select(AxisNames.Of))} ({string.Join(" × ", Shape)})";

    private int IndexOf(long element, Axis kind)
    {
        var index = 0;
        var step = 1;
        foreach (var axis in axes)
        {
            if (axis.Kind == kind)
            {
                index += (int)(element % axis.Length) * step;
                step *= axis.Length;
            }

            element /= axis.Length;
        }

        return index;
    }
}
