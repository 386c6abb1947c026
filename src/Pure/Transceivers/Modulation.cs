namespace ThzRepro;

/// <summary>A Gray-coded constellation: BPSK, or a square QAM.</summary>
public sealed record Modulation
{
    private Modulation(string name, int bits)
    {
        Name = name;
        Bits = bits;
    }

    /// <summary>One bit, in the sign of a real symbol.</summary>
    public static Modulation Bpsk { get; } = new("bpsk", bits: 1);

    /// <summary>Two bits. This is the paper's modulation.</summary>
    public static Modulation Qpsk { get; } = new("qpsk", bits: 2);

    /// <summary>16-QAM.</summary>
    public static Modulation Qam16 { get; } = new("16-qam", bits: 4);

    /// <summary>64-QAM.</summary>
    public static Modulation Qam64 { get; } = new("64-qam", bits: 6);

    /// <summary>256-QAM.</summary>
    public static Modulation Qam256 { get; } = new("256-qam", bits: 8);

    /// <summary>The value of the key modulation.</summary>
    public string Name { get; }

    /// <summary>The bits in a symbol.</summary>
    public int Bits { get; }

    internal static IReadOnlyList<Modulation> All { get; } = ValueList.Of(Bpsk, Qpsk, Qam16, Qam64, Qam256);

    /// <summary>
    /// The bit error rate when each output is decided alone, with the other streams' symbols as they are. It is exact
    /// while all streams together have at most 16 bits, and beyond that a mean over 16 384 fixed patterns of symbols.
    /// </summary>
    /// <param name="transceiver">The precoder and the combiner.</param>
    /// <param name="channel">The true H.</param>
    /// <param name="estimate">Ĥ, from which the receiver takes each stream's gain to place its thresholds.</param>
    /// <param name="noiseVariance">σ² at each antenna.</param>
    /// <exception cref="BadInputException">
    /// A matrix does not fit, the variance is not positive, or there are more than 8 streams.
    /// </exception>
    public double BitErrorRate(
        Transceiver transceiver,
        ComplexMatrix channel,
        ComplexMatrix estimate,
        double noiseVariance
    )
    {
        if (this == Qpsk)
            return transceiver.BitErrorRate(channel, noiseVariance);

        var combiner = transceiver.Combiner;
        var streams = Require.Between(combiner.Columns, 1, QpskErrors.MostStreams, "streams");
        Require.Positive(noiseVariance, "noise_variance");

        var errors = new SymbolErrors(Bits, combiner.AdjointTimes(channel * transceiver.Precoder));
        var believed = combiner.AdjointTimes(estimate * transceiver.Precoder);
        double RateOf(int stream) =>
            errors.Rate(stream, believed[stream, stream], noiseVariance * combiner.Column(stream).Energy);
        return Enumerable.Range(0, streams).Average(RateOf);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
