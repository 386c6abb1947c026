using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings of the pilots and of the receiver that hears them.</summary>
internal static class TrainingSettings
{
    public static IEnumerable<Setting> Declare()
    {
        var training = new SettingGroup<Sounding>(
            "training",
            configuration => configuration.Sounding,
            (configuration, part) => configuration with { Sounding = part },
            usage => usage.Has(Parts.Training)
        );

        yield return training.Declare(
            "snr_db",
            "The paper's SNR, 10 log₁₀(1/σ²).",
            Quantity(Units.Decibels, -100, 200),
            sounding => sounding.SnrDb,
            (sounding, value) => sounding with { SnrDb = value },
            caption: "# dB",
            label: "SNR (dB)",
            hasEffect: HasNoise
        );
        yield return training.Declare(
            "ebn0_db",
            "The transmitted energy of a bit over σ², in place of snr_db.",
            Quantity(Units.Decibels, -100, 200).Or("none"),
            sounding => sounding.EbN0Db,
            (sounding, value) => sounding with { EbN0Db = value },
            caption: "Eb/N0 # dB",
            label: "Eb/N0 (dB)",
            hasEffect: HasNoise
        );
        yield return training.Declare(
            "tx_power_dbm",
            "The power of all antennas together. With noise_figure_db and bandwidth, it replaces snr_db.",
            Quantity(Units.DecibelMilliwatts, -100, 100).Or("none"),
            sounding => sounding.TransmitPowerDbm,
            (sounding, value) => sounding with { TransmitPowerDbm = value },
            caption: "# dBm",
            label: "Transmit power (dBm)",
            hasEffect: HasNoise
        );
        yield return training.Declare(
            "noise_figure_db",
            "The receiver's noise figure, for tx_power_dbm.",
            Quantity(Units.Decibels, 0, 100).Or("none"),
            sounding => sounding.NoiseFigureDb,
            (sounding, value) => sounding with { NoiseFigureDb = value },
            caption: "noise figure # dB",
            label: "Noise figure (dB)",
            hasEffect: HasNoise
        );
        yield return SeamSettings.Training;
        yield return training.Declare(
            "beams_per_slot",
            "The receive beams in a row that are heard at once, and so share their noise. Auto is all for Lemma 1's "
                + "beams, as the paper has it, and else rx_rf_chains.",
            BeamsPerSlot.Or("auto"),
            sounding => sounding.BeamsPerSlot,
            (sounding, value) => sounding with { BeamsPerSlot = value },
            caption: "# beam(s) per slot",
            label: "Receive beams per slot"
        );
        yield return training.Declare(
            "phase_bits",
            "The phase shifters' resolution.",
            Integer(1, 16).Or("inf"),
            sounding => sounding.PhaseBits,
            (sounding, value) => sounding with { PhaseBits = value },
            caption: "#-bit shifters",
            label: "Phase shifter resolution (bits)",
            hasEffect: usage => usage.Has(Parts.Training | Parts.Beam) || usage.HasHybridDesign
        );
        yield return training.Declare(
            "adc_bits",
            "The ADCs' resolution, for the pilots.",
            Integer(1, Adc.MostBits).Or("inf"),
            sounding => sounding.AdcBits,
            (sounding, value) => sounding with { AdcBits = value },
            caption: "#-bit ADC",
            label: "ADC resolution (bits)"
        );
        yield return training.Declare(
            "adc_range",
            "Whether an ADC's cells span the peak, or suit Gaussian input. It needs adc_bits.",
            Choice<AdcRange>(),
            sounding => sounding.AdcRange,
            (sounding, value) => sounding with { AdcRange = value },
            caption: "# range",
            label: "ADC range",
            hasEffect: usage => usage.Has(Parts.Training) && usage.Configuration.Sounding.AdcBits is not null
        );
        yield return training.Declare(
            "noise_known",
            "Whether estimators are told σ².",
            Switch,
            sounding => sounding.NoiseKnown,
            (sounding, value) => sounding with { NoiseKnown = value },
            label: "Noise variance known",
            hasEffect: usage => usage.Has(Parts.Estimator)
        );
    }

    private static bool HasNoise(Usage usage) => usage.Has(Parts.Training | Parts.Design);
}
