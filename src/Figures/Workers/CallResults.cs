using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>Checks the arrays that a user's function returned, and turns them into our values.</summary>
internal static class CallResults
{
    /// <summary>Ĥ of each slice, and the further arrays, which the reply's notes name.</summary>
    /// <exception cref="AddedCodeException">The shape is wrong, or an entry is not finite.</exception>
    public static ChannelEstimate Estimate(Message reply, Observation pilots)
    {
        var result = reply.Arrays[0].Values;
        var sliceAxes = CallInputs.SliceAxes(pilots);
        int[] shape = [pilots.Combiner.Rows, pilots.Precoder.Rows, .. sliceAxes];
        var meaning = "receive antennas × transmit antennas" + (sliceAxes.Length > 0 ? " × Y's further axes" : "");
        if (double.IsNaN(pilots.NoiseVariance) && !IsFinite(result))
            throw new AddedCodeException(
                "H holds NaN or infinity. The data has no noise_variance, or noise_known is false, so that was NaN."
            );

        var estimate = ChannelEstimate.FromSlices(Matrices("H", result, shape, meaning));
        foreach (var (note, (array, _)) in reply.Notes("array").Zip(reply.Arrays.Skip(1)))
        {
            var values = array.Real.Zip(array.Imaginary!, (real, imaginary) => new Complex(real, imaginary));
            estimate = estimate.With(FurtherArray.Create(note[0], array.Shape, values));
        }

        return estimate;
    }

    /// <exception cref="AddedCodeException">The shape is wrong, or an entry is not finite.</exception>
    public static Channel Channel(Message reply, ChannelLayout layout)
    {
        var sliceAxes = StepInputs.SliceAxes(layout);
        int[] shape = [layout.Receiver.Count, layout.Transmitter.Count, .. sliceAxes];
        var meaning =
            "rx_antennas × tx_antennas"
            + (layout.Frequencies.Count > 1 ? " × subcarriers" : "")
            + (layout.Blocks > 1 ? " × blocks" : "")
            + ", which it can have as parameters";
        return ThzRepro.Channel.FromSlices(Matrices("H", reply.Arrays[0].Values, shape, meaning));
    }

    /// <exception cref="AddedCodeException">The shape is wrong, or an entry is not finite.</exception>
    public static ComplexMatrix Beams(Message reply, TrainingEnd end) =>
        Matrices(end.IsReceiver ? "W" : "F", reply.Arrays[0].Values, [end.Antennas, end.Pilots], "antennas × pilots")[
            0
        ];

    /// <exception cref="AddedCodeException">It is not one real number.</exception>
    public static double Number(Message reply)
    {
        const double Rounding = 1e-9;
        var result = reply.Arrays[0].Values;
        if (result.Real is not [var number])
            throw new AddedCodeException($"Its result is {Describe(result.Shape)}, but must be one number.");
        if (Math.Abs(result.Imaginary![0]) > Rounding * Math.Abs(number))
            throw new AddedCodeException("Its result is complex, but must be real. Take its modulus or its real part.");
        return number;
    }

    /// <summary>The transceiver of each subcarrier, from F_RF, F_BB, W_RF and W_BB.</summary>
    /// <exception cref="AddedCodeException">A shape is wrong, or an entry is not finite.</exception>
    public static Transceiver[] Transceivers(Message reply, DesignProblem problem)
    {
        var results = reply.Arrays.Select(array => array.Values).ToList();
        var precoders = Stages("F", results[0], results[1], problem.Transmitter, problem);
        var combiners = Stages("W", results[2], results[3], problem.Receiver, problem);
        var transceivers = precoders.Zip(combiners, (precoder, combiner) =>
            Transceiver.Create(precoder.Analog, precoder.Baseband, combiner.Analog, combiner.Baseband)
        );
        return [.. transceivers];
    }

    private static IEnumerable<(ComplexMatrix Analog, ComplexMatrix Baseband)> Stages(
        string symbol,
        NumericArray analog,
        NumericArray baseband,
        HybridEnd end,
        DesignProblem problem
    )
    {
        var antennas = end.Grid.Array.Count;
        var subcarriers = problem.Estimate.Slices.Count;
        int[] band = subcarriers > 1 ? [subcarriers] : [];
        var bandMeaning = subcarriers > 1 ? " × subcarriers" : "";

        var chains = ChainsOf(analog.Shape, antennas, end.RfChains);
        var isShared = Trimmed(analog.Shape).Length <= 2;
        int[] analogShape = isShared ? [antennas, chains] : [antennas, chains, .. band];
        var analogMeaning = "antennas × RF chains" + (isShared ? "" : bandMeaning);
        var analogs = Matrices(symbol + "_RF", analog, analogShape, analogMeaning);

        int[] basebandShape = [chains, problem.Streams, .. band];
        var basebandMeaning = $"columns of {symbol}_RF × streams{bandMeaning}";
        var basebands = Matrices(symbol + "_BB", baseband, basebandShape, basebandMeaning);
        return basebands.Select((matrix, subcarrier) => (analogs[isShared ? 0 : subcarrier], matrix));
    }

    // A design may use another number of RF chains than the hardware has, as a fully digital one does.
    private static int ChainsOf(int[] shape, int antennas, int available) =>
        shape switch
        {
            [] or [_] => 1,
            [var rows, > 0 and var columns, ..] when rows == antennas => columns,
            [> 0 and var rows, var columns, ..] when columns == antennas => rows,
            _ => available,
        };

    private static ComplexMatrix[] Matrices(string name, NumericArray array, int[] shape, string meaning)
    {
        if (!Fits(array.Shape, shape))
        {
            var mismatch = $"{name} is {Describe(array.Shape)}, but must be {Describe(shape)} ({meaning}).";
            throw new AddedCodeException(mismatch + Hint(array.Shape, shape));
        }

        if (!IsFinite(array))
            throw new AddedCodeException($"{name} holds NaN or infinity, but every entry must be finite.");

        var rows = shape[0];
        var size = rows * shape[1];
        Complex Entry(int index) => new(array.Real[index], array.Imaginary![index]);
        ComplexMatrix Slice(int slice) =>
            ComplexMatrix.Create(rows, shape[1], (row, column) => Entry(slice * size + column * rows + row));
        return [.. Enumerable.Range(0, array.Real.Length / size).Select(Slice)];
    }

    private static bool IsFinite(NumericArray array) =>
        Array.TrueForAll(array.Real, double.IsFinite) && Array.TrueForAll(array.Imaginary!, double.IsFinite);

    // An axis of length 1 may be left out, as in a vector for an end with one antenna. It may not be moved.
    private static bool Fits(int[] found, int[] wanted) =>
        Trimmed(found).SequenceEqual(Trimmed(wanted)) || found.SequenceEqual(wanted.Where(length => length != 1));

    private static int[] Trimmed(int[] shape) => shape is [.. var rest, 1] ? Trimmed(rest) : shape;

    private static string Hint(int[] found, int[] wanted)
    {
        if (found.Length >= 2 && Fits([found[1], found[0], .. found[2..]], wanted))
            return " It seems to be transposed.";
        if (found.Length > 2 && found.Order().SequenceEqual(wanted.Order()))
            return " Its axes seem to be in another order.";
        if (Trimmed(found) is [var length] && length == wanted[0] * wanted[1])
            return " If this is vec(H), reshape it column by column (in NumPy, with order=\"F\").";
        return "";
    }

    private static string Describe(int[] shape) =>
        shape switch
        {
            [] => "one number",
            [var length] => $"a vector of {length}",
            _ => string.Join(" × ", shape),
        };
}
