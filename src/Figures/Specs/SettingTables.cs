namespace ThzRepro.Figures;

/// <summary>Reads the settings of an experiment file: those at its top, in its sections, and in its series.</summary>
internal static class SettingTables
{
    private static readonly string[] FigureKeys =
    [
        "format",
        "base",
        "caption",
        "metric",
        "seed",
        "trials",
        .. AppearanceReader.Keys.Select(key => key.Name),
        "cdf_at",
        "sweep",
        "series",
        "more_series",
        "profile",
    ];
    private static readonly string[] SeriesKeys = ["method", "label", "panel", "color", "marker", "dash"];

    // Sections only tidy a file up. A setting means the same in any of them, or in none.
    private static readonly string[] Sections =
    [
        .. Setting.All.Select(setting => setting.Section).Distinct(),
        "settings",
    ];

    /// <summary>The document with whole keys for added code. This refuses a wrong key at its top.</summary>
    public static Node Checked(Node document, AddedParts added)
    {
        var root = DottedKeys.Join(document, added, [.. FigureKeys, .. Sections]);
        Allow(root, [.. FigureKeys, .. Sections], added);
        return root;
    }

    /// <summary>Refuses any key in a table that is neither a setting nor one of these.</summary>
    public static void Allow(Node table, string[] otherKeys, AddedParts added)
    {
        foreach (var dotted in table.Table().Where(entry => entry.Key.Contains('.')))
            dotted.WithPlace(() => added.SettingNamed(dotted.Key));
        table.Allow([.. otherKeys, .. added.Settings.Select(setting => setting.Key)]);
    }

    /// <summary>The settings that all series share. A setting that is given twice is refused.</summary>
    public static List<Node> Common(Node root, AddedParts added)
    {
        var sections = Sections.Select(name => root[name]).OfType<Node>().ToList();
        foreach (var section in sections)
            AllowSettings(section, otherKeys: [], added);

        var common = new Node(root.Place, "") { Entries = [] };
        foreach (var node in sections.Prepend(root).SelectMany(table => SettingsIn(table, added)))
            common.Add(node);
        return common.Entries;
    }

    /// <summary>
    /// Reads one setting's value for a figure. Usually it must not be the one that the figure sweeps.
    /// </summary>
    public static Assignment Read(Node node, FigureSpec spec, bool mayBeSwept = false)
    {
        var setting = spec.Added.SettingNamed(node.Key);
        var text = TextOf(node, setting);
        return node.WithPlace(() =>
        {
            var assignment = setting.To(text);
            if (!mayBeSwept)
                spec.CheckNotSwept(setting);
            return assignment;
        });
    }

    /// <summary>
    /// The series of one [[series]] block. Each list multiplies them, and the first key varies slowest.
    /// </summary>
    public static IEnumerable<Series> ReadSeries(Node block, FigureSpec spec, bool isManifest)
    {
        AllowSettings(block, SeriesKeys, spec.Added);
        var label = block["label"]?.Read(text => SpecReader.CheckLine(text, "label")) ?? "";
        var panel = block["panel"]?.Read(text => SpecReader.CheckLine(text, "panel")) ?? "";
        var methods = block.Required("method").List().ConvertAll(method => method.Read(spec.Added.MethodNamed));

        var plain = new Series(methods[0], ValueList.Of<Assignment>(), label, panel)
        {
            Color = block["color"]?.Read(Colours.Parse) ?? "",
            Marker = block["marker"]?.Read(Marker.Named).Name ?? "",
            Dash = block["dash"]?.Read(Dash.Named).Name ?? "",
        };

        // A manifest lists each row of a heat map as a series of its own.
        bool IsRow(Node node) => isManifest && spec.Added.FindSetting(node.Key) == spec.RowSweep?.Setting;
        if (SettingsIn(block, spec.Added).Any(IsRow))
            plain = plain with { RowSetting = spec.RowSweep?.Setting };

        var all = methods.Select(method => plain with { Method = method });
        foreach (var node in SettingsIn(block, spec.Added))
        {
            var choices = ChoicesIn(node).ConvertAll(choice => Read(choice, spec, mayBeSwept: IsRow(node)));
            all = all.SelectMany(series => choices.Select(choice => WithSetting(series, choice)));
        }

        return all;
    }

    private static Series WithSetting(Series series, Assignment own) =>
        series with
        {
            Settings = series.Settings.Append(own).ToValueList(),
        };

    private static IEnumerable<Node> SettingsIn(Node table, AddedParts added) =>
        table.Table().Where(node => added.FindSetting(node.Key) is not null);

    // For a setting whose value is a list, such as roughness, only a list of lists gives several choices.
    private static List<Node> ChoicesIn(Node node)
    {
        var isListOfLists = node.Items is not null && node.Items.Any(item => item.Items is not null);
        return Setting.Find(node.Key) is { IsList: true } && !isListOfLists ? [node] : node.List();
    }

    private static string TextOf(Node node, Setting setting)
    {
        if (node.Items is null)
            return node.Scalar();
        if (!setting.IsList)
            throw node.Error(
                $"{node.Key} takes one value here. To draw several, list them in a [[series]] or in [sweep]."
            );
        return node.Items.Count == 0 ? "none" : string.Join("; ", node.Items.Select(item => item.Scalar()));
    }

    // In TOML a key belongs to the table above it, so a key of the figure that is typed too low lands in that table.
    private static void AllowSettings(Node table, string[] otherKeys, AddedParts added)
    {
        var stray = table.Table().FirstOrDefault(entry => FigureKeys.Any(key => Names.Same(entry.Key, key)));
        if (stray is not null)
        {
            throw stray.Error(
                $"{stray.Key} stands inside {table.Key}, but belongs at the top of the file, before the first [table]."
            );
        }

        Allow(table, otherKeys, added);
    }
}
