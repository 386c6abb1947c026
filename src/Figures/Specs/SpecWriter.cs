using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>Writes an experiment with every setting spelled out, so that it means the same whatever the defaults. <see cref="SpecReader"/> reads it back.</summary>
internal static class SpecWriter
{
    public static JsonObject Write(FigureSpec spec)
    {
        var json = new JsonObject { ["title"] = spec.Title };
        foreach (var (key, value) in Computation(spec.Experiment, withLabels: true))
            json[key] = value?.DeepClone();
        if (spec.YRange.Count > 0)
            json["y_range"] = JsonText.List(spec.YRange.Select(end => Require.Text(end)));
        if (spec.Marks.Count > 0)
            json["marks"] = JsonText.List(spec.Marks);
        return json;
    }

    /// <summary>What decides the numbers, apart from the seed and the absorption data.</summary>
    public static JsonObject Computation(Experiment experiment, bool withLabels = false) => new()
    {
        ["metric"] = experiment.Metric.Name,
        ["settings"] = Table(Settings.All.Where(setting => setting.StandsFor.Count == 0).Select(setting => (setting.Key, setting.Read(experiment.Common)))),
        ["sweep"] = new JsonObject { [experiment.Sweep.Setting.Key] = JsonText.List(experiment.Sweep.Values) },
        ["series"] = new JsonArray([.. experiment.Series.Select(series => Table(
        [
            ("method", series.Method.Name),
            .. series.Settings.Select(own => (own.Setting.Key, own.Value)),
            .. new[] { ("label", series.Label), ("panel", series.Panel) }.Where(text => withLabels && text.Item2 != ""),
        ]))]),
    };

    private static JsonObject Table(IEnumerable<(string Key, string Value)> entries) => new(entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));
}
