using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings of the transceiver, and of the one beam whose gain can be measured.</summary>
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
            hasEffect: usage => usage.Metric == Metrics.BitErrorRate || SetsNoise(usage)
        );
        yield return transceiver.Declare(
            "coherence_time",
            "How long an estimate lasts. The metric throughput then charges for the time of the pilots.",
            Quantity(Units.Duration, 1e-9, 1e3).Or("inf"),
            options => options.CoherenceTime,
            (options, value) => options with { CoherenceTime = value },
            hasEffect: usage => usage.Metric == Metrics.Throughput && usage.Has(Parts.Training)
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
            "rescale_precoder",
            "Whether Algorithm 3's precoder is scaled back to full power.",
            Switch,
            options => options.RescalePrecoder,
            (options, value) => options with { RescalePrecoder = value },
            label: "Precoder rescaled to full power",
            hasEffect: usage => usage.HasDesign(TransceiverDesign.Beamspace)
        );
        yield return transceiver.Declare(
            "delay_lines",
            "True-time delays behind each RF chain, for the design or the beam of that name.",
            Integer(0, AntennaArray.MostElements),
            options => options.DelayLines,
            (options, value) => options with { DelayLines = value },
            caption: "# delay line(s)",
            label: "Delay lines per RF chain",
            hasEffect: usage => usage.Has(Parts.Beam) || usage.HasDesign(TransceiverDesign.TrueTimeDelay)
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
        yield return transceiver.Declare(
            "aim",
            "cos φ of the beam that the metric gain measures.",
            Real(-1, 1),
            options => options.Aim,
            (options, value) => options with { Aim = value },
            caption: "cos φ = #",
            label: "Beam direction cos φ",
            hasEffect: usage => usage.Has(Parts.Beam)
        );
        yield return transceiver.Declare(
            "tuned_to",
            "The frequency for which that beam and its array are made. Auto is the carrier.",
            Quantity(Units.Frequency, 1e9, 1e15).Or("auto"),
            options => options.TunedTo,
            (options, value) => options with { TunedTo = value },
            label: "Design frequency of the beam",
            hasEffect: usage => usage.Has(Parts.Beam)
        );
    }

    // With ebn0_db, the noise of the pilots too depends on the bits and the power of the data.
    private static bool SetsNoise(Usage usage) =>
        usage.Configuration.Sounding.EbN0Db is not null && usage.Has(Parts.Training | Parts.Design);
}
