using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>The link budgets of a plan in real units, as a table of text with a column for each link.</summary>
internal static class BudgetTable
{
    // A figure with more links than this shows only the ends of its sweep, and as many of those as fit.
    private const int MostLinks = 6;
    private const string Gap = "  ";

    /// <summary>The table, or null if no point has real units.</summary>
    public static string? Of(Plan plan)
    {
        var points = plan.Points.Where(point => point.Configuration.HasRealUnits && point.Procedure.HasChannel);
        var all = Distinct(points);
        if (all.Count == 0)
            return null;

        var ends = points.Chunk(plan.SweepLength).SelectMany(curve => new[] { curve[0], curve[^1] });
        var shown = all.Count <= MostLinks ? all : [.. Distinct(ends).Take(MostLinks)];
        var budgets = shown.ConvertAll(point => point.Procedure.Budget);
        var names = budgets.MaxBy(lines => lines.Count)!.Select(line => line.Name);

        IEnumerable<string> CellsOf(string name) =>
            budgets.Select(lines =>
                string.Concat(lines.Where(line => line.Name == name).Select(line => Text(line.Value)))
            );

        var headings = Telling(shown)
            .Select(setting => shown.Select(point => setting.Read(point.Configuration)).Prepend(setting.Key).ToArray());
        var rows = names.Select(name => CellsOf(name).Prepend(name).ToArray());
        var which = shown.Count < all.Count ? $", for {shown.Count} of {all.Count} links" : "";
        return $"Link budget{which}:\n{Aligned([.. headings, .. rows])}";
    }

    private static List<Point> Distinct(IEnumerable<Point> points) =>
        [.. points.DistinctBy(point => point.Procedure.Budget.ToValueList())];

    // These are the settings in which the links differ, and always those of the path.
    private static IEnumerable<Setting> Telling(List<Point> links)
    {
        Setting[] ofPath = [Setting.Named("frequency"), Setting.Named("distance")];
        bool Differs(Setting setting) => links.DistinctBy(link => setting.Read(link.Configuration)).Count() > 1;
        return Setting.Basic.Where(setting =>
            ofPath.Contains(setting) ? links[0].Procedure.IsAffectedBy(setting) : Differs(setting)
        );
    }

    private static string Text(double decibels) => (decibels + 0.0).ToString("F2", CultureInfo.InvariantCulture);

    private static string Aligned(List<string[]> rows)
    {
        var widths = ValueList.Build(rows[0].Length, column => rows.Max(row => row[column].Length));
        string Padded(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        return string.Join('\n', rows.Select(row => Gap + string.Join(Gap, row.Select(Padded))));
    }
}
