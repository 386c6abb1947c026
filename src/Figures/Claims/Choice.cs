namespace ThzRepro.Figures;

/// <summary>Another way to decide something that a paper leaves open.</summary>
/// <param name="Node">Where it was read, for messages.</param>
/// <param name="Name">Its name in the report and on the command line.</param>
/// <param name="Says">What it stands for, in words.</param>
/// <param name="Changes">The settings that it changes together.</param>
/// <param name="Metric">The only metric that it applies to, or null.</param>
internal sealed record Choice(Node Node, string Name, string Says, IReadOnlyList<Assignment> Changes, Metric? Metric)
{
    /// <summary>The name for changing nothing, with which the choices are compared.</summary>
    public const string AsItIs = "none";

    private const int LongestName = 40;

    /// <exception cref="BadInputException">A key is missing or unknown, or a value is not allowed.</exception>
    public static Choice Read(Node node, AddedParts added)
    {
        node.Allow("name", "says", "set", "metric");
        var name = node.Required("name").Read(CheckName);
        var changes = ReadChanges(node.Required("set"), added);
        if (changes.Count == 0)
            throw node.Error($"the choice {name} changes nothing. Write set = {{ key = value }}.");
        return new(node, name, node["says"]?.Scalar() ?? "", changes, node["metric"]?.Read(added.MetricNamed));
    }

    /// <summary>Reads a table of settings.</summary>
    public static IReadOnlyList<Assignment> ReadChanges(Node table, AddedParts added)
    {
        table = DottedKeys.Join(table, added, tables: []);
        SettingTables.Allow(table, otherKeys: [], added);
        return table.Table().Select(node => ReadChange(node, added)).ToValueList();
    }

    private static Assignment ReadChange(Node node, AddedParts added)
    {
        var setting = added.SettingNamed(node.Key);
        if (node.Items is not null && !setting.IsList)
            throw node.Error($"{node.Key} takes one value here. Write a [[choice]] for each.");

        var text = string.Join("; ", node.List().Select(item => item.Scalar()));
        var change = node.WithPlace(() => setting.To(text));
        if (FileChoice.Keys.Contains(setting) && Path.HasExtension(change.Value))
            throw node.Error("source must be a built-in one here. For a file, run the figure with --set and --claims.");
        return change;
    }

    private static string CheckName(string name)
    {
        var isPlain = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');
        var fits = isPlain && name.Length is > 0 and <= LongestName && name[0] != '-' && !Names.Same(name, AsItIs);
        var allowed = $"up to {LongestName} letters, digits and hyphens, such as fair-omp, and not {AsItIs}";
        Require.That(fits, "A choice's name", $"\"{name}\"", allowed);
        return name;
    }
}
