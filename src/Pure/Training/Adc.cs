namespace ThzRepro;

/// <summary>An analog-to-digital converter, which treats the real and the imaginary part alike. Its two outer cells are unbounded.</summary>
public sealed record Adc
{
    internal const int MostBits = 16;

    private Adc(IReadOnlyList<double> thresholds, double step) => (Thresholds, Step) = (thresholds, step);

    /// <summary>The borders between the cells, in rising order. A value on a border belongs to the cell below.</summary>
    public IReadOnlyList<double> Thresholds { get; }

    /// <summary>Δ: the mean width of a cell.</summary>
    public double Step { get; }

    /// <summary>Δ²/6: the variance that rounding adds to a complex sample, if it were noise.</summary>
    internal double NoiseVariance => Step * Step / 6;

    /// <summary>The paper's mid-point quantiser: 2^bits cells of width Δ, symmetric about zero.</summary>
    public static Adc Uniform(int bits, double step)
    {
        var half = 1 << (Require.Between(bits, 1, MostBits, "adc_bits") - 1);
        return new(ValueList.Build(2 * half - 1, i => (i + 1 - half) * step), Require.Positive(step, "adc_step"));
    }

    /// <summary>A converter with any rising thresholds. A single one has no step, so its rounding is not counted as noise: prefer <see cref="Uniform"/> for one bit.</summary>
    public static Adc FromThresholds(IEnumerable<double> thresholds)
    {
        var list = thresholds.ToValueList();
        var rising = list.Count is > 0 and < 1 << MostBits && list.All(double.IsFinite) && list.Zip(list.Skip(1)).All(pair => pair.First < pair.Second);
        Require.That(rising, "adc_thresholds", $"a list of {list.Count} values", "1 to 65535 finite values in strictly rising order");
        return new(list, list.Count == 1 ? 0 : (list[^1] - list[0]) / (list.Count - 1));
    }

    internal Adc Scaled(double factor) => new(Thresholds.Select(threshold => factor * threshold).ToValueList(), factor * Step);

    /// <summary>The middle of the value's cell. An outer cell counts as Δ wide.</summary>
    internal double Quantise(double value)
    {
        var (low, high) = Cell(value);
        return double.IsInfinity(low) ? high - Step / 2 : double.IsInfinity(high) ? low + Step / 2 : (low + high) / 2;
    }

    internal ComplexMatrix Quantise(ComplexMatrix samples) => samples.Map(sample => new(Quantise(sample.Real), Quantise(sample.Imaginary)));

    internal (double Low, double High) Cell(double value)
    {
        int below = -1, above = Thresholds.Count;
        while (above - below > 1)
            (below, above) = Thresholds[(below + above) / 2] < value ? ((below + above) / 2, above) : (below, (below + above) / 2);
        return (below < 0 ? double.NegativeInfinity : Thresholds[below], above == Thresholds.Count ? double.PositiveInfinity : Thresholds[above]);
    }
}
