namespace ThzRepro;

/// <summary>
/// Everything that an estimator may know: the received pilots Y = Wᴴ (H F + noise), the training beams, the arrays and the noise level.
/// Y comes in slices, one for each subcarrier of each pilot block: slice b·K + k is block b at subcarrier k of K.
/// </summary>
public sealed record Observation
{
    private Observation(IReadOnlyList<ComplexMatrix> slices, ComplexMatrix precoder, ComplexMatrix combiner)
    {
        Require.That(slices.Count > 0, "Y", "empty", "at least one matrix");
        Check(precoder, "F", mayBeZero: false);
        Check(combiner, "W", mayBeZero: false);
        foreach (var slice in slices)
        {
            Check(slice, "Y", mayBeZero: true);
            if (slice.Rows != combiner.Columns || slice.Columns != precoder.Columns)
                throw Require.Refusal("Y", slice.Shape, $"{combiner.Columns} × {precoder.Columns}: a row for each column of W ({combiner.Shape}) and a column for each column of F ({precoder.Shape})");
        }

        (Slices, Precoder, Combiner) = (slices, precoder, combiner);
        ReceiveGrid = AngularGrid.Default(AntennaArray.Line(combiner.Rows));
        TransmitGrid = AngularGrid.Default(AntennaArray.Line(precoder.Rows));
    }

    /// <summary>Y, M_R × M_T, for each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Slices { get; private init; }

    /// <summary>Y of the first slice.</summary>
    public ComplexMatrix Received => Slices[0];

    /// <summary>The transmit beams F, N_T × M_T.</summary>
    public ComplexMatrix Precoder { get; }

    /// <summary>The receive beams W, N_R × M_R.</summary>
    public ComplexMatrix Combiner { get; private init; }

    /// <summary>The receiver's array and dictionary.</summary>
    public AngularGrid ReceiveGrid { get; private init; }

    /// <summary>The transmitter's array and dictionary.</summary>
    public AngularGrid TransmitGrid { get; private init; }

    /// <summary>σ² at each antenna, without the converters' rounding. It is NaN when the level is not known.</summary>
    public double NoiseVariance { get; private init; } = double.NaN;

    /// <summary>f/f_c of each subcarrier.</summary>
    public IReadOnlyList<double> RelativeFrequencies { get; private init; } = ValueList.Of(1.0);

    /// <summary>The converter of each slice, or none when Y is not quantised.</summary>
    public IReadOnlyList<Adc> Adcs { get; private init; } = ValueList.Of<Adc>();

    internal int Subcarriers => RelativeFrequencies.Count;

    /// <summary>M_R M_T.</summary>
    internal int Measurements => Received.Size;

    internal double MeanPower => Slices.Average(slice => slice.Energy) / Measurements;

    /// <summary>σ² for a method that cannot do without it. It is kept just above zero, where covariances would be singular.</summary>
    internal double RequiredNoiseVariance => double.IsNaN(NoiseVariance)
        ? throw Require.Refusal("noise_variance", "not given", "known for this method. Only gridless and ls work without it")
        : Math.Max(NoiseVariance, Math.Max(1e-14 * MeanPower, 1e-250));

    /// <summary>One narrowband block, between line arrays with the default grids. The noise level is not known until it is set.</summary>
    public static Observation Create(ComplexMatrix received, ComplexMatrix precoder, ComplexMatrix combiner) => new(ValueList.Of(received), precoder, combiner);

    /// <summary>The same for several slices. They are blocks at the carrier until subcarriers are set.</summary>
    public static Observation FromSlices(IEnumerable<ComplexMatrix> received, ComplexMatrix precoder, ComplexMatrix combiner) => new(received.ToValueList(), precoder, combiner);

    /// <summary>Sets σ².</summary>
    public Observation WithNoiseVariance(double variance) => this with { NoiseVariance = Require.NotNegative(variance, "noise_variance") };

