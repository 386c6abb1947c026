using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>
/// Writes an experiment with every setting spelled out, so that it means the same whatever the defaults are.
/// <see cref="SpecReader"/> reads it back.
/// </summary>
internal static class SpecWriter
{
    public static JsonObject Write(FigureSpec spec)
    {
        var json = Computation(spec.Experiment, withLabels: true);
        json.Insert(0, "title", spec.Title);
        if (spec.RowSweep is { } rows)
            json["sweep"]![rows.Setting.Key] = JsonText.List(rows.Values);
        WriteAppearance(json, spec);
        if (spec.Marks.Count > 0)
            json["marks"] = JsonText.List(spec.Marks);
        if (spec.Published.Count > 0)
            json[PublishedPoints.Key] = new JsonArray([.. spec.Published.Select(points => points.ToJson())]);
        if (spec.CdfAt is not null)
            json["cdf_at"] = spec.CdfAt;
        return json;
    }

    /// <summary>What decides the numbers, apart from the seed and the absorption data.</summary>
    public static JsonObject Computation(Experiment experiment, bool withLabels = false)
    {
        var settings = new JsonObject();

        // A key that another one overrules would be refused when the manifest is read.
        var overruled = experiment.OverruledKeys.ToList();
        foreach (var setting in experiment.Settings.Where(setting => !overruled.Contains(setting.Key)))
            settings[setting.Key] = setting.Read(experiment.Common);

        return new JsonObject
        {
            ["metric"] = experiment.Metric.Name,
            ["settings"] = settings,
            ["sweep"] = new JsonObject { [experiment.Sweep.Setting.Key] = JsonText.List(experiment.Sweep.Values) },
            ["series"] = new JsonArray([.. experiment.Series.Select(series => WriteSeries(series, withLabels))]),
        };
    }

    // A key that was not given is left out, so that a figure without it keeps the manifest that it always had.
    private static void WriteAppearance(JsonObject json, FigureSpec spec)
    {
        var appearance = spec.Appearance;
        var metricAxis = AppearanceReader.MetricAxisOf(spec);
        if (spec.YRange.Count > 0)
            json[$"{metricAxis}_range"] = JsonText.List(spec.YRange.Select(end => NumberText.Of(end)));
        if (appearance.SweepRange.Count > 0)
            json["x_range"] = JsonText.List(appearance.SweepRange.Select(spec.Experiment.Sweep.Setting.Units.Format));

        WriteIfGiven(json, "x_label", appearance.SweepLabel);
        WriteIfGiven(json, "y_label", appearance.RowLabel);
        WriteIfGiven(json, $"{metricAxis}_label", appearance.MetricLabel);
        WriteIfGiven(json, "x_scale", Appearance.Scales, appearance.SweepScale);
        WriteIfGiven(json, $"{metricAxis}_scale", Appearance.Scales, appearance.MetricScale);
        WriteIfGiven(json, "width", Appearance.Widths, appearance.Width);
        WriteIfGiven(json, "height", Appearance.Heights, appearance.Height);
        WriteIfGiven(json, "legend", Appearance.LegendPlaces, appearance.Legend);
        WriteIfGiven(json, "panel_by", appearance.PanelBy?.Name);
        WriteIfGiven(json, "bands", appearance.ShowsBands ? null : "false");
        WriteIfGiven(json, "small_print", appearance.ShowsSmallPrint ? null : "false");
    }

    private static void WriteIfGiven(JsonObject json, string key, string? text)
    {
        if (text is not null)
            json[key] = text;
    }

    private static void WriteIfGiven<T>(JsonObject json, string key, ValueKind<T> kind, T? value)
        where T : struct => WriteIfGiven(json, key, value is { } given ? kind.Format(given) : null);

    private static JsonObject WriteSeries(Series series, bool withLabels)
    {
        var json = new JsonObject { ["method"] = series.Method.Name };
        foreach (var own in series.Settings)
            json[own.Setting.Key] = own.Value;
        if (!withLabels)
            return json;

        (string Key, string Text)[] looks =
        [
            ("label", series.Label),
            ("panel", series.Panel),
            ("color", series.Color),
            ("marker", series.Marker),
            ("dash", series.Dash),
        ];
        foreach (var (key, text) in looks.Where(look => look.Text != ""))
            json[key] = text;
        return json;
    }
}
