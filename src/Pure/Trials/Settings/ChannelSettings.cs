using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings of the band and the paper's channel.</summary>
internal static class ChannelSettings
{
    public static IEnumerable<Setting> Declare()
    {
        var channel = new SettingGroup<ChannelModel>(
            "channel",
            configuration => configuration.Channel,
            (configuration, part) => configuration with { Channel = part },
            usage => usage.HasPapersChannel
        );

        yield return channel.Declare(
            "frequency",
            "The carrier.",
            Quantity(Units.Frequency, 1e9, 1e15),
            model => model.Carrier,
            (model, value) => model with { Carrier = value },
            caption: "#",
            label: "Frequency",
            hasEffect: _ => true
        ) with
        {
            SetsChannelPower = true,
        };
        yield return channel.Declare(
            "bandwidth",
            "The band that the subcarriers divide. With tx_power_dbm, it also sets the noise.",
            Quantity(Units.Frequency, 0, 1e15),
            model => model.Bandwidth,
            (model, value) => model with { Bandwidth = value },
            caption: "# band",
            hasEffect: _ => true
        );
        yield return channel.Declare(
            "subcarriers",
            "OFDM subcarriers.",
            Integer(1, 1024),
            model => model.Subcarriers,
            (model, value) => model with { Subcarriers = value },
            caption: "# subcarrier(s)",
            label: "Number of subcarriers",
            hasEffect: _ => true
        );
        yield return channel.Declare(
            "distance",
            "The length of the line of sight.",
            Quantity(Units.Length, 1e-3, 1e6),
            model => model.Distance,
            (model, value) => model with { Distance = value },
            caption: "#",
            hasEffect: usage => usage.Has(Parts.Channel) && usage.Channel.Source.UsesDistance
        ) with
        {
            SetsChannelPower = true,
        };
        foreach (var setting in AirSettings.Declare(channel))
            yield return setting;
        yield return channel.Declare(
            "antenna_gain_db",
            "G_t = G_r, the gain of one element.",
            Quantity(Units.Decibels, -50, 100),
            model => model.AntennaGainDb,
            (model, value) => model with { AntennaGainDb = value },
            caption: "gain # dB",
            label: "Antenna gain (dB)"
        ) with
        {
            SetsChannelPower = true,
        };
        yield return channel.Declare(
            "gain_convention",
            "Whether 10^(dB/10) multiplies the amplitude at each end, as printed, or 10^(dBi/20).",
            Choice<GainConvention>(),
            model => model.GainConvention,
            (model, value) => model with { GainConvention = value },
            caption: "# gain",
            label: "Convention for the antenna gain"
        );
        yield return channel.Declare(
            "angles",
            "Whether rays lie on the dictionary's grid.",
            Choice<AngleModel>(),
            model => model.Angles,
            (model, value) => model with { Angles = value },
            caption: "#",
            label: "Model of the angles"
        );
        yield return channel.Declare(
            "wavefront",
            "Spherical gives each ray a range at each end, for the near field.",
            Choice<Wavefront>(),
            model => model.Wavefront,
            (model, value) => model with { Wavefront = value },
            caption: "# waves",
            hasEffect: usage => usage.Has(Parts.Channel)
        );
        yield return channel.Declare(
            "facing",
            "Whether the arrays face each other, so that the line of sight is at broadside.",
            Switch,
            model => model.Facing,
            (model, value) => model with { Facing = value },
            label: "Arrays face each other",
            hasEffect: usage => usage.HasPapersChannel && usage.Channel.LineOfSight
        );
        yield return channel.Declare(
            "line_of_sight",
            "Whether there is a direct cluster.",
            Switch,
            model => model.LineOfSight,
            (model, value) => model with { LineOfSight = value }
        );
        yield return channel.Declare(
            "first_order_clusters",
            "Clusters that are reflected once.",
            Integer(0, 200),
            model => model.FirstOrderClusters,
            (model, value) => model with { FirstOrderClusters = value },
            label: "First-order clusters"
        );
        yield return channel.Declare(
            "second_order_clusters",
            "Clusters that are reflected twice.",
            Integer(0, 200),
            model => model.SecondOrderClusters,
            (model, value) => model with { SecondOrderClusters = value },
            label: "Second-order clusters"
        );
        yield return channel.Declare(
            "rays",
            "Rays in each cluster.",
            Integer(1, 100),
            model => model.RaysPerCluster,
            (model, value) => model with { RaysPerCluster = value },
            caption: "# ray(s)",
            label: "Rays per cluster"
        );
        yield return channel.Declare(
            "ray_spread",
            "The standard deviation of a cluster's rays, if it has several.",
            Quantity(Units.Angle, 0, 3.15),
            model => model.RaySpread,
            (model, value) => model with { RaySpread = value },
            label: "Angular spread of the rays",
            hasEffect: usage => usage.HasPapersChannel && usage.Channel.RaysPerCluster > 1
        );
        yield return channel.Declare(
            "delay_spread",
            "The latest reflected cluster's delay, or a CDL model's RMS delay spread. It needs several subcarriers.",
            Quantity(Units.Time, 0, 1e-5),
            model => model.DelaySpread,
            (model, value) => model with { DelaySpread = value },
            hasEffect: NeedsDelays
        );
        yield return channel.Declare(
            "path_stretch",
            "A reflected path's length over the distance.",
            Real(1, 100),
            model => model.PathStretch,
            (model, value) => model with { PathStretch = value },
            label: "Reflected path length / distance",
            hasEffect: HasReflections
        );
        yield return channel.Declare(
            "refractive_index",
            "n of the reflectors, whose impedance is Z₀/n.",
            RefractiveIndex,
            model => model.RefractiveIndex,
            (model, value) => model with { RefractiveIndex = value },
            caption: "n = #",
            hasEffect: HasReflections
        );
        yield return channel.Declare(
            "material",
            "The walls, in place of refractive_index. It follows the frequency, by these rows of table 3 in "
                + $"{WallMaterial.Edition}: "
                + string.Join("; ", WallMaterial.All.Select(material => $"{material.Name} {material.Range}"))
                + ".",
            Choice([.. WallMaterial.All.Select(material => (material.Name, material))]).Or("none"),
            model => model.Material,
            (model, value) => model with { Material = value },
            caption: "#",
            label: "Wall material",
            hasEffect: HasReflections
        );
        yield return channel.Declare(
            "roughness",
            "The surfaces' roughness. First-order clusters take them in turn, and second-order ones draw two.",
            Quantity(Units.Length, 0, 0.1).List(mayBeEmpty: false),
            model => model.Roughness,
            (model, value) => model with { Roughness = value },
            label: "Surface roughness",
            hasEffect: HasReflections
        );
        yield return channel.Declare(
            "incidence",
            "The angle of incidence. Random is uniform for each bounce.",
            Quantity(Units.Angle, 0, 1.5708).Or("random"),
            model => model.Incidence,
            (model, value) => model with { Incidence = value },
            label: "Angle of incidence",
            hasEffect: HasReflections
        );
        yield return channel.Declare(
            "blocks",
            "Pilot blocks, which share their rays.",
            Integer(1, 1024),
            model => model.Blocks,
            (model, value) => model with { Blocks = value },
            caption: "# block(s)",
            label: "Number of pilot blocks",
            hasEffect: usage => usage.Has(Parts.Channel)
        );
        yield return channel.Declare(
            "block_fading",
            "Whether the rays take new phases in each block, if there are several.",
            Choice<BlockFading>(),
            model => model.BlockFading,
            (model, value) => model with { BlockFading = value },
            caption: "#",
            hasEffect: usage => usage.Has(Parts.Channel) && usage.Channel.Blocks > 1
        );
        yield return channel.Declare(
            "element_gain_error_db",
            "The standard deviation of each antenna's gain, unknown to the estimators.",
            Quantity(Units.Decibels, 0, 20),
            model => model.ElementGainErrorDb,
            (model, value) => model with { ElementGainErrorDb = value },
            caption: "gain error # dB",
            label: "Gain error of an element (dB)",
            hasEffect: GetsElementErrors
        );
        yield return channel.Declare(
            "element_phase_error",
            "The standard deviation of each antenna's phase, unknown to the estimators.",
            Quantity(Units.Angle, 0, 3.15),
            model => model.ElementPhaseError,
            (model, value) => model with { ElementPhaseError = value },
            caption: "phase error #",
            label: "Phase error of an element",
            hasEffect: GetsElementErrors
        );
    }

    private static bool HasReflections(Usage usage) => usage.HasPapersChannel && usage.Channel.Reflections > 0;

    private static bool GetsElementErrors(Usage usage) =>
        usage.Has(Parts.Channel) && usage.Channel.Source.Listed?.Table.HasElementErrors != true;

    private static bool NeedsDelays(Usage usage)
    {
        var drawsDelays = usage.Has(Parts.Channel) && (usage.Channel.IsPapers || usage.Channel.Source.IsCdl);
        return drawsDelays && (usage.Has(Parts.Delays) || usage.Channel.Subcarriers > 1);
    }
}