    /// <summary>Sets the arrays and their grids.</summary>
    public Observation WithGrids(AngularGrid receive, AngularGrid transmit)
    {
        Require.That(receive.Array.Count == Combiner.Rows, "rx_antennas", $"{receive.Array.Count} in all", $"{Combiner.Rows}, one for each row of W");
        Require.That(transmit.Array.Count == Precoder.Rows, "tx_antennas", $"{transmit.Array.Count} in all", $"{Precoder.Rows}, one for each row of F");
        return this with { ReceiveGrid = receive, TransmitGrid = transmit };
    }

    /// <summary>Sets f/f_c of each subcarrier. Their number must divide the number of slices.</summary>
    public Observation WithSubcarriers(IEnumerable<double> relativeFrequencies)
    {
        var ratios = relativeFrequencies.Select(ratio => Require.Between(ratio, 0.01, 2, "a subcarrier's frequency over the carrier")).ToValueList();
        Require.That(ratios.Count > 0 && Slices.Count % ratios.Count == 0, "subcarriers", Require.Text(ratios.Count), $"a divisor of the {Slices.Count} slices of Y");
        return this with { RelativeFrequencies = ratios };
    }

    /// <summary>Says that Y came through converters: one for all slices, or one for each.</summary>
    public Observation WithAdcs(IEnumerable<Adc> adcs)
    {
        var list = adcs.ToValueList();
        Require.That(list.Count == 1 || list.Count == Slices.Count, "the number of converters", Require.Text(list.Count), $"1, or one for each of the {Slices.Count} slices of Y");
        return this with { Adcs = ValueList.Build(Slices.Count, slice => list[slice % list.Count]) };
    }

    /// <summary>
    /// The same measurements with white noise: W has orthonormal columns, and the converters' rounding, Δ²/6, has joined σ².
    /// Beams that depend on others are dropped, since they add nothing.
    /// </summary>
    public Observation Whitened()
    {
        var plain = Adcs.Count == 0 ? this : this with { NoiseVariance = NoiseVariance + Adcs.Average(adc => adc.NoiseVariance), Adcs = ValueList.Of<Adc>() };
        if ((Combiner.AdjointTimes(Combiner) - ComplexMatrix.Identity(Combiner.Columns)).Peak < 1e-12)
            return plain;

        // (WᴴW)^(−1/2) is the whitener that moves W least, and it keeps conjugate-symmetric beams so.
        var svd = Svd.Of(Combiner).Above(1e-6);
        var whitener = svd.V.ScaleColumns(k => 1 / svd.Values[k]);
        if (svd.Rank == Combiner.Columns)
            whitener = whitener.TimesAdjoint(svd.V);
        return plain with { Combiner = Combiner * whitener, Slices = Slices.Select(whitener.AdjointTimes).ToValueList() };
    }

    /// <summary>One slice, as an observation of its own.</summary>
    internal Observation Slice(int slice) => this with
    {
        Slices = ValueList.Of(Slices[slice]),
        RelativeFrequencies = ValueList.Of(RelativeFrequencies[slice % Subcarriers]),
        Adcs = Adcs.Skip(slice).Take(1).ToValueList(),
    };

    /// <summary>The same measurements, as if every subcarrier lay at the carrier.</summary>
    internal Observation IgnoringSquint() => this with { RelativeFrequencies = ValueList.Of(1.0) };

    /// <summary>The observation of a channel and a noise that are both this many times larger.</summary>
    internal Observation Scaled(double factor) => this with
    {
        Slices = Slices.Select(slice => factor * slice).ToValueList(),
        NoiseVariance = factor * factor * NoiseVariance,
        Adcs = Adcs.Select(adc => adc.Scaled(factor)).ToValueList(),
    };

    private static void Check(ComplexMatrix matrix, string name, bool mayBeZero)
    {
        Require.That(matrix.Size > 0, name, matrix.Shape, "a matrix with at least one entry");
        var peak = matrix.Peak;
        if (!double.IsFinite(peak))
            throw new BadInputException($"{name} holds NaN or infinity, but every entry must be finite.");
        if (peak is < 1e-60 or > 1e60 && !(peak == 0 && mayBeZero))
            throw Require.Refusal($"The largest entry of {name}", Require.Text(peak), "from 1e-60 to 1e60");
    }
}
