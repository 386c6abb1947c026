namespace ThzRepro.Figures;

/// <summary>The figures, methods, metrics and keys that an experiment file can name.</summary>
internal static class ListCommand
{
    public static string Run() => string.Join("\n\n",
    [
        Table("Figures", [(Catalog.Diagram, Catalog.DiagramTitle), .. Catalog.Experiments.Select(name => (name, Catalog.Load(name).Title))]),
        Table("Methods", Methods.All.Select(method => (method.Name, method.Description))),
        Table("Metrics", Metric.All.Select(metric => (metric.Name, metric.Description))),
        .. Settings.All.GroupBy(setting => setting.Section).Select(section => Table(
            $"Keys of [{section.Key}]", section.Select(setting => (setting.Key, $"{setting.Description}\nDefault: {setting.Read(new())}. Allowed: {setting.Allowed}.")))),
    ]);

    private static string Table(string heading, IEnumerable<(string Name, string Text)> rows) =>
        string.Join('\n', [heading, .. rows.Select(row => $"  {row.Name,-23}{row.Text.Replace("\n", "\n" + new string(' ', 25), StringComparison.Ordinal)}")]);
}
