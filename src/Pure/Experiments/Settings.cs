using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>Every setting of the model. A line here gives it a key in files, sweeps, manifests, CSV columns and the tool's list.</summary>
internal static class Settings
{
    public static IReadOnlyList<Setting> All { get; } = ValueList.Of([.. Arrays(), .. Channel(), .. Training(), .. Estimators(), .. Transceiver()]);

    public static Setting? Find(string key) => All.FirstOrDefault(setting => setting.Key == key) ?? All.FirstOrDefault(setting => Names.Same(key, setting.Key));

    public static Setting Named(string key) => Find(key)
        ?? throw new BadInputException($"There is no setting \"{key}\". Did you mean {Names.Nearest(All.Select(setting => setting.Key), key)}?") { Key = key };

    private static Setting[] Arrays()
    {
        var whole = new SettingGroup<Configuration>("arrays", c => c, (_, c) => c);
        return
        [
            whole.Key("system", Choice(("I", 32), ("II", 16)), c => c.Transmitter.Antennas.Columns == 32 ? 32 : 16, PaperSystem,
                "The paper's systems: I has 32 antennas and 8 RF chains at each end, and II has 16 and 4.", "System-#",
                standsFor: ["tx_antennas", "rx_antennas", "tx_rf_chains", "rx_rf_chains"]),
            .. Ends("antennas", ValueKind.Shape, e => e.Antennas, (e, v) => e with { Antennas = v }, "The array: N elements in a line, or a plane.", "# antennas"),
            .. Ends("spacing", Real(0.01, 8), e => e.Spacing, (e, v) => e with { Spacing = v }, "The elements' spacing, in wavelengths at the carrier.", "spacing # λ"),
            .. Ends("rf_chains", Integer(1, AntennaArray.MostElements), e => e.RfChains, (e, v) => e with { RfChains = v }, "N_RF, which must divide N.", "# RF chain(s)"),
            .. Ends("pilots", Integer(1, AntennaArray.MostElements).Or("auto"), e => e.Pilots, (e, v) => e with { Pilots = v },
                "M training beams, a multiple of the N/N_RF frames. Auto is 3N/4.", "# pilot(s)"),
            .. Ends("grid", ValueKind.Shape.Or("auto"), e => e.Grid, (e, v) => e with { Grid = v },
                "G cells of the dictionary along each axis. Auto is 20 for 16 elements and 36 for 32.", "grid #"),
        ];

        static Configuration PaperSystem(Configuration c, int antennas) => c with
        {
            Transmitter = c.Transmitter with { Antennas = new(1, antennas), RfChains = antennas / 4 },
            Receiver = c.Receiver with { Antennas = new(1, antennas), RfChains = antennas / 4 },
        };

        // A key for both ends, and one for each.
        Setting[] Ends<T>(string key, ValueKind<T> kind, Func<EndOptions, T> read, Func<EndOptions, T, EndOptions> write, string description, string caption) =>
        [
            whole.Key(key, kind, c => read(c.Transmitter), (c, v) => c with { Transmitter = write(c.Transmitter, v), Receiver = write(c.Receiver, v) },
                description, caption, $"{char.ToUpperInvariant(key[0])}{key[1..].Replace('_', ' ')} at each end", ["tx_" + key, "rx_" + key]),
            whole.Key("tx_" + key, kind, c => read(c.Transmitter), (c, v) => c with { Transmitter = write(c.Transmitter, v) }, "The same, at the transmitter alone.", "Tx " + caption),
            whole.Key("rx_" + key, kind, c => read(c.Receiver), (c, v) => c with { Receiver = write(c.Receiver, v) }, "The same, at the receiver alone.", "Rx " + caption),
        ];
    }

