namespace ThzRepro.Figures;

/// <summary>TOML reads mine.steps = 5 as a table mine with the key steps. This makes one key of it again.</summary>
internal static class DottedKeys
{
    /// <summary>The same document, in which each parameter of added code has its whole key.</summary>
    /// <param name="node">The document.</param>
    /// <param name="added">The code.</param>
    /// <param name="tables">The tables of a file. A part may have the name of one, such as estimator.</param>
    /// <exception cref="BadInputException">A part has no such parameter, or one is given twice.</exception>
    public static Node Join(Node node, AddedParts added, IReadOnlyList<string> tables)
    {
        if (node.Items is not null)
            return node with { Items = node.Items.ConvertAll(item => Join(item, added, tables)) };
        if (node.Entries is null)
            return node;

        var joined = node with { Entries = [] };
        foreach (var entry in node.Entries)
        {
            var ofPart = added.Find(entry.Key) is null ? [] : entry.Entries ?? [];
            if (tables.Any(table => Names.Same(table, entry.Key)))
                ofPart = ofPart.FindAll(child => IsParameter(entry.Key, child, added));

            foreach (var parameter in ofPart.SelectMany(child => Parameters(entry.Key, child, added)))
                joined.Add(parameter);

            if (ofPart.Count == 0)
                joined.Add(Join(entry, added, tables));
            else if (ofPart.Count < entry.Entries!.Count)
                joined.Add(Join(entry with { Entries = [.. entry.Entries.Except(ofPart)] }, added, tables));
        }

        return joined;
    }

    // A built-in key keeps its meaning in a table of the file.
    private static bool IsParameter(string part, Node child, AddedParts added) =>
        Setting.Find(child.Key) is null && added.FindSetting($"{part}.{child.Key}") is not null;

    private static IEnumerable<Node> Parameters(string prefix, Node child, AddedParts added)
    {
        var key = $"{prefix}.{child.Key}";
        if (child.Entries is not null && added.FindSetting(key) is null)
            return child.Entries.SelectMany(inner => Parameters(key, inner, added));

        child.WithPlace(() => added.SettingNamed(key));
        return [child with { Key = key, Items = child.Items?.ConvertAll(item => item with { Key = key }) }];
    }
}
