namespace ThzRepro.Figures;

/// <summary>Lists the figures, methods, metrics and keys that an experiment file can name.</summary>
internal static class ListCommand
{
    // The descriptions start in this column.
    private const int Indent = 25;

    private const string Preface = """
        # Reference

        This page lists all that an [experiment file](experiments.md) can name. It is made from the code, with
        `thzrepro list --markdown`, so do not edit it by hand.
        """;

    /// <summary>The list for a terminal.</summary>
    public static string AsText() => string.Join("\n\n", Sections().Select(TextOf));

    /// <summary>The list as a page of the manual.</summary>
    public static string AsMarkdown() => string.Join("\n\n", Sections().Select(MarkdownOf).Prepend(Preface));

    private static IEnumerable<Section> Sections()
    {
        var figures = Catalog.Experiments.Select(name => (name, Catalog.Load(name).Title));
        yield return Plain("Figures", figures.Prepend((Catalog.Diagram, Catalog.DiagramTitle)));
        yield return Plain(
            "Methods",
            Procedure.BuiltInMethods.Select(method => (method.Name, method.Traits.Description))
        );
        yield return Plain(
            "Metrics",
            Procedure.BuiltInMetrics.Select(metric => (metric.Name, metric.Traits.Description))
        );
        foreach (var section in Setting.All.GroupBy(setting => setting.Section))
            yield return new($"Keys of [{section.Key}]", [.. section.Select(EntryOf)]);
        yield return Plain("Keys of the plot", AppearanceReader.Keys);
        yield return Plain("Looks of a [[series]]", Looks());
    }

    private static Section Plain(string heading, IEnumerable<(string Name, string Description)> rows) =>
        new(heading, [.. rows.Select(row => new Entry(row.Name, row.Description))]);

    private static Entry EntryOf(Setting setting) =>
        new(setting.Key, setting.Description, setting.Read(Configuration.Default), setting.Allowed);

    private static (string Name, string Description)[] Looks() =>
        [
            ("color", $"Allowed: {string.Join(", ", Colours.AllNames)}, or a code such as \"#0072B2\"."),
            (
                "marker",
                $"Allowed: {string.Join(", ", Marker.Open.Select(marker => marker.Name))}, "
                    + "each also with filled- before it, or none."
            ),
            ("dash", $"Allowed: {string.Join(", ", Dash.All.Select(dash => dash.Name))}."),
        ];

    private static string TextOf(Section section)
    {
        var lines = new List<string> { section.Heading };
        foreach (var entry in section.Entries)
        {
            lines.Add($"  {entry.Name}".PadRight(Indent) + entry.Description);
            if (entry.Default is not null)
                lines.Add($"{new string(' ', Indent)}Default: {entry.Default}. Allowed: {entry.Allowed}.");
        }

        return string.Join('\n', lines);
    }

    private static string MarkdownOf(Section section)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        static string RowOf(Entry entry)
        {
            string?[] texts = [entry.Description, entry.Default, entry.Allowed];
            var cells = texts.OfType<string>().Select(text => text.Replace("|", "\\|", StringComparison.Ordinal));
            return Row(cells.Prepend($"`{entry.Name}`"));
        }

        var hasValues = section.Entries[0].Default is not null;
        string[] headings = hasValues ? ["key", "meaning", "default", "allowed"] : ["name", "meaning"];
        string[] top = [$"## {section.Heading}", "", Row(headings), Row(headings.Select(_ => "---"))];
        return string.Join('\n', top.Concat(section.Entries.Select(RowOf)));
    }

    private sealed record Section(string Heading, IReadOnlyList<Entry> Entries);

    private sealed record Entry(string Name, string Description, string? Default = null, string? Allowed = null);
}
