namespace ThzRepro;

/// <summary>
/// Everything that an estimator may know: the received pilots Y = Wᴴ (H F + noise), the training beams, the arrays and
/// the noise level. Y comes in slices, one for each subcarrier of each pilot block: slice b·K + k is block b at
/// subcarrier k of K. All receive beams share one noise vector, unless <see cref="BeamsPerSlot"/> says otherwise.
/// </summary>
public sealed record Observation
{
    private const double LeastEntry = 1e-60;
    private const double MostEntry = 1e60;

    private Observation(
        IReadOnlyList<ComplexMatrix> slices,
        IReadOnlyList<ComplexMatrix> precoders,
        IReadOnlyList<ComplexMatrix> combiners
    )
    {
        Require.That(slices.Count > 0, "Y", "empty", "at least one matrix");
        CheckBeams(precoders, "F");
        CheckBeams(combiners, "W");
        foreach (var slice in slices)
            CheckPilots(slice, precoders[0], combiners[0]);

        Slices = slices;
        Precoders = precoders;
        Combiners = combiners;
        ReceiveGrid = AngularGrid.Default(AntennaArray.Line(Combiner.Rows));
        TransmitGrid = AngularGrid.Default(AntennaArray.Line(Precoder.Rows));
    }

    /// <summary>Y, M_R × M_T, for each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Slices { get; private init; }

    /// <summary>Y of the first slice.</summary>
    public ComplexMatrix Received => Slices[0];

    /// <summary>The transmit beams F, N_T × M_T. If they differ by subcarrier, these are the first slice's.</summary>
    public ComplexMatrix Precoder => Precoders[0];

    /// <summary>The receive beams W, N_R × M_R. If they differ by subcarrier, these are the first slice's.</summary>
    public ComplexMatrix Combiner => Combiners[0];

    /// <summary>The receiver's array and dictionary.</summary>
    public AngularGrid ReceiveGrid { get; private init; }

    /// <summary>The transmitter's array and dictionary.</summary>
    public AngularGrid TransmitGrid { get; private init; }

    /// <summary>σ² at each antenna, without the converters' rounding. It is NaN when the level is not known.</summary>
    public double NoiseVariance { get; private init; } = double.NaN;

    /// <summary>
    /// The number of receive beams in a row that were heard at once, in one slot. Their noise has the covariance
    /// σ² Wᴴ W, and that of other slots is independent. It is M_R if all beams share one noise vector.
    /// </summary>
    public int BeamsPerSlot => Math.Min(SlotSize, Combiner.Columns);

    /// <summary>f/f_c of each subcarrier.</summary>
    public IReadOnlyList<double> RelativeFrequencies { get; private init; } = ValueList.Of(1.0);

    /// <summary>The carrier f_c in Hz, or NaN when it is not known. It turns delays into seconds.</summary>
    public double CarrierHertz { get; private init; } = double.NaN;

    /// <summary>The converter of each slice, or none when Y is not quantised.</summary>
    public IReadOnlyList<Adc> Adcs { get; private init; } = ValueList.Of<Adc>();

    /// <summary>
    /// The random stream of an estimator that draws. In an experiment, the seed and the trial alone fix it, and each
    /// <see cref="Slice"/> of several has its own.
    /// </summary>
    public RandomKey Key { get; internal init; }

    /// <summary>
    /// The options of the scenario that drew these pilots. No estimator reads them. They are here only because the
    /// public Method.Estimate promises to use them.
    /// </summary>
    internal OptionValues OptionsOfScenario { get; init; } = OptionValues.Defaults;

    /// <summary>One F for all subcarriers, or one for each.</summary>
    internal IReadOnlyList<ComplexMatrix> Precoders { get; private init; }

    /// <summary>One W for all subcarriers, or one for each.</summary>
    internal IReadOnlyList<ComplexMatrix> Combiners { get; private init; }

    /// <summary>Whether the beams were heard in several slots. Even white beams are then not orthogonal.</summary>
    internal bool HasSeveralSlots => SlotSize != Slots.AllBeams;

    internal int Subcarriers => RelativeFrequencies.Count;

    internal int Blocks => Slices.Count / Subcarriers;

    /// <summary>M_R M_T of the first slice. Whitening can leave another subcarrier with more or fewer beams.</summary>
    internal int Measurements => Received.Size;

    internal double MeanPower => Slices.Average(slice => slice.Energy) / Slices.Average(slice => slice.Size);

