using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>
/// Looks for signs that H does not have the order of our export, when the user has not named its axes. A strong sign is
/// refused and a weak one gets a warning. The reading is never changed.
/// </summary>
internal sealed class AxisDoubts(LinkFile file, LaidOutArray matrices, AxisRule axes, Action<string> warn)
{
    // An axis with more entries than this more often counts trials than antennas.
    private const int ManyAntennas = 256;
    private const int LongSideOfOneMatrix = 100;

    private const int MostLines = 1024;
    private const int MostEntriesOfLine = 64;
    private const double LeastCoherenceOfArray = 0.1;

    private AxisLayout Layout => matrices.Layout;

    private string AsRead => $"{file.Describe("H")}, read as {AxisNames.InWords(Layout)}";

    private string Confirmation =>
        $"If it was read correctly, set {AxisNames.Option(AxisNames.Setting, Layout.Kinds)}.";

    /// <exception cref="BadInputException">Another order is more likely.</exception>
    public void Check()
    {
        if (matrices.IsReal)
            CheckRealValues();

        var isOneMatrix = matrices.Count == Layout.Length(Axis.Rx) * Layout.Length(Axis.Tx);
        if (isOneMatrix)
            CheckOneMatrix();
        else
            CheckTrialsAreLast();
    }

    private void CheckRealValues()
    {
        var hasFurtherAxes = file.SizeOf("H").LongAxes.Length > 2;
        if (hasFurtherAxes && axes.Suggest(_ => true, withParts: true) is { } other)
        {
            throw new BadInputException(
                $"{AsRead}, but it is real and has an axis of length 2. "
                    + $"If that holds the real and imaginary parts, set {other}. {Confirmation}"
            );
        }

        warn($"{matrices.Name} is real. If it has lost its imaginary parts, save it again as a complex array.");
    }

    private void CheckOneMatrix()
    {
        var longSide = Math.Max(Layout.Length(Axis.Rx), Layout.Length(Axis.Tx));
        if (longSide < LongSideOfOneMatrix)
            return;

        if (axes.Suggest(layout => layout.Trials == longSide) is { } other)
            warn($"{AsRead}. If it has many channels with one antenna at an end, set {other}. {Confirmation}");
    }

    private void CheckTrialsAreLast()
    {
        // The file's other variables may rule out that the trials come first.
        if (
            (file.Has("rx_shape") && file.Has("tx_shape"))
            || axes.Suggest(layout => layout.Kinds[0] == Axis.Trials) is not { } other
        )
            return;

        var advice = $"If the trials come first, as is usual in Python, set {other}. {Confirmation}";
        var firstIsArray = LooksLikeArray(Axis.Rx);
        var lastIsArray = LooksLikeArray(Axis.Trials);
        if (firstIsArray == true && lastIsArray == false)
            return;
        if (firstIsArray == false && lastIsArray == true)
        {
            throw new BadInputException(
                $"{AsRead}, but its values change along the last axis as they do along an array, "
                    + $"and not along the first. {advice}"
            );
        }

        var first = Layout.Length(Axis.Rx);
        var second = Layout.Length(Axis.Tx);
        var last = Layout.Trials;
        if (first > ManyAntennas && first > last)
            throw new BadInputException($"{AsRead}, which is unlikely. {advice}");

        var lastHasSizeOfArray = last is > 1 and <= ManyAntennas && (last == second || int.IsPow2(last));
        var firstHasSizeOfTrials = first != second && (first > last || !int.IsPow2(first));
        if (lastHasSizeOfArray || firstHasSizeOfTrials)
            warn($"{AsRead}. {advice}");
    }

    // A plane wave turns by the same phase from each antenna to the next, while unrelated trials have no such pattern.
    // The result is null if there are too few values to tell.
    private bool? LooksLikeArray(Axis kind)
    {
        var length = Layout.Length(kind);
        if (length < 3)
            return null;

        var stride = matrices.Stride(kind);
        var allLines = matrices.Count / length;
        var lines = Math.Min(allLines, MostLines);
        var entries = Math.Min(length, MostEntriesOfLine);
        var samples = Enumerable.Range(0, lines).Select(sample => (int)((long)sample * allLines / lines));
        var starts = samples.Select(line => line / stride * stride * length + line % stride);
        var coherences = starts.Select(start => Coherence(start, stride, entries)).Where(double.IsFinite).ToList();

        // Chance alone rarely takes the mean past three of its deviations.
        var deviationOfLine = 2.0 / (entries - 1);
        var threshold = Math.Max(LeastCoherenceOfArray, 3 * deviationOfLine / Math.Sqrt(coherences.Count));
        return threshold < 1 ? coherences.Average() > threshold : null;
    }

    // How well the steps in phase along a line agree: 1 for a plane wave, and 0 on average for independent values.
    private double Coherence(int start, int stride, int length)
    {
        var sum = Complex.Zero;
        var sumOfSizes = 0.0;
        var sumOfSquares = 0.0;
        for (var index = 1; index < length; index++)
        {
            var element = start + index * stride;
            var step = matrices.ValueAt(element) * matrices.ValueAt(element - stride).Conjugate();
            sum += step;
            sumOfSizes += step.Modulus();
            sumOfSquares += step.SquaredModulus();
        }

        return (sum.SquaredModulus() - sumOfSquares) / (sumOfSizes * sumOfSizes - sumOfSquares);
    }
}
