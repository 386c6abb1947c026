using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings of the two arrays. Each has a key for both ends, and keys with tx_ and rx_ for one.</summary>
internal static class ArraySettings
{
    private const int SystemIAntennas = 32;
    private const int SystemIIAntennas = 16;
    private const int AntennasPerRfChain = 4;

    private static SettingGroup<Configuration> Group =>
        new("arrays", configuration => configuration, (_, changed) => changed, usage => usage.Has(Parts.Channel));

    public static IEnumerable<Setting> Declare() =>
        [
            PaperSystem(),
            .. ForBothEnds(
                "antennas",
                "The array: N elements in a line, or a plane.",
                ValueKind.Shape,
                end => end.Antennas,
                (end, value) => end with { Antennas = value },
                caption: "# antennas",
                label: "Antennas {end}",
                hasEffect: usage => usage.Has(Parts.Channel | Parts.Beam)
            ),
            .. ForBothEnds(
                "spacing",
                "The elements' spacing, in wavelengths at the carrier.",
                Real(0.01, 8),
                end => end.Spacing,
                (end, value) => end with { Spacing = value },
                caption: "spacing # λ",
                label: "Element spacing {end} (λ)",
                hasEffect: usage => usage.Has(Parts.Channel | Parts.Beam)
            ),
            .. ForBothEnds(
                "subarrays",
                "Equal parts into which the array is cut: a number along a line, or rows by columns.",
                ValueKind.Shape,
                end => end.Subarrays,
                (end, value) => end with { Subarrays = value },
                caption: "# subarray(s)",
                label: "Subarrays {end}",
                hasEffect: usage => usage.Has(Parts.Channel | Parts.Beam)
            ),
            .. ForBothEnds(
                "subarray_gap",
                "The distance between the nearest elements of two subarrays, in wavelengths. Auto is the spacing.",
                Real(0.01, AntennaArray.WidestSpan).Or("auto"),
                end => end.SubarrayGap,
                (end, value) => end with { SubarrayGap = value },
                caption: "gap # λ",
                label: "Gap between subarrays {end} (λ)",
                hasEffect: usage => usage.Has(Parts.Channel | Parts.Beam) && usage.HasSubarrays
            ),
            .. ForBothEnds(
                "rf_chains",
                "N_RF. For training it must divide N.",
                Integer(1, AntennaArray.MostElements),
                end => end.RfChains,
                (end, value) => end with { RfChains = value },
                caption: "# RF chain(s)",
                label: "RF chains {end}",
                hasEffect: usage => usage.Has(Parts.Training) || usage.HasHybridDesign
            ),
            .. ForBothEnds(
                "pilots",
                "M training beams, a multiple of the N/N_RF frames. Auto is 3N/4.",
                Integer(1, AntennaArray.MostElements).Or("auto"),
                end => end.Pilots,
                (end, value) => end with { Pilots = value },
                caption: "# pilot(s)",
                label: "Training beams {end}",
                hasEffect: usage => usage.Has(Parts.Training)
            ),
            .. ForBothEnds(
                "grid",
                "G cells of the dictionary along each axis. Auto is 20 for 16 elements and 36 for 32.",
                ValueKind.Shape.Or("auto"),
                end => end.Grid,
                (end, value) => end with { Grid = value },
                caption: "grid #",
                label: "Grid cells {end}",
                hasEffect: usage => usage.Has(Parts.Channel)
            ),
        ];

    private static Setting PaperSystem()
    {
        var system = Group.Declare(
            "system",
            "The paper's systems: I has 32 antennas and 8 RF chains at each end, and II has 16 and 4.",
            Choice(("I", SystemIAntennas), ("II", SystemIIAntennas)),
            configuration =>
                configuration.Transmitter.Antennas.Columns == SystemIAntennas ? SystemIAntennas : SystemIIAntennas,
            (configuration, antennas) =>
                configuration with
                {
                    Transmitter = PaperEnd(configuration.Transmitter, antennas),
                    Receiver = PaperEnd(configuration.Receiver, antennas),
                },
            caption: "System-#",
            label: "The paper's system",
            hasEffect: usage => usage.Has(Parts.Channel | Parts.Beam)
        );
        return system with { StandsFor = ["tx_antennas", "rx_antennas", "tx_rf_chains", "rx_rf_chains"] };
    }

    private static EndOptions PaperEnd(EndOptions end, int antennas) =>
        end with
        {
            Antennas = new(1, antennas),
            RfChains = antennas / AntennasPerRfChain,
        };

    private static Setting[] ForBothEnds<T>(
        string key,
        string description,
        ValueKind<T> kind,
        Func<EndOptions, T> read,
        Func<EndOptions, T, EndOptions> write,
        string caption,
        string label,
        Func<Usage, bool> hasEffect
    )
    {
        T ReadTransmitter(Configuration configuration) => read(configuration.Transmitter);

        T ReadReceiver(Configuration configuration) => read(configuration.Receiver);

        Configuration WriteTransmitter(Configuration configuration, T value) =>
            configuration with
            {
                Transmitter = write(configuration.Transmitter, value),
            };

        Configuration WriteReceiver(Configuration configuration, T value) =>
            configuration with
            {
                Receiver = write(configuration.Receiver, value),
            };

        Configuration WriteBoth(Configuration configuration, T value) =>
            WriteReceiver(WriteTransmitter(configuration, value), value);

        string LabelAt(string end) => label.Replace("{end}", "at " + end, StringComparison.Ordinal);

        var both = Group.Declare(
            key,
            description,
            kind,
            ReadTransmitter,
            WriteBoth,
            caption,
            LabelAt("each end"),
            hasEffect
        );
        var transmitter = Group.Declare(
            "tx_" + key,
            "The same, at the transmitter alone.",
            kind,
            ReadTransmitter,
            WriteTransmitter,
            caption: "Tx " + caption,
            label: LabelAt("the transmitter"),
            hasEffect: hasEffect
        );

        // A lone beam has no receiver.
        var receiver = Group.Declare(
            "rx_" + key,
            "The same, at the receiver alone.",
            kind,
            ReadReceiver,
            WriteReceiver,
            caption: "Rx " + caption,
            label: LabelAt("the receiver"),
            hasEffect: usage => usage.Has(Parts.Channel) && hasEffect(usage)
        );
        var shorthand = both with { StandsFor = [transmitter.Key, receiver.Key] };
        return [shorthand, transmitter with { MustFit = "tx_antennas" }, receiver with { MustFit = "rx_antennas" }];
    }
}