    /// <summary>σ² for a method that needs it. It is kept just above zero, where covariances are singular.</summary>
    internal double RequiredNoiseVariance
    {
        get
        {
            if (double.IsNaN(NoiseVariance))
                throw Require.Refusal("noise_variance", "not given", "known for this method, with noise_known = true");

            var floor = Math.Max(1e-14 * MeanPower, 1e-250);
            return Math.Max(NoiseVariance, floor);
        }
    }

    /// <summary>The number of pairs of F and W: 1 if all subcarriers share them, and otherwise K.</summary>
    internal int BeamSets => Math.Max(Precoders.Count, Combiners.Count);

    // The converters come after the beams, so their rounding counts for less beside σ² if the beams amplify. Beams
    // near unit norm count as such: that is the paper's rule for rounded phase shifters.
    private double BeamGain
    {
        get
        {
            var gain = Combiners.Average(combiner => combiner.Energy / combiner.Columns);
            return gain is > 0.5 and < 2 ? 1 : gain;
        }
    }

    private int SlotSize { get; init; } = Slots.AllBeams;

    /// <summary>
    /// One narrowband block, between line arrays with the default grids. The noise level is not known until it is set.
    /// </summary>
    /// <exception cref="BadInputException">A shape is wrong, an entry is not finite, or F or W is zero.</exception>
    public static Observation Create(ComplexMatrix received, ComplexMatrix precoder, ComplexMatrix combiner) =>
        FromSlices([received], precoder, combiner);

    /// <summary>The same for several slices. They are blocks at the carrier until subcarriers are set.</summary>
    /// <exception cref="BadInputException">A shape is wrong, an entry is not finite, or F or W is zero.</exception>
    public static Observation FromSlices(
        IEnumerable<ComplexMatrix> received,
        ComplexMatrix precoder,
        ComplexMatrix combiner
    ) => new(received.ToValueList(), ValueList.Of(precoder), ValueList.Of(combiner));

    /// <summary>Wideband pilots whose training beams may differ by subcarrier.</summary>
    /// <param name="received">Y of each slice: all subcarriers of the first block, then those of the next.</param>
    /// <param name="precoders">One F for all subcarriers, or one for each. All have the same shape.</param>
    /// <param name="combiners">One W for all subcarriers, or one for each. All have the same shape.</param>
    /// <param name="relativeFrequencies">f/f_c of each subcarrier.</param>
    /// <exception cref="BadInputException">
    /// The counts or shapes do not fit, an entry is not finite, or an F or W is zero.
    /// </exception>
    public static Observation FromSubcarriers(
        IEnumerable<ComplexMatrix> received,
        IEnumerable<ComplexMatrix> precoders,
        IEnumerable<ComplexMatrix> combiners,
        IEnumerable<double> relativeFrequencies
    )
    {
        var observation = new Observation(received.ToValueList(), precoders.ToValueList(), combiners.ToValueList());
        return observation.WithSubcarriers(relativeFrequencies);
    }

    /// <summary>The transmit beams F of a slice, counted from 0.</summary>
    /// <exception cref="BadInputException">There is no such slice.</exception>
    public ComplexMatrix PrecoderOf(int slice) => Precoders[CheckedSlice(slice) % Precoders.Count];

    /// <summary>The receive beams W of a slice, counted from 0.</summary>
    /// <exception cref="BadInputException">There is no such slice.</exception>
    public ComplexMatrix CombinerOf(int slice) => Combiners[CheckedSlice(slice) % Combiners.Count];

    /// <summary>Sets σ².</summary>
    /// <exception cref="BadInputException">The variance is negative or not finite.</exception>
    public Observation WithNoiseVariance(double variance) =>
        this with
        {
            NoiseVariance = Require.NotNegative(variance, "noise_variance"),
        };

    /// <summary>
    /// Says that the receiver heard this many beams at a time, with new noise each time. For white noise behind beams
    /// of unit norm, it is 1. Any number from M_R upwards means that all beams share one noise vector.
    /// </summary>
    /// <exception cref="BadInputException">The number is below 1.</exception>
    public Observation WithBeamsPerSlot(int beams)
    {
        Require.That(beams >= 1, "beams_per_slot", NumberText.Of(beams), "at least 1");
        return this with { SlotSize = beams >= Combiner.Columns ? Slots.AllBeams : beams };
    }

    /// <summary>Sets the carrier.</summary>
    public Observation WithCarrier(Frequency carrier) => this with { CarrierHertz = carrier.Hertz };

