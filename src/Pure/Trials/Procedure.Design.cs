namespace ThzRepro;

// The step of the design by itself, for an estimate and arrays that come from outside a trial.
internal sealed partial record Procedure
{
    /// <summary>The keys that choose a design or change its result, beside those of the hardware.</summary>
    public static IEnumerable<string> KeysOfDesigns =>
        TransceiverSettings
            .Declare()
            .Select(setting => setting.Key)
            .Concat(TransceiverDesign.BuiltIn.SelectMany(design => design.Options).Select(option => option.Key));

    /// <summary>Whether a setting can change what the design of these settings makes.</summary>
    public static bool DesignIsAffectedBy(Setting setting, Configuration configuration) =>
        setting.HasEffect(new Usage(Parts.Channel | Parts.Design, configuration));

    /// <summary>A transceiver for each slice, which counts as a subcarrier.</summary>
    /// <param name="configuration">The design with its options, the RF chains and the phase shifters.</param>
    /// <param name="estimate">Ĥ.</param>
    /// <param name="grids">The arrays.</param>
    /// <param name="noiseVariance">σ² at each antenna.</param>
    /// <param name="relativeFrequencies">f/f_c of each slice, or null if all lie at the carrier.</param>
    /// <exception cref="BadInputException">These do not fit together.</exception>
    public static IReadOnlyList<Transceiver> Design(
        Configuration configuration,
        ChannelEstimate estimate,
        (AngularGrid Receive, AngularGrid Transmit) grids,
        double noiseVariance,
        IReadOnlyList<double>? relativeFrequencies
    )
    {
        var design = configuration.Design.Design.For(configuration.Options);
        HybridEnd Hardware(AngularGrid grid, EndOptions end)
        {
            var hardware = HybridEnd.Create(grid, design.IsDigital ? grid.Array.Count : end.RfChains);
            return configuration.Sounding.PhaseBits is { } bits ? hardware.WithPhaseBits(bits) : hardware;
        }

        design.CheckGrid(grids.Receive, LinkEnd.Receiver);
        design.CheckGrid(grids.Transmit, LinkEnd.Transmitter);
        var receiver = Hardware(grids.Receive, configuration.Receiver);
        var transmitter = Hardware(grids.Transmit, configuration.Transmitter);

        // The public way to a problem checks it, but does not take every option.
        var plain = DesignProblem.Create(estimate, receiver, transmitter, noiseVariance, configuration.Design.Streams);
        var ratios = plain.WithSubcarriers(relativeFrequencies ?? plain.RelativeFrequencies).RelativeFrequencies;
        var problem = new DesignProblem(estimate, ratios, receiver, transmitter, noiseVariance, configuration.Design);
        return design.Run(problem with { OptionValues = configuration.Options });
    }
}