    private static Setting[] Channel()
    {
        var group = new SettingGroup<ChannelModel>("channel", c => c.Channel, (c, part) => c with { Channel = part });
        var air = new SettingGroup<Atmosphere>("channel", c => c.Channel.Air, (c, part) => c with { Channel = c.Channel with { Air = part } });
        return
        [
            group.Key("frequency", Quantity(Units.Frequency, 1e9, 1e15), m => m.Carrier, (m, v) => m with { Carrier = v }, "The carrier.", "#"),
            group.Key("bandwidth", Quantity(Units.Frequency, 0, 1e15), m => m.Bandwidth, (m, v) => m with { Bandwidth = v }, "The band that the subcarriers divide.", "# band"),
            group.Key("subcarriers", Integer(1, 1024), m => m.Subcarriers, (m, v) => m with { Subcarriers = v }, "OFDM subcarriers.", "# subcarrier(s)"),
            group.Key("distance", Quantity(Units.Length, 1e-3, 1e6), m => m.Distance, (m, v) => m with { Distance = v }, "The length of the line of sight.", "#"),
            air.Key("temperature", Quantity(Units.Temperature, 100, 1000), a => a.Kelvin, (a, v) => a.WithKelvin(v), "The air's temperature.", "#"),
            air.Key("pressure", Quantity(Units.Pressure, 100, 1e7), a => a.Pascals, (a, v) => a.WithPascals(v), "The air's pressure.", "#"),
            air.Key("water", Quantity(Units.Fraction, 0, 1), a => a.Water, (a, v) => a.WithWater(v), "The mole fraction of water vapour, such as 0.01 or \"1 %\".", label: "Mole fraction of water"),
            air.Key("gases", Gas.List(mayBeEmpty: true), a => a.OtherGases, (a, v) => a.WithGases(v), "Mole fractions of other gases, for line lists of your own."),
            group.Key("absorption", Quantity(Units.PerLength, 0, 1e4).Or("auto"), m => m.Absorption, (m, v) => m with { Absorption = v }, "k. Auto computes it from the air.", "k = #"),
            group.Key("antenna_gain_db", Quantity(Units.Decibels, -50, 100), m => m.AntennaGainDb, (m, v) => m with { AntennaGainDb = v }, "G_t = G_r.", "gain # dB", "Antenna gain (dB)"),
            group.Key("gain_convention", Choice<GainConvention>(), m => m.GainConvention, (m, v) => m with { GainConvention = v },
                "Whether 10^(dB/10) multiplies the amplitude at each end, as printed, or 10^(dBi/20).", "# gain"),
            group.Key("angles", Choice<AngleModel>(), m => m.Angles, (m, v) => m with { Angles = v }, "Whether rays lie on the dictionary's grid.", "#"),
            group.Key("line_of_sight", Switch, m => m.LineOfSight, (m, v) => m with { LineOfSight = v }, "Whether there is a direct cluster."),
            group.Key("first_order_clusters", Integer(0, 200), m => m.FirstOrderClusters, (m, v) => m with { FirstOrderClusters = v }, "Clusters that are reflected once."),
            group.Key("second_order_clusters", Integer(0, 200), m => m.SecondOrderClusters, (m, v) => m with { SecondOrderClusters = v }, "Clusters that are reflected twice."),
            group.Key("rays", Integer(1, 100), m => m.RaysPerCluster, (m, v) => m with { RaysPerCluster = v }, "Rays in each cluster.", "# ray(s)", "Rays per cluster"),
            group.Key("ray_spread", Quantity(Units.Angle, 0, 3.15), m => m.RaySpread, (m, v) => m with { RaySpread = v }, "The standard deviation of a cluster's rays, if it has several."),
            group.Key("delay_spread", Quantity(Units.Time, 0, 1e-5), m => m.DelaySpread, (m, v) => m with { DelaySpread = v }, "Reflected clusters are late by up to this much."),
            group.Key("path_stretch", Real(1, 100), m => m.PathStretch, (m, v) => m with { PathStretch = v }, "A reflected path's length over the distance."),
            group.Key("refractive_index", RefractiveIndex, m => m.RefractiveIndex, (m, v) => m with { RefractiveIndex = v }, "n of the reflectors, whose impedance is Z₀/n.", "n = #"),
            group.Key("roughness", Quantity(Units.Length, 0, 0.1).List(mayBeEmpty: false), m => m.Roughness, (m, v) => m with { Roughness = v },
                "The surfaces' roughness. First-order clusters take them in turn, and second-order ones draw two."),
            group.Key("incidence", Quantity(Units.Angle, 0, 1.5708).Or("random"), m => m.Incidence, (m, v) => m with { Incidence = v }, "The angle of incidence. Random is uniform for each bounce."),
            group.Key("blocks", Integer(1, 1024), m => m.Blocks, (m, v) => m with { Blocks = v }, "Pilot blocks, which share their rays.", "# block(s)"),
            group.Key("block_fading", Choice<BlockFading>(), m => m.BlockFading, (m, v) => m with { BlockFading = v }, "Whether the rays take new phases in each block.", "#"),
            group.Key("element_gain_error_db", Quantity(Units.Decibels, 0, 20), m => m.ElementGainErrorDb, (m, v) => m with { ElementGainErrorDb = v },
                "The standard deviation of each antenna's gain, unknown to the estimators.", "gain error # dB", "Gain error of an element (dB)"),
            group.Key("element_phase_error", Quantity(Units.Angle, 0, 3.15), m => m.ElementPhaseError, (m, v) => m with { ElementPhaseError = v },
                "The standard deviation of each antenna's phase, unknown to the estimators.", "phase error #"),
        ];
    }

