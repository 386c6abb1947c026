namespace ThzRepro.Figures;

/// <summary>A column of the CSV that says which point a row is.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Label">Its name on an axis.</param>
/// <param name="Units">The units of its numbers.</param>
/// <param name="Number">A point's value in SI, or NaN if it is a word.</param>
/// <param name="Word">A point's value as it would be typed.</param>
internal sealed record Column(string Name, string Label, Units Units, Func<Scenario, double> Number, Func<Scenario, string> Word)
{
    public static Column FeedbackBits { get; } = new("feedback_bits", "Feedback bits", Units.None, scenario => scenario.FeedbackBits, _ => "inf");

    public static Column Of(Setting setting) =>
        new(setting.Column, setting.Label, setting.Units, scenario => setting.Number(scenario.Configuration), scenario => setting.Read(scenario.Configuration));
}

/// <summary>How a plan's points are named: the series' labels, the CSV's columns and the horizontal axis.</summary>
internal sealed class Layout
{
    public Layout(Plan plan)
    {
        var (all, sweep) = (plan.Experiment.Series, plan.Experiment.Sweep.Setting);
        var firsts = ValueList.Build(all.Count, series => plan.Points[series * plan.SweepLength].Scenario.Configuration);
        var varying = all.SelectMany(series => series.Settings).Select(own => own.Setting).Distinct().Where(setting => firsts.DistinctBy(setting.Read).Count() > 1).ToArray();
        var feedback = plan.Points.Any(point => !double.IsNaN(point.Scenario.FeedbackBits));
        Columns = [.. varying.Select(Column.Of), .. feedback ? [Column.FeedbackBits] : Array.Empty<Column>(), Column.Of(sweep)];

        // What feedback costs is bits, so a sweep over the entries is drawn against those.
        Axis = feedback && sweep.Key.StartsWith("feedback", StringComparison.Ordinal) ? Column.FeedbackBits : Columns[^1];
        Legends = [.. all.Select((series, index) => series.Label == ""
            ? string.Join(", ", [series.Method.Label, .. series.Settings.Where(own => varying.Contains(own.Setting)).Select(own => own.Setting.Describe(own.Value))])
            : Settings.All.Aggregate(series.Label.Replace("{method}", series.Method.Label, StringComparison.Ordinal), (label, setting) =>
                label.Replace($"{{{setting.Key}}}", setting.Read(firsts[index]), StringComparison.Ordinal)))];
        SeriesNames = [.. all.Select((series, index) => series.Panel == "" ? Legends[index] : $"{series.Panel}: {Legends[index]}")];
    }

    /// <summary>The settings that vary between series, then the swept one.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public Column Axis { get; }

    /// <summary>Each series' name within its panel.</summary>
    public IReadOnlyList<string> Legends { get; }

    /// <summary>Each series' name within the figure.</summary>
    public IReadOnlyList<string> SeriesNames { get; }
}
