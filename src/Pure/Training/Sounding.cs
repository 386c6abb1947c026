namespace ThzRepro;

internal enum AdcRange
{
    /// <summary>The cells just span the slice's largest real or imaginary part.</summary>
    Peak,

    /// <summary>The step that is best for Gaussian input of the slice's power. It clips a strong beam.</summary>
    Gaussian,
}

/// <summary>How the channel is sounded, and what the receiver makes of it.</summary>
internal sealed record Sounding
{
    public double SnrDb { get; init; } = 10;
    public PilotDesign PilotDesign { get; init; }
    public int? PhaseBits { get; init; }
    public int? AdcBits { get; init; }
    public AdcRange AdcRange { get; init; }

    /// <summary>Whether estimators are told σ².</summary>
    public bool NoiseKnown { get; init; } = true;

    /// <summary>σ² = 10^(−SNR/10).</summary>
    public double NoiseVariance => PortableMath.FromDecibels(-SnrDb);

    /// <summary>Y = Wᴴ (H F + noise) for each slice, through the converters if there are any.</summary>
    public Observation Observe(Channel channel, int subcarriers, ComplexMatrix precoder, ComplexMatrix combiner, RandomKey noise)
    {
        var received = ValueList.Build(channel.Slices.Count, slice => combiner.AdjointTimes(
            channel.Slices[slice] * precoder + Math.Sqrt(NoiseVariance) * noise.At(slice / subcarriers).At(slice % subcarriers).GaussianMatrix(combiner.Rows, precoder.Columns)));
        var adcs = AdcBits is { } bits ? received.Select(slice => Adc.Uniform(bits, Step(slice, bits))).ToArray() : null;
        var observation = adcs is null
            ? Observation.FromSlices(received, precoder, combiner)
            : Observation.FromSlices(received.Select((slice, index) => adcs[index].Quantise(slice)), precoder, combiner).WithAdcs(adcs);
        return NoiseKnown ? observation.WithNoiseVariance(NoiseVariance) : observation;
    }

    private double Step(ComplexMatrix slice, int bits)
    {
        if (AdcRange == AdcRange.Peak)
            return Math.ScaleB(slice.Peak, 1 - bits);

        // Max (1960) up to 8 bits; beyond, the loading grows as the square root of the bits.
        ReadOnlySpan<double> steps = [1.596, 0.9957, 0.5860, 0.3352, 0.1881, 0.1041, 0.0569, 0.0308];
        var step = bits <= 8 ? steps[bits - 1] : Math.ScaleB(steps[7] * Math.Sqrt(bits / 8.0), 8 - bits);
        return step * Math.Sqrt(slice.Energy / (2 * slice.Size));
    }
}
