namespace ThzRepro;

/// <summary>The settings of the channels that a part learns from.</summary>
internal static class LearningSettings
{
    private const string AsTrials = "source";

    public static Setting Source { get; } =
        Group.Declare(
            "training_source",
            "Where the training channels come from. Of a file they are the last ones.",
            new ValueKind<ChannelSource?>(
                $"{AsTrials}, or any value of that key, such as paper or cdl-c",
                Parse,
                Format
            ),
            configuration => configuration.TrainingSource,
            (configuration, value) => configuration with { TrainingSource = value },
            caption: "trained on #",
            label: "Source of the training channels"
        ) with
        {
            BelongsToParts = true,
        };

    private static SettingGroup<Configuration> Group =>
        new("estimator", configuration => configuration, (_, changed) => changed, usage => usage.Has(Parts.Learning));

    public static IEnumerable<Setting> Declare()
    {
        yield return Group.Declare(
            "training_channels",
            "How many channels a part learns from, as in prepare. They are never the trials' own.",
            ValueKind.Integer(1, 1_000_000),
            configuration => configuration.TrainingChannels,
            (configuration, value) => configuration with { TrainingChannels = value },
            caption: "# training channel(s)"
        ) with
        {
            BelongsToParts = true,
        };
        yield return Source;
    }

    private static ChannelSource? Parse(string text, string key) =>
        Names.Same(text, AsTrials) ? null : SourceSettings.Parse(text, key);

    private static string Format(ChannelSource? source) => source?.Name ?? AsTrials;
}
