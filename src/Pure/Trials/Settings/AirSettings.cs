using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings of the air, and of its absorption.</summary>
internal static class AirSettings
{
    public static IEnumerable<Setting> Declare(SettingGroup<ChannelModel> channel)
    {
        var air = new SettingGroup<Atmosphere>(
            "channel",
            configuration => configuration.Channel.Air,
            (configuration, part) => configuration with { Channel = configuration.Channel with { Air = part } },
            ComputesAbsorption
        );

        yield return air.Declare(
            "temperature",
            "The air's temperature.",
            Quantity(Units.Temperature, 100, 1000),
            mix => mix.Kelvin,
            (mix, value) => mix.WithKelvin(value),
            caption: "#",
            label: "Air temperature"
        );
        yield return air.Declare(
            "pressure",
            "The air's pressure.",
            Quantity(Units.Pressure, 100, 1e7),
            mix => mix.Pascals,
            (mix, value) => mix.WithPascals(value),
            caption: "#",
            label: "Air pressure"
        );
        yield return air.Declare(
            "water",
            "Water vapour, as a mole fraction, a relative humidity or a density.",
            WaterKind.Kind,
            mix => mix.Humidity,
            (mix, value) => mix with { Humidity = value },
            label: "Mole fraction of water"
        ) with
        {
            Number = configuration => configuration.Channel.Air.Water,
            UnitsLike = WaterKind.UnitsLike,
        };
        yield return air.Declare(
            "gases",
            "Mole fractions of other gases, for line lists of your own.",
            Gas.List(mayBeEmpty: true),
            mix => mix.OtherGases,
            (mix, value) => mix.WithGases(value),
            label: "Other gases",
            hasEffect: usage => ComputesAbsorption(usage) && usage.Channel.AbsorptionModel == AbsorptionModel.Hitran
        );
        yield return channel.Declare(
            "absorption",
            "k. Auto computes it from the air.",
            Quantity(Units.PerLength, 0, 1e4).Or("auto"),
            model => model.Absorption,
            (model, value) => model with { Absorption = value },
            caption: "k = #",
            label: "Absorption coefficient k",
            hasEffect: NeedsAbsorption
        ) with
        {
            SetsChannelPower = true,
        };
        yield return channel.Declare(
            "absorption_model",
            "The sum over HITRAN's lines, or ITU-R P.676, which has the continuum too but ends at 1 THz.",
            Choice<AbsorptionModel>(),
            model => model.AbsorptionModel,
            (model, value) => model with { AbsorptionModel = value },
            caption: "#",
            hasEffect: ComputesAbsorption
        ) with
        {
            SetsChannelPower = true,
        };
    }

    private static bool NeedsAbsorption(Usage usage) => usage.Has(Parts.Air) || usage.HasPapersChannel;

    private static bool ComputesAbsorption(Usage usage) => NeedsAbsorption(usage) && usage.Channel.Absorption is null;
}
