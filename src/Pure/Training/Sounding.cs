namespace ThzRepro;

internal enum AdcRange
{
    /// <summary>The cells just span the slice's largest real or imaginary part.</summary>
    Peak,

    /// <summary>The step is the best one for Gaussian input of the slice's power. It clips a strong beam.</summary>
    Gaussian,
}

/// <summary>How the channel is sounded, and what the receiver makes of it.</summary>
internal sealed record Sounding
{
    public double SnrDb { get; init; } = 10;

    /// <summary>E_b/N_0 at the transmitter, which replaces the SNR.</summary>
    public double? EbN0Db { get; init; }

    /// <summary>The power of all antennas together. With the noise figure and the band, it replaces the SNR.</summary>
    public double? TransmitPowerDbm { get; init; }

    public double? NoiseFigureDb { get; init; }
    public TrainingBeams Beams { get; init; } = TrainingBeams.Real;

    /// <summary>The receive beams that share one noise vector, or null if the beams and the hardware decide.</summary>
    public int? BeamsPerSlot { get; init; }

    public int? PhaseBits { get; init; }
    public int? AdcBits { get; init; }
    public AdcRange AdcRange { get; init; }

    /// <summary>Whether estimators are told σ².</summary>
    public bool NoiseKnown { get; init; } = true;

    // The best step for a Gaussian of variance 1, for 1 to 8 bits (Max, 1960).
    private static ReadOnlySpan<double> GaussianSteps =>
        [1.596, 0.9957, 0.5860, 0.3352, 0.1881, 0.1041, 0.0569, 0.0308];

    /// <summary>Y = Wᴴ (H F + noise) for each slice, with new noise in each slot, through any ADCs.</summary>
    public Observation Observe(
        Channel channel,
        int subcarriers,
        ComplexMatrix precoder,
        ComplexMatrix combiner,
        double noiseVariance,
        RandomKey noiseKey
    )
    {
        var beamsPerSlot = BeamsPerSlot ?? Slots.AllBeams;
        var slots = Slots.Split(combiner, beamsPerSlot).ToList();
        var received = new List<ComplexMatrix>();
        foreach (var (slice, matrix) in channel.Slices.Index())
        {
            var (block, subcarrier) = Math.DivRem(slice, subcarriers);
            received.Add(Hear(matrix * precoder, slots, noiseVariance, noiseKey.At(block).At(subcarrier)));
        }

        var pilots = AdcBits is { } bits
            ? Quantised(received, bits, precoder, combiner)
            : Observation.FromSlices(received, precoder, combiner);
        var inSlots = pilots.WithBeamsPerSlot(beamsPerSlot);
        return NoiseKnown ? inSlots.WithNoiseVariance(noiseVariance) : inSlots;
    }

    private static ComplexMatrix Hear(
        ComplexMatrix signal,
        List<ComplexMatrix> slots,
        double noiseVariance,
        RandomKey noiseKey
    )
    {
        var rows = new List<ComplexMatrix>();
        foreach (var (slot, beams) in slots.Index())
        {
            // The first slot has the stream of a receiver with only one, whose draws are frozen.
            var key = slot == 0 ? noiseKey : noiseKey.Split("slot").At(slot);
            var unitNoise = key.GaussianMatrix(signal.Rows, signal.Columns);
            var atAntennas = signal + Math.Sqrt(noiseVariance) * unitNoise;
            rows.Add(beams.AdjointTimes(atAntennas));
        }

        return ComplexMatrix.Stacked(rows);
    }

    private static double GaussianStep(int bits)
    {
        var tabulated = GaussianSteps.Length;
        if (bits <= tabulated)
            return GaussianSteps[bits - 1];

        // Beyond the table, the range that the cells span grows as the square root of the bits.
        var widened = GaussianSteps[^1] * Math.Sqrt((double)bits / tabulated);
        return Math.ScaleB(widened, tabulated - bits);
    }

    private Observation Quantised(
        List<ComplexMatrix> received,
        int bits,
        ComplexMatrix precoder,
        ComplexMatrix combiner
    )
    {
        var adcs = received.ConvertAll(slice => Adc.Uniform(bits, StepFor(slice, bits)));
        var quantised = received.Zip(adcs, (slice, adc) => adc.Quantise(slice));
        return Observation.FromSlices(quantised, precoder, combiner).WithAdcs(adcs);
    }

    private double StepFor(ComplexMatrix slice, int bits)
    {
        if (AdcRange == AdcRange.Peak)
            return Math.ScaleB(slice.Peak, 1 - bits);

        var deviationOfPart = Math.Sqrt(slice.Energy / (2 * slice.Size));
        return GaussianStep(bits) * deviationOfPart;
    }
}
