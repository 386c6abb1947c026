using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings that every design has.</summary>
internal static class TransceiverSettings
{
    public static IEnumerable<Setting> Declare()
    {
        var transceiver = new SettingGroup<DesignOptions>(
            "transceiver",
            configuration => configuration.Design,
            (configuration, part) => configuration with { Design = part },
            usage => usage.Has(Parts.Design)
        );

        yield return SeamSettings.Design;
        yield return transceiver.Declare(
            "streams",
            $"N_S. The metric ber takes at most {QpskErrors.MostStreams}.",
            Integer(1, DesignOptions.MostStreams),
            options => options.Streams,
            (options, value) => options with { Streams = value },
            caption: "# stream(s)",
            label: "Number of data streams",
            hasEffect: usage => usage.Has(Parts.Design) || SetsNoise(usage)
        );
        yield return transceiver.Declare(
            "modulation",
            "The Gray-coded symbols whose bits the metric ber counts.",
            Choice([.. Modulation.All.Select(modulation => (modulation.Name, modulation))]),
            options => options.Modulation,
            (options, value) => options with { Modulation = value },
            caption: "#",
            hasEffect: usage => usage.Has(Parts.Symbols) || SetsNoise(usage)
        );
        yield return transceiver.Declare(
            "transmit_power",
            "P_T, for the data.",
            Real(1e-9, 1e9),
            options => options.TransmitPower,
            (options, value) => options with { TransmitPower = value },
            label: "Transmit power (linear)",
            hasEffect: usage => usage.Has(Parts.Design) || SetsNoise(usage)
        );
        yield return transceiver.Declare(
            "power_allocation",
            "Auto is water-filling, or equal power for ber. Printed uses the floor σ²/s².",
            Choice<PowerAllocation>().Or("auto"),
            options => options.PowerAllocation,
            (options, value) => options with { PowerAllocation = value },
            caption: "# power"
        );
        yield return transceiver.Declare(
            "feedback_entries",
            "Beamspace entries fed back. With all, the transmitter has the whole estimate.",
            Integer(1, 4096).Or("all"),
            options => options.FeedbackEntries,
            (options, value) => options with { FeedbackEntries = value },
            caption: "# entries",
            label: "Beamspace entries fed back"
        ) with
        {
            CostsFeedbackBits = true,
        };
        yield return transceiver.Declare(
            "feedback_gain_bits",
            "Bits for a fed-back entry's level, and as many for its phase.",
            Integer(1, 16),
            options => options.FeedbackGainBits,
            (options, value) => options with { FeedbackGainBits = value },
            caption: "#+# bits a gain",
            label: "Feedback resolution of a gain (bits)",
            hasEffect: usage => usage.Has(Parts.Design) && usage.Design.FeedbackEntries is not null
        ) with
        {
            CostsFeedbackBits = true,
        };
    }

    // With ebn0_db, the noise of the pilots too depends on the bits and the power of the data.
    private static bool SetsNoise(Usage usage) =>
        usage.Configuration.Sounding.EbN0Db is not null && usage.Has(Parts.Training | Parts.Design);
}