    private static Setting[] Training()
    {
        var group = new SettingGroup<Sounding>("training", c => c.Sounding, (c, part) => c with { Sounding = part });
        return
        [
            group.Key("snr_db", Quantity(Units.Decibels, -100, 200), s => s.SnrDb, (s, v) => s with { SnrDb = v }, "The paper's SNR, 10 log₁₀(1/σ²).", "# dB", "SNR (dB)"),
            group.Key("pilot_design", Choice<PilotDesign>(), s => s.PilotDesign, (s, v) => s with { PilotDesign = v }, "Lemma 1's unitaries: the real form, or Haar-random complex ones.", "# pilots"),
            group.Key("phase_bits", Integer(1, 16).Or("inf"), s => s.PhaseBits, (s, v) => s with { PhaseBits = v }, "The phase shifters' resolution.", "#-bit shifters"),
            group.Key("adc_bits", Integer(1, Adc.MostBits).Or("inf"), s => s.AdcBits, (s, v) => s with { AdcBits = v }, "The converters' resolution, for the pilots.", "#-bit ADC", "ADC bits"),
            group.Key("adc_range", Choice<AdcRange>(), s => s.AdcRange, (s, v) => s with { AdcRange = v }, "Whether the cells span the peak, or suit Gaussian input.", "# range"),
            group.Key("noise_known", Switch, s => s.NoiseKnown, (s, v) => s with { NoiseKnown = v }, "Whether estimators are told σ²."),
        ];
    }

    private static Setting[] Estimators()
    {
        var group = new SettingGroup<EstimatorOptions>("estimator", c => c.Estimators, (c, part) => c with { Estimators = part });
        return
        [
            group.Key("bl_iterations", Integer(1, 100_000), o => o.BlIterations, (o, v) => o with { BlIterations = v }, "K_max of Bayesian learning.", "# iteration(s)"),
            group.Key("bl_tolerance", Real(0, 1e6), o => o.BlTolerance, (o, v) => o with { BlTolerance = v }, "ε of Bayesian learning: the change in γ at which it stops."),
            group.Key("omp_threshold", Real(0, 1e6), o => o.OmpThreshold, (o, v) => o with { OmpThreshold = v }, "ε/σ² of omp."),
            group.Key("focuss_p", Real(0, 1.99), o => o.FocussP, (o, v) => o with { FocussP = v }, "The norm that focuss minimises."),
            group.Key("focuss_iterations", Integer(1, 100_000), o => o.FocussIterations, (o, v) => o with { FocussIterations = v }, "Iterations of focuss."),
            group.Key("focuss_cutoff", Real(0, 0.5), o => o.FocussCutoff, (o, v) => o with { FocussCutoff = v }, "The weight at which focuss drops an atom."),
            group.Key("amp_iterations", Integer(1, 100_000), o => o.AmpIterations, (o, v) => o with { AmpIterations = v }, "EM iterations of amp-sbl."),
            group.Key("amp_steps", Integer(1, 1000), o => o.AmpSteps, (o, v) => o with { AmpSteps = v }, "Message-passing steps in each of them."),
            group.Key("amp_damping", Real(0.01, 1), o => o.AmpDamping, (o, v) => o with { AmpDamping = v }, "θ of amp-sbl."),
            group.Key("mmse_variance", Real(0, 1e12).Or("auto"), o => o.MmseVariance, (o, v) => o with { MmseVariance = v }, "The variance of H's entries for mmse. Auto takes it from Y."),
        ];
    }

    private static Setting[] Transceiver()
    {
        var group = new SettingGroup<DesignOptions>("transceiver", c => c.Design, (c, part) => c with { Design = part });
        return
        [
            group.Key("design", Choice<Design>(), o => o.Design, (o, v) => o with { Design = v }, "The transceiver. Beamspace is the paper's Algorithm 3.", "#"),
            group.Key("streams", Integer(1, 64), o => o.Streams, (o, v) => o with { Streams = v }, "N_S.", "# stream(s)"),
            group.Key("transmit_power", Real(1e-9, 1e9), o => o.TransmitPower, (o, v) => o with { TransmitPower = v }, "P_T, for the data."),
            group.Key("power_allocation", Choice<PowerAllocation>().Or("auto"), o => o.PowerAllocation, (o, v) => o with { PowerAllocation = v },
                "Auto is water-filling, or equal power for ber. Printed uses the floor σ²/s².", "# power"),
            group.Key("rescale_precoder", Switch, o => o.RescalePrecoder, (o, v) => o with { RescalePrecoder = v }, "Whether Algorithm 3's precoder is scaled back to full power."),
            group.Key("delay_lines", Integer(0, AntennaArray.MostElements), o => o.DelayLines, (o, v) => o with { DelayLines = v }, "True-time delays behind each RF chain.", "# delay line(s)"),
            group.Key("feedback_entries", Integer(1, 4096).Or("all"), o => o.FeedbackEntries, (o, v) => o with { FeedbackEntries = v },
                "Beamspace entries fed back. With all, the transmitter has the whole estimate.", "# entries"),
            group.Key("feedback_gain_bits", Integer(1, 16), o => o.FeedbackGainBits, (o, v) => o with { FeedbackGainBits = v }, "Bits for an entry's level, and as many for its phase.", "#+# bits a gain"),
            group.Key("aim", Real(-1, 1), o => o.Aim, (o, v) => o with { Aim = v }, "cos φ of the beam that the metric gain measures.", "cos φ = #"),
            group.Key("tuned_to", Quantity(Units.Frequency, 1e9, 1e15).Or("auto"), o => o.TunedTo, (o, v) => o with { TunedTo = v },
                "The frequency for which that beam and its array are made. Auto is the carrier."),
        ];
    }
}
