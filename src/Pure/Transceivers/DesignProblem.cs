namespace ThzRepro;

/// <summary>Everything that a transceiver design may know: Ĥ of one block, the hardware and the noise level.</summary>
public sealed record DesignProblem
{
    internal DesignProblem(
        ChannelEstimate estimate,
        IReadOnlyList<double> relativeFrequencies,
        HybridEnd receiver,
        HybridEnd transmitter,
        double noiseVariance,
        DesignOptions options
    )
    {
        Channels = estimate.Slices;
        RelativeFrequencies = relativeFrequencies;
        Receiver = receiver;
        Transmitter = transmitter;
        NoiseVariance = noiseVariance;
        Options = options;

        var isOnOurGrids = estimate.Beamspace.All(slice =>
            slice.Rows == receiver.Grid.Count && slice.Columns == transmitter.Grid.Count
        );
        KnownBeamspace = isOnOurGrids ? estimate.Beamspace : ValueList.Of<ComplexMatrix>();
    }

    /// <summary>Ĥ, with a slice for each subcarrier.</summary>
    public ChannelEstimate Estimate => new(Channels, KnownBeamspace);

    /// <summary>f/f_c of each subcarrier.</summary>
    public IReadOnlyList<double> RelativeFrequencies { get; private init; }

    /// <summary>The carrier f_c in Hz, or NaN when it is not known. No built-in design needs it.</summary>
    public double CarrierHertz { get; internal init; } = double.NaN;

    /// <summary>The receiver's hardware.</summary>
    public HybridEnd Receiver { get; }

    /// <summary>The transmitter's hardware.</summary>
    public HybridEnd Transmitter { get; }

    /// <summary>σ² at each antenna.</summary>
    public double NoiseVariance { get; }

    /// <summary>N_S.</summary>
    public int Streams => Options.Streams;

    /// <summary>P_T. A precoder may have ‖F_RF F_BB‖² up to P_T N_S.</summary>
    public double TransmitPower => Options.TransmitPower;

    /// <summary>The random stream of a design that draws. The seed, the trial and the block alone fix it.</summary>
    public RandomKey Key { get; internal init; }

    /// <summary>The slices of the estimate.</summary>
    internal IReadOnlyList<ComplexMatrix> Channels { get; private init; }

    /// <summary>The values of the options that single designs have.</summary>
    internal OptionValues OptionValues { get; init; } = OptionValues.Defaults;

    internal DesignOptions Options { get; private init; }

    // H_b for each subcarrier, or none if it has yet to be found.
    private IReadOnlyList<ComplexMatrix> KnownBeamspace { get; init; }

    /// <summary>
    /// A problem at the carrier, with unit power and water-filling. Each slice counts as a subcarrier.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The estimate does not fit the arrays, the noise variance is not positive, or there are more streams than RF
    /// chains.
    /// </exception>
    public static DesignProblem Create(
        ChannelEstimate estimate,
        HybridEnd receiver,
        HybridEnd transmitter,
        double noiseVariance,
        int streams = 2
    )
    {
        var shape = $"{receiver.Grid.Array.Count} × {transmitter.Grid.Array.Count}";
        foreach (var slice in estimate.Slices)
            Require.That(slice.Shape == shape, "The estimate", slice.Shape, $"{shape}: receive by transmit antennas");
        Require.Positive(noiseVariance, "noise_variance");
        Require.Between(streams, 1, Math.Min(receiver.RfChains, transmitter.RfChains), "streams");

        var atCarrier = ValueList.Build(estimate.Slices.Count, _ => 1.0);
        return new(estimate, atCarrier, receiver, transmitter, noiseVariance, new DesignOptions { Streams = streams });
    }

    /// <summary>The same problem with f/f_c of each slice, from 0.01 to 2.</summary>
    /// <exception cref="BadInputException">A ratio is out of range, or there is not one for each slice.</exception>
    public DesignProblem WithSubcarriers(IEnumerable<double> relativeFrequencies)
    {
        var ratios = relativeFrequencies.ToValueList();
        Require.That(
            ratios.Count == Channels.Count,
            "subcarriers",
            NumberText.Of(ratios.Count),
            $"{Channels.Count}, one for each slice of the estimate"
        );
        foreach (var ratio in ratios)
            Require.Between(ratio, 0.01, 2, "a subcarrier's frequency over the carrier");
        return this with { RelativeFrequencies = ratios };
    }

    /// <summary>The same problem with another P_T, and another way to share it among the streams.</summary>
    /// <exception cref="BadInputException">The power is not positive.</exception>
    public DesignProblem WithPower(double transmitPower, PowerAllocation allocation)
    {
        Require.Positive(transmitPower, "transmit_power");
        return this with { Options = Options with { TransmitPower = transmitPower, PowerAllocation = allocation } };
    }

    /// <summary>H_b, G_R × G_T, for each subcarrier: the estimator's own, or else a sparse one found from Ĥ.</summary>
    public IReadOnlyList<ComplexMatrix> Beamspace()
    {
        if (KnownBeamspace.Count > 0)
            return KnownBeamspace;

        var rfChains = Math.Max(Receiver.RfChains, Transmitter.RfChains);
        var entries = Math.Max(rfChains, Options.FeedbackEntries ?? 0);
        return BeamspacePursuit.Run(Channels, RelativeFrequencies, Receiver.Grid, Transmitter.Grid, entries);
    }

    /// <summary>The fully digital precoder F_opt for each subcarrier, with the problem's streams and power.</summary>
    public IReadOnlyList<ComplexMatrix> OptimalPrecoders()
    {
        var allocation = Options.PowerAllocation ?? PowerAllocation.WaterFilling;
        return Channels
            .Select(channel => DigitalDesign.Precoder(channel, NoiseVariance, Streams, TransmitPower, allocation))
            .ToValueList();
    }

    /// <summary>
    /// What the transmitter knows. With limited feedback that is only the entries that were fed back, and a fair
    /// precoder is made from this. Otherwise it is the problem itself.
    /// </summary>
    public DesignProblem AtTransmitter()
    {
        if (Options.FeedbackEntries is not { } entries)
            return this;

        var fedBack = Feedback.Quantise(Beamspace(), entries, Options.FeedbackGainBits, NoiseVariance);
        return this with
        {
            Channels = fedBack.Zip(RelativeFrequencies, ChannelOf).ToValueList(),
            KnownBeamspace = fedBack,
            Options = Options with { FeedbackEntries = null },
        };
    }

    internal HybridEnd HardwareAt(LinkEnd end) => end.IsReceiver ? Receiver : Transmitter;

    /// <summary>The same problem, which does not have to find its beamspace again.</summary>
    internal DesignProblem WithBeamspace() => this with { KnownBeamspace = Beamspace() };

    /// <summary>The problem of one subcarrier alone.</summary>
    internal DesignProblem AtSubcarrier(int k) =>
        this with
        {
            Channels = ValueList.Of(Channels[k]),
            RelativeFrequencies = ValueList.Of(RelativeFrequencies[k]),
            KnownBeamspace = KnownBeamspace.Skip(k).Take(1).ToValueList(),
        };

    private ComplexMatrix ChannelOf(ComplexMatrix beamspace, double relativeFrequency)
    {
        var receiver = new GridTransform(Receiver.Grid, relativeFrequency);
        var transmitter = new GridTransform(Transmitter.Grid, relativeFrequency);
        return receiver.Synthesise(beamspace, transmitter);
    }
}
