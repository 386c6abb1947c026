namespace ThzRepro.Figures;

/// <summary>
/// What --set changes in a figure apart from the model's settings: the metric, the caption and the keys of the plot.
/// </summary>
/// <param name="Entries">Each key once, with its value as it was typed.</param>
internal sealed record FigureChanges(IReadOnlyList<(string Key, string Value)> Entries)
{
    private const string Place = "--set";

    private const string HowToChangeCurves =
        "Write an experiment file with base = \"FIGURE\". [[more_series]] then adds a method, "
        + "and [sweep] chooses the axis.";

    private static readonly string[] Keys = ["metric", "caption", .. AppearanceReader.Keys.Select(key => key.Name)];
    private static readonly string[] ListKeys = ["x_range", "y_range", "z_range", "marks"];
    private static readonly string[] KeysWithOptions = ["seed", "trials", "profile", "cdf_at"];
    private static readonly string[] KeysOfFiles = ["method", "series", "more_series", "sweep"];

    public static FigureChanges None { get; } = new([]);

    /// <summary>The changes as --set takes them.</summary>
    public IEnumerable<string> Texts => Entries.Select(entry => $"{entry.Key}={entry.Value}");

    // The changes as the top of an experiment file would have them.
    private Node Table => new(Place, "") { Entries = [.. Entries.Select(entry => NodeOf(entry.Key, entry.Value))] };

    /// <summary>Whether a text "key=value" is such a change, and not one of a setting.</summary>
    public static bool Takes(string text) => KeyOf(text, Keys) is not null;

    /// <summary>Those among the values of --set. Of two with one key, the last counts.</summary>
    /// <exception cref="BadInputException">A key has an option of its own, or needs an experiment file.</exception>
    public static FigureChanges Among(IEnumerable<string> texts)
    {
        var values = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var text in texts)
        {
            if (KeyOf(text, KeysWithOptions) is { } other)
                throw new BadInputException($"{other} has an option of its own: use --{other.Replace('_', '-')}.");
            if (KeyOf(text, KeysOfFiles) is { } ofFile)
                throw new BadInputException($"--set cannot change {ofFile}. {HowToChangeCurves}");
            if (KeyOf(text, Keys) is { } key)
                values[key] = text.Split('=', 2)[1].Trim();
        }

        return new([.. values.Select(entry => (entry.Key, entry.Value))]);
    }

    /// <summary>The figure with the new metric, if there is one, and without the series that lack it.</summary>
    /// <param name="spec">The figure.</param>
    /// <param name="warn">Is told which series are left out.</param>
    public FigureSpec ApplyMetric(FigureSpec spec, Action<string> warn)
    {
        if (Table["metric"]?.Read(spec.Added.MetricNamed) is not { } metric || metric == spec.Experiment.Metric)
            return spec;

        // The title was written for the old metric.
        var changed = spec.WithMetric(metric) with { Title = "" };
        var experiment = changed.Experiment;
        var kept = experiment.Series.Select(series => Under(metric, series)).OfType<Series>().ToList();

        // If no series is left, the plan says which methods have this metric.
        if (kept.Count == 0)
            return changed;

        foreach (var series in experiment.Series.Except(kept))
        {
            var instead = Under(metric, series) is { } other ? $" {other.Method.Name} takes its place." : "";
            warn($"{series.Method.Name} is left out of {spec.Name}, since it has no {metric.Name}.{instead}");
        }

        return changed with
        {
            Experiment = experiment with { Series = kept.Distinct().ToValueList() },
        };
    }

    /// <summary>The figure with the new caption and keys of the plot.</summary>
    public FigureSpec ApplyLooks(FigureSpec spec)
    {
        if (Entries.Count == 0)
            return spec;

        var caption = Table["caption"]?.Read(SpecReader.CheckCaption) ?? spec.Caption;
        return AppearanceReader.Read(Table, spec with { Caption = caption });
    }

    // The series as the metric can show it, or null. A bound gives way to one that bounds this metric.
    private static Series? Under(Metric metric, Series series)
    {
        if (metric.Traits.Takes(series.Method.Traits))
            return series;

        var bounds = Procedure.BuiltInMethods.Where(method => method.Traits.Role == Traits.Role.Bound);
        var bound = bounds.FirstOrDefault(method => metric.Traits.Takes(method.Traits));
        return series.IsBound && bound is not null ? series with { Method = bound, Label = "" } : null;
    }

    private static string? KeyOf(string text, string[] keys) =>
        text.Split('=', 2) is [var typed, _] ? keys.FirstOrDefault(key => Names.Same(typed, key)) : null;

    private static Node NodeOf(string key, string value)
    {
        var node = new Node(Place, key);
        if (!ListKeys.Contains(key))
            return node with { Text = value };

        var items = value.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries);
        return node with { Items = [.. items.Select(item => node with { Text = item })] };
    }
}
