using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>Values from a publication, which a figure shows beside its own curves. Nothing computes them.</summary>
/// <param name="Label">Their name in the legend, which should say where they come from.</param>
/// <param name="At">Values of the swept setting.</param>
/// <param name="Values">The metric at each, as the figure's axis has it.</param>
/// <param name="Panel">The panel that shows them, or an empty text for all.</param>
internal sealed record PublishedPoints(
    string Label,
    IReadOnlyList<string> At,
    IReadOnlyList<double> Values,
    string Panel
)
{
    public const string Key = "published";

    private const int MostSets = 6;
    private const double LargestValue = 1e100;

    /// <summary>Reads the tables [[published]] of a figure that already has its sweep, series and metric.</summary>
    /// <exception cref="BadInputException">A table has a mistake, or does not suit the figure.</exception>
    public static IReadOnlyList<PublishedPoints> Read(Node tables, FigureSpec spec)
    {
        var sets = tables.List();
        if (sets.Count > MostSets)
            throw tables.Error($"a figure shows at most {MostSets} sets of published values.");
        return sets.ConvertAll(table => ReadOne(table, spec));
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["label"] = Label,
            ["at"] = JsonText.List(At),
            ["values"] = JsonText.List(Values.Select(value => NumberText.Of(value))),
        };
        if (Panel != "")
            json["panel"] = Panel;
        return json;
    }

    private static PublishedPoints ReadOne(Node table, FigureSpec spec)
    {
        table.Allow("label", "at", "values", "panel");
        var experiment = spec.Experiment;
        var setting = experiment.Sweep.Setting;
        var label = table.Required("label").Read(text => SpecReader.CheckLine(text, "label"));
        var at = SweepReader.Values(table.Required("at"), setting);
        var isWord = at.Concat(experiment.Sweep.Values)
            .Any(value => double.IsNaN(SweepReader.NumberOf(setting, value)));
        if (isWord || setting.CostsFeedbackBits)
            throw table.Error($"published values need an axis of numbers of the swept setting, here {setting.Key}.");

        var valuesNode = table.Required("values");
        var values = valuesNode.List().ConvertAll(value => value.Read(ValueKind.Real(-LargestValue, LargestValue)));
        if (values.Count != at.Count)
            throw valuesNode.Error($"values has {values.Count} numbers, but must have {at.Count}, one for each of at.");

        var panel = table["panel"]?.Scalar() ?? "";
        if (panel != "" && experiment.Series.All(series => series.Panel != panel))
            throw table.Required("panel").Error($"panel is \"{panel}\", but no series is in a panel of that name.");
        return new(label, at, values, panel);
    }
}