    /// <summary>Sets the arrays and their grids.</summary>
    /// <exception cref="BadInputException">An array does not have one element for each row of its beams.</exception>
    public Observation WithGrids(AngularGrid receive, AngularGrid transmit)
    {
        CheckElements(receive.Array, "rx_antennas", Combiner, "W");
        CheckElements(transmit.Array, "tx_antennas", Precoder, "F");
        return this with { ReceiveGrid = receive, TransmitGrid = transmit };
    }

    /// <summary>Sets f/f_c of each subcarrier, from 0.01 to 2.</summary>
    /// <exception cref="BadInputException">
    /// A ratio is out of range, or their number does not divide the number of slices or does not fit the beams.
    /// </exception>
    public Observation WithSubcarriers(IEnumerable<double> relativeFrequencies)
    {
        var ratios = relativeFrequencies.ToValueList();
        foreach (var ratio in ratios)
            Require.Between(ratio, 0.01, 2, "a subcarrier's frequency over the carrier");
        Require.That(
            ratios.Count > 0 && Slices.Count % ratios.Count == 0,
            "subcarriers",
            NumberText.Of(ratios.Count),
            $"a divisor of the {Slices.Count} slices of Y"
        );
        CheckOneOrEach(Precoders.Count, "the number of matrices F", ratios.Count, "subcarriers");
        CheckOneOrEach(Combiners.Count, "the number of matrices W", ratios.Count, "subcarriers");
        return this with { RelativeFrequencies = ratios };
    }

    /// <summary>Says that Y came through converters: one for all slices, or one for each.</summary>
    /// <exception cref="BadInputException">There is another number of converters.</exception>
    public Observation WithAdcs(IEnumerable<Adc> adcs)
    {
        var list = adcs.ToValueList();
        CheckOneOrEach(list.Count, "the number of converters", Slices.Count, "slices of Y");
        return this with { Adcs = ValueList.Build(Slices.Count, slice => list[slice % list.Count]) };
    }

    /// <summary>
    /// The same measurements with white noise. The beams of each slot are orthonormal, which are all of W if there is
    /// one slot. The converters' rounding, Δ²/6, has joined σ². Beams that depend on others of their slot are dropped,
    /// since they add nothing.
    /// </summary>
    public Observation Whitened() => Whitened(NewWhitener);

    /// <summary>The same, for a caller that keeps the whiteners of beams which many observations share.</summary>
    internal Observation Whitened(Func<ComplexMatrix, int, Whitener> whitenerOf) =>
        WithWhiteBeams(whitenerOf).WithRoundingAsNoise(BeamGain);

    /// <summary>Each slice alone, with white noise. A slice's σ² includes only its own converter's rounding.</summary>
    internal IReadOnlyList<Observation> WhiteSlices()
    {
        var mixed = WithWhiteBeams(NewWhitener);
        var beamGain = BeamGain;
        return ValueList.Build(Slices.Count, slice => mixed.Slice(slice).WithRoundingAsNoise(beamGain));
    }

    /// <summary>Only these subcarriers of each block, for pilots without converters.</summary>
    internal Observation AtSubcarriers(IReadOnlyList<int> chosen) =>
        this with
        {
            Slices = Enumerable
                .Range(0, Blocks)
                .SelectMany(block => chosen.Select(k => Slices[block * Subcarriers + k]))
                .ToValueList(),
            Precoders = chosen.Select(PrecoderOf).ToValueList(),
            Combiners = chosen.Select(CombinerOf).ToValueList(),
            RelativeFrequencies = chosen.Select(k => RelativeFrequencies[k]).ToValueList(),
        };

    /// <summary>One slice, counted from 0, as an observation of its own.</summary>
    /// <exception cref="BadInputException">There is no such slice.</exception>
    public Observation Slice(int slice) =>
        this with
        {
            Slices = ValueList.Of(Slices[CheckedSlice(slice)]),
            Precoders = ValueList.Of(PrecoderOf(slice)),
            Combiners = ValueList.Of(CombinerOf(slice)),
            RelativeFrequencies = ValueList.Of(RelativeFrequencies[slice % Subcarriers]),
            Adcs = Adcs.Count == 0 ? Adcs : ValueList.Of(Adcs[slice]),
            Key = Slices.Count == 1 ? Key : Key.At(slice),
        };

