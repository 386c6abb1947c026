namespace ThzRepro.Figures;

/// <summary>How a plan's points are named: the series' labels, the table's columns and the horizontal axis.</summary>
internal sealed class Layout
{
    public Layout(Plan plan)
    {
        var firstPoints = plan.Points.Chunk(plan.SweepLength).Select(curve => curve[0]).ToList();
        var rowSetting = firstPoints[0].Series.RowSetting;
        var varying = VaryingSettings(firstPoints).FindAll(setting => setting != rowSetting);
        var swept = plan.Experiment.Sweep.Setting;
        var sweepColumn = Column.OfSweep(swept);

        var columns = varying.ConvertAll(Column.OfSeries);
        if (rowSetting is not null)
            columns.Add(Column.OfRows(rowSetting));
        var hasFeedback = plan.Points.Any(point => !double.IsNaN(point.Procedure.FeedbackBits));
        if (hasFeedback)
            columns.Add(Column.FeedbackBits);
        Columns = [.. columns, sweepColumn];

        // A sweep over the feedback is drawn against the bits that it costs. A word such as "all" has no such cost.
        var sweepsNumbers = plan.Points.All(point => !double.IsNaN(sweepColumn.Number(point)));
        Axis = hasFeedback && swept.CostsFeedbackBits && sweepsNumbers ? Column.FeedbackBits : sweepColumn;

        // A part's own parameters are settings too, but not among the built-in ones.
        var given = plan.Experiment.Layers.SelectMany(layer => layer.Settings);
        given = given.Concat(plan.Experiment.Series.SelectMany(series => series.Settings));
        var fillable = Setting.All.Union(given.Select(own => own.Setting)).Where(setting => setting != swept).ToList();
        Labels = firstPoints.ConvertAll(point =>
            point.Series.Label == "" ? AutomaticLabel(point.Series, varying) : FilledLabel(point, fillable)
        );
        Legends = NumberRepeats([.. plan.Experiment.Series.Zip(Labels, WithRow)], plan.Experiment.Series);
        SeriesNames = [.. plan.Experiment.Series.Zip(Legends, WithPanel)];
    }

    /// <summary>The settings that vary between series, and then the swept one.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public Column Axis { get; }

    /// <summary>Each series' label. All rows of a heat map have the same one.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>Each series' name within its panel.</summary>
    public IReadOnlyList<string> Legends { get; }

    /// <summary>Each series' name within the figure.</summary>
    public IReadOnlyList<string> SeriesNames { get; }

    private static List<Setting> VaryingSettings(List<Point> firstPoints)
    {
        bool Varies(Setting setting) => firstPoints.DistinctBy(point => setting.Read(point.Unswept)).Count() > 1;
        var named = firstPoints.SelectMany(point => point.Series.Settings).Select(own => own.Setting);
        return [.. named.Distinct().Where(Varies)];
    }

    // For example "BL, 3 rays".
    private static string AutomaticLabel(Series series, List<Setting> varying)
    {
        var telling = series.EffectiveSettings.Where(own => varying.Contains(own.Setting));
        return string.Join(", ", telling.Select(own => own.Setting.Describe(own.Value)).Prepend(series.MethodLabel));
    }

    // A swept key has no one value, so it stays as it was typed, like any unknown name in braces.
    private static string FilledLabel(Point point, List<Setting> fillable)
    {
        var label = point.Series.Label.Replace(
            "{method}",
            point.Series.MethodLabel,
            StringComparison.OrdinalIgnoreCase
        );
        foreach (var setting in fillable.Where(setting => setting != point.Series.RowSetting))
            label = label.Replace(
                $"{{{setting.Key}}}",
                setting.Read(point.Unswept),
                StringComparison.OrdinalIgnoreCase
            );
        return label;
    }

    // No two series of a panel may have one name, so the second "BL" becomes "BL (2)".
    private static List<string> NumberRepeats(List<string> labels, IReadOnlyList<Series> allSeries)
    {
        var uses = new Dictionary<(string Panel, string Label), int>();
        var legends = new List<string>();
        foreach (var (label, series) in labels.Zip(allSeries))
        {
            var use = uses.GetValueOrDefault((series.Panel, label)) + 1;
            uses[(series.Panel, label)] = use;
            legends.Add(use == 1 ? label : $"{label} ({use})");
        }

        return legends;
    }

    private static string WithRow(Series series, string label) =>
        series.Row is { } row ? $"{label}, {row.Setting.Describe(row.Value)}" : label;

    private static string WithPanel(Series series, string legend) =>
        series.Panel == "" ? legend : $"{series.Panel}: {legend}";
}
