namespace ThzRepro;

/// <summary>Turns the options that the built-in parts list into settings.</summary>
internal static class OptionSettings
{
    public static IEnumerable<Setting> OfEstimators() => Estimators.Options.Select(option => Of(option, "estimator"));

    public static IEnumerable<Setting> OfOtherParts()
    {
        var ofDesigns = TransceiverDesign.BuiltIn.SelectMany(design => design.Options);
        var ofMethods = Methods.All.SelectMany(method => method.Declared.Options);
        var ofMetrics = Metrics.All.SelectMany(metric => metric.Declared.Options);
        var others = ofDesigns.Concat(ofMethods).Concat(ofMetrics).Except(Estimators.Options);
        return others.Select(option => Of(option, "transceiver"));
    }

    /// <summary>The settings of those options that are parameters of a user's own part.</summary>
    public static IEnumerable<Setting> OfOwn(IEnumerable<Option> options) =>
        options
            .Where(option => option.IsOwn)
            .Select(option => Of(option, "settings") with { BelongsToParts = true })
            .Distinct();

    private static Setting Of(Option option, string section)
    {
        var group = new SettingGroup<OptionValues>(
            section,
            configuration => configuration.Options,
            (configuration, values) => configuration with { Options = values },
            usage => usage.Reads(option)
        );
        return group.Declare(
            option.Key,
            option.Description,
            option.AnyKind,
            values => values.Of(option),
            (values, value) => values.With(option, value),
            option.Caption,
            option.Label
        );
    }
}
