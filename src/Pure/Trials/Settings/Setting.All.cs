namespace ThzRepro;

internal sealed partial record Setting
{
    /// <summary>
    /// Every setting of the model. A declaration in one of the groups gives it a key in experiment files, sweeps,
    /// manifests, CSV columns and the tool's list.
    /// </summary>
    public static IReadOnlyList<Setting> All { get; } =
        ValueList.Of([
            .. ArraySettings.Declare(),
            .. SourceSettings.Declare(),
            .. ChannelSettings.Declare(),
            .. TrainingSettings.Declare(),
            .. OptionSettings.OfEstimators(),
            .. TransceiverSettings.Declare(),
            .. OptionSettings.OfOtherParts(),
            .. RunSettings.Declare(),
        ]);

    /// <summary>The settings that are not shorthand. Together they hold each value exactly once.</summary>
    public static IReadOnlyList<Setting> Basic { get; } = All.Where(setting => !setting.IsShorthand).ToValueList();

    /// <summary>The setting with this key, however its case and separators are typed, or null.</summary>
    public static Setting? Find(string key) =>
        All.FirstOrDefault(setting => setting.Key == key)
        ?? All.FirstOrDefault(setting => Names.Same(key, setting.Key));

    /// <exception cref="BadInputException">There is no such setting.</exception>
    public static Setting Named(string key)
    {
        if (Find(key) is { } found)
            return found;

        var suggestion = Names.Suggestion(All.Select(setting => setting.Key), key);
        var advice = suggestion == "" ? " \"thzrepro list\" shows every key." : suggestion;
        throw new BadInputException($"There is no setting \"{key}\".{advice}") { Key = key };
    }

    /// <summary>The same, but the setting that chooses the design also takes the names of these.</summary>
    /// <exception cref="BadInputException">There is no such setting.</exception>
    public static Setting Named(string key, IReadOnlyList<TransceiverDesign> addedDesigns) =>
        SeamSettings.Allowing(Named(key), addedDesigns);

    /// <summary>
    /// The keys that a user may have written to bring a refusal about, likeliest first. For rx_pilots they are
    /// rx_pilots itself, then pilots, and then the keys of the array that the pilots must fit.
    /// </summary>
    public static IEnumerable<string> SuspectsOf(BadInputException refusal)
    {
        if (Find(refusal.Key) is not { } blamed)
            return [refusal.Key];

        var parts = blamed.KeysWritten.Select(Named).ToList();
        var arrays = parts.Select(part => part.MustFit).OfType<string>().Select(Named);
        var writers = parts.Concat(arrays).SelectMany(WritersOf);
        return writers.Prepend(blamed).Select(setting => setting.Key);
    }

    /// <summary>The values in which a configuration differs from the defaults.</summary>
    public static IEnumerable<Assignment> ChangedIn(Configuration configuration) =>
        Basic.Where(setting => !setting.IsDefaultIn(configuration)).Select(setting => setting.In(configuration));

    // The setting itself, and then each shorthand for it, the narrowest first.
    private static IEnumerable<Setting> WritersOf(Setting setting) =>
        All.Where(other => other.Covers(setting)).OrderBy(other => other.StandsFor.Count);
}
