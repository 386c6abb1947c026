using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The settings that change no trial, but say how trials are averaged and how many a point gets.</summary>
internal static class RunSettings
{
    public static IEnumerable<Setting> Declare()
    {
        var run = new SettingGroup<Configuration>(
            "run",
            configuration => configuration,
            (_, changed) => changed,
            usage => usage.Has(Parts.Channel)
        );
        yield return (run with { Section = "estimator" }).Declare(
            "nmse_average",
            "Whether the NMSE is the ratio of the sums over the trials, or the mean of the trials' ratios.",
            Choice<Averaging>(),
            configuration => configuration.Averaging,
            (configuration, value) => configuration with { Averaging = value },
            caption: "average of #",
            label: "NMSE average",
            hasEffect: usage => usage.Has(Parts.Ratio)
        ) with
        {
            OnlyAverages = true,
        };
        yield return run.Declare(
            "precision",
            "The half-width of the interval at which a point stops: in dB for nmse, in bit/s/Hz for ase, and in "
                + "decades for ber. trials is then the most.",
            Real(1e-9, 1e9).Or("none"),
            configuration => configuration.Precision,
            (configuration, value) => configuration with { Precision = value },
            caption: "to ±#",
            label: "Half-width of the interval"
        ) with
        {
            OnlyAverages = true,
        };
    }
}
