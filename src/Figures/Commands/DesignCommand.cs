namespace ThzRepro.Figures;

/// <summary>Runs one of our designs on a user's estimate, with the variables that added code gets.</summary>
internal static class DesignCommand
{
    private const string Noise = "noise_variance";
    private const string AtTransmitter = "H_transmitter";
    private const string PhaseStep = "phase_step";

    public static IReadOnlyList<string> VariableNames { get; } =
    ["H", AtTransmitter, Noise, PhaseStep, .. LinkFile.Settings, .. DescribedArray.OwnVariables];

    /// <summary>The keys of the settings that some design reads.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    ["rf_chains", "rx_rf_chains", "tx_rf_chains", "phase_bits", .. Procedure.KeysOfDesigns];

    /// <summary>F_RF, F_BB, W_RF and W_BB. If H has a third axis for the subcarriers, so has each of them.</summary>
    /// <exception cref="BadInputException">A variable or a setting is wrong, or they do not fit together.</exception>
    public static IReadOnlyList<ArrayVariable> Run(
        IArrays arrays,
        IReadOnlyList<Assignment> settings,
        Reporter reporter
    )
    {
        var link = Open(arrays, reporter);
        var shape = link.SizeOf("H").Shape;
        var estimate = EstimateIn(link, "H");
        if (link.Has(AtTransmitter) && EstimateIn(link, AtTransmitter) != estimate)
            throw new BadInputException($"{AtTransmitter} differs from H. Give feedback_entries in its place.");

        var receive = new DescribedArray(link, "rx", shape[0], "row of H").Grid(given: null);
        var transmit = new DescribedArray(link, "tx", shape[1], "column of H").Grid(given: null);
        var configuration = Assignment.Apply(Configuration.Default, [.. settings, .. PhaseBitsIn(link, settings)]);

        var transceivers = Procedure.Design(
            configuration,
            estimate,
            (receive, transmit),
            link.Number(Noise)!.Value,
            link.RelativeFrequencies()
        );
        foreach (var setting in settings.Select(each => each.Setting))
        {
            if (!Procedure.DesignIsAffectedBy(setting, configuration))
                reporter.Warn($"{setting.Key} has no effect on this design.");
        }

        ArrayVariable Stage(string name, Func<Transceiver, ComplexMatrix> stageOf)
        {
            var first = stageOf(transceivers[0]);
            return Variables.Matrices(name, [first.Rows, first.Columns, .. shape[2..]], () =>
                transceivers.Select(stageOf)
            );
        }

        return
        [
            Stage("F_RF", transceiver => transceiver.AnalogPrecoder),
            Stage("F_BB", transceiver => transceiver.BasebandPrecoder),
            Stage("W_RF", transceiver => transceiver.AnalogCombiner),
            Stage("W_BB", transceiver => transceiver.BasebandCombiner),
        ];
    }

    private static LinkFile Open(IArrays arrays, Reporter reporter)
    {
        var finder = new VariableFinder(arrays.Names(), reporter.Warn);
        foreach (var variable in new[] { "H", Noise }.Where(variable => !finder.Required(variable)))
            throw new BadInputException($"{variable} is missing.");
        foreach (var variable in DescribedArray.OwnVariables.Concat([AtTransmitter, PhaseStep]))
            finder.Exactly(variable, variable);

        var link = new LinkFile(arrays, finder);
        link.Load([.. link.Variables.Where(variable => link[variable] is null)]);
        return link;
    }

    private static ChannelEstimate EstimateIn(LinkFile link, string variable)
    {
        const string Allowed = "receive antennas × transmit antennas, with a third axis only for subcarriers";
        var shape = link.SizeOf(variable).Shape;
        link.Check(shape.Length is 2 or 3, variable, Allowed);
        var isSmallEnough = Math.Max(shape[0], shape[1]) <= LinkFile.MostAntennas;
        link.Check(isSmallEnough, variable, $"for at most {LinkFile.MostAntennas} antennas at each end");

        Axis[] kinds = [Axis.Rx, Axis.Tx, Axis.Subcarriers];
        var channel = new LaidOutArray(link[variable]!, new AxisLayout([.. kinds.Zip(shape)]));
        channel.FinitePeaks();
        return ChannelEstimate.FromSlices(channel.MatricesOf(trial: 0));
    }

    // Added code is told the angle between two phases, which is 0 for exact shifters.
    private static IEnumerable<Assignment> PhaseBitsIn(LinkFile link, IReadOnlyList<Assignment> settings)
    {
        const double Tolerance = 1e-6;
        if (link.Number(PhaseStep) is not { } step)
            return [];

        var setting = Setting.Named("phase_bits");
        if (settings.Any(each => each.Setting == setting))
            throw new BadInputException($"{PhaseStep} and {setting.Key} say the same. Give only one.");
        if (step == 0)
            return [];

        var bits = Math.Log2(2 * Math.PI / step);
        var isWhole = Math.Abs(bits - Math.Round(bits)) < Tolerance;
        Require.That(isWhole, PhaseStep, NumberText.Of(step), "0, or 2π over a power of 2");
        return [setting.To(NumberText.Of(Math.Round(bits)))];
    }
}
