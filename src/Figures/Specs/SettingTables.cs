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
    private static readonly string[] SettingKeys = [.. Setting.All.Select(setting => setting.Key)];

    // Sections only tidy a file up. A setting means the same in any of them, or in none.
    private static readonly string[] Sections =
    [
        .. Setting.All.Select(setting => setting.Section).Distinct(),
        "settings",
    ];

    /// <summary>Refuses any key that may not stand at the top of a file.</summary>
    public static void AllowAtTop(Node root) => root.Allow([.. FigureKeys, .. Sections, .. SettingKeys]);

    /// <summary>The settings that all series share. A setting that is given twice is refused.</summary>
    public static List<Node> Common(Node root)
    {
        var sections = Sections.Select(name => root[name]).OfType<Node>().ToList();
        foreach (var section in sections)
            AllowSettings(section, otherKeys: []);

        var common = new Node(root.Place, "") { Entries = [] };
        foreach (var node in sections.Prepend(root).SelectMany(SettingsIn))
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
        AllowSettings(block, SeriesKeys);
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
        bool IsRow(Node node) => isManifest && Setting.Find(node.Key) == spec.RowSweep?.Setting;
        if (SettingsIn(block).Any(IsRow))
            plain = plain with { RowSetting = spec.RowSweep?.Setting };

        var all = methods.Select(method => plain with { Method = method });
        foreach (var node in SettingsIn(block))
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

    private static IEnumerable<Node> SettingsIn(Node table) =>
        table.Table().Where(node => Setting.Find(node.Key) is not null);

    // For a setting whose value is a list, such as roughness, only a list of lists gives several choices.
    private static List<Node> ChoicesIn(Node node)
    {
        var isListOfLists = node.Items is not null && node.Items.Any(item => item.Items is not null);
        return Setting.Named(node.Key).IsList && !isListOfLists ? [node] : node.List();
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
    private static void AllowSettings(Node table, string[] otherKeys)
    {
        var stray = table.Table().FirstOrDefault(entry => FigureKeys.Any(key => Names.Same(entry.Key, key)));
        if (stray is not null)
        {
            throw stray.Error(
                $"{stray.Key} stands inside {table.Key}, but belongs at the top of the file, before the first [table]."
            );
        }

        table.Allow([.. otherKeys, .. SettingKeys]);
    }
}
