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
            .. LearningSettings.Declare(),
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
    public static Setting Named(string key) => Named(key, own: []);

    /// <summary>The setting with this key, among the built-in ones and the parameters of a user's parts.</summary>
    /// <exception cref="BadInputException">There is no such setting.</exception>
    public static Setting Named(string key, IEnumerable<Setting> own)
    {
        if ((Find(key) ?? own.FirstOrDefault(setting => Names.Same(key, setting.Key))) is { } found)
            return found;

        throw new BadInputException($"There is no setting \"{key}\".{AdviceOn(key, own)}") { Key = key };
    }

    /// <summary>The parameters of a user's method, as settings.</summary>
    public static IEnumerable<Setting> OwnIn(Method method) => OptionSettings.OfOwn(method.Declared.Options);

    /// <summary>The parameters of a user's metric.</summary>
    public static IEnumerable<Setting> OwnIn(Metric metric) => OptionSettings.OfOwn(metric.Declared.Options);

    /// <summary>The parameters of a user's source, beams and design, and any others that have been set.</summary>
    public static IEnumerable<Setting> OwnIn(Configuration configuration) =>
        OptionSettings.OfOwn([
            .. configuration.Source.Options,
            .. configuration.OfTraining.Source.Options,
            .. configuration.Sounding.Beams.Options,
            .. configuration.Design.Design.Options,
            .. configuration.Options.ChangedOptions,
        ]);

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
        Basic
            .Concat(OwnIn(configuration))
            .Where(setting => !setting.IsDefaultIn(configuration))
            .Select(setting => setting.In(configuration));

    /// <summary>The same setting, which also takes the names of a user's parts. Those win over built-in ones.</summary>
    /// <param name="ownParts">An assignment for each part and each setting that can choose it.</param>
    public Setting Allowing(IEnumerable<Assignment> ownParts)
    {
        var choices = ownParts.Where(choice => choice.Setting == this).ToList();
        return choices.Count == 0 ? this : this with { Parse = ParseOwnFirst };

        Func<Configuration, Configuration> ParseOwnFirst(string text)
        {
            try
            {
                return choices.Find(choice => Names.Same(text, choice.Value))?.ApplyTo ?? Parse(text);
            }
            catch (BadInputException refusal)
            {
                var names = string.Join(", ", choices.Select(choice => choice.Value));
                throw new BadInputException($"{refusal.Message} Your code has {names}.") { Key = Key };
            }
        }
    }

    private static string AdviceOn(string unknownKey, IEnumerable<Setting> own)
    {
        var ownKeys = own.Select(setting => setting.Key).ToList();
        if (!unknownKey.Contains('.'))
        {
            var ofPart = ownKeys.Find(key => Names.Same(unknownKey, key[(key.LastIndexOf('.') + 1)..]));
            var suggestion = Names.Suggestion(All.Select(setting => setting.Key), unknownKey);
            if (ofPart is not null)
                return $" Did you mean {ofPart}?";
            return suggestion == "" ? " \"thzrepro list\" shows every key." : suggestion;
        }

        return ownKeys.Count > 0
            ? $"{Names.Suggestion(ownKeys, unknownKey)} Your code has {string.Join(", ", ownKeys)}."
            : " A key with a point is a parameter of your own code, and no code that was added has one with a default.";
    }

    // The setting itself, and then each shorthand for it, the narrowest first.
    private static IEnumerable<Setting> WritersOf(Setting setting) =>
        All.Where(other => other.Covers(setting)).OrderBy(other => other.StandsFor.Count);
}