    /// <summary>
    /// One white slice, mixed so that the beams at each end are orthogonal. With W = U S Vᴴ they are W V, and the noise
    /// of Vᴴ Y is still white. Beams that depend on the others are dropped.
    /// </summary>
    internal Observation WithOrthogonalBeams()
    {
        var receiveMix = Svd.Of(Combiner).V;
        var transmitMix = Svd.Of(Precoder).V;
        return this with
        {
            Slices = ValueList.Of(receiveMix.AdjointTimes(Received) * transmitMix),
            Combiners = ValueList.Of(Combiner * receiveMix),
            Precoders = ValueList.Of(Precoder * transmitMix),
        };
    }

    /// <summary>The same measurements, as if every subcarrier lay at the carrier.</summary>
    internal Observation IgnoringSquint() => this with { RelativeFrequencies = ValueList.Build(BeamSets, _ => 1.0) };

    /// <summary>The observation of a channel and a noise that are both this many times larger.</summary>
    internal Observation Scaled(double factor) =>
        this with
        {
            Slices = Slices.Select(slice => factor * slice).ToValueList(),
            NoiseVariance = factor * factor * NoiseVariance,
            Adcs = Adcs.Select(adc => adc.Scaled(factor)).ToValueList(),
        };

    private static Whitener NewWhitener(ComplexMatrix combiner, int beamsPerSlot) => new(combiner, beamsPerSlot);

    private static void CheckBeams(IReadOnlyList<ComplexMatrix> matrices, string name)
    {
        Require.That(matrices.Count > 0, name, "empty", "at least one matrix");
        var first = matrices[0];
        foreach (var matrix in matrices)
        {
            CheckEntries(matrix, name, mayBeZero: false);
            if (matrix.Rows != first.Rows || matrix.Columns != first.Columns)
                throw Require.Refusal(name, matrix.Shape, $"{first.Shape} at every subcarrier, as at the first");
        }
    }

    private static void CheckPilots(ComplexMatrix received, ComplexMatrix precoder, ComplexMatrix combiner)
    {
        CheckEntries(received, "Y", mayBeZero: true);
        if (received.Rows == combiner.Columns && received.Columns == precoder.Columns)
            return;

        var allowed =
            $"{combiner.Columns} × {precoder.Columns}: a row for each column of W ({combiner.Shape}) "
            + $"and a column for each column of F ({precoder.Shape})";
        throw Require.Refusal("Y", received.Shape, allowed);
    }

    private static void CheckEntries(ComplexMatrix matrix, string name, bool mayBeZero)
    {
        Require.That(matrix.Size > 0, name, matrix.Shape, "a matrix with at least one entry");
        var peak = matrix.Peak;
        if (!double.IsFinite(peak))
            throw new BadInputException($"{name} holds NaN or infinity, but every entry must be finite.");
        if (peak == 0 && mayBeZero)
            return;
        if (peak is < LeastEntry or > MostEntry)
            throw Require.Refusal($"The largest entry of {name}", NumberText.Of(peak), "from 1e-60 to 1e60");
    }

    private static void CheckElements(AntennaArray array, string key, ComplexMatrix beams, string beamsName) =>
        Require.That(
            array.Count == beams.Rows,
            key,
            $"{array.Count} in all",
            $"{beams.Rows}, one for each row of {beamsName}"
        );

    private static void CheckOneOrEach(int count, string name, int owners, string ownersName) =>
        Require.That(
            count == 1 || count == owners,
            name,
            NumberText.Of(count),
            $"1, or one for each of the {owners} {ownersName}"
        );

    private int CheckedSlice(int slice) => Require.Between(slice, 0, Slices.Count - 1, "slice");

    // Mixed pilots no longer lie in the converters' cells, so the callers go on to treat the rounding as noise.
    private Observation WithWhiteBeams(Func<ComplexMatrix, int, Whitener> whitenerOf)
    {
        var whiteners = Combiners.Select(combiner => whitenerOf(combiner, SlotSize)).ToArray();
        return this with
        {
            Combiners = whiteners.Select(whitener => whitener.Combiner).ToValueList(),
            Slices = ValueList.Build(Slices.Count, slice => whiteners[slice % whiteners.Length].Apply(Slices[slice])),

            // No two mixed beams share any noise, which is as if each had a slot of its own.
            SlotSize = HasSeveralSlots ? 1 : Slots.AllBeams,
        };
    }

    private Observation WithRoundingAsNoise(double beamGain)
    {
        if (Adcs.Count == 0)
            return this;

        var rounding = Adcs.Average(adc => adc.NoiseVariance) / beamGain;
        return this with { NoiseVariance = NoiseVariance + rounding, Adcs = ValueList.Of<Adc>() };
    }
}
