using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>Describes a step of added code in a recipe, so that the recipe can be read without that code.</summary>
internal static class StepText
{
    private static readonly ValueKind<StepKind> Kinds = ValueKind.Choice([
        .. StepKind.All.Select(kind => (kind.Function, kind)),
    ]);

    public static JsonNode Write(Step step)
    {
        var json = new JsonObject { ["step"] = Kinds.Format(step.Kind), ["function"] = step.Function.Name };
        if (step.Preparation is not null)
            json["prepare"] = step.Preparation.Function.Name;
        if (step.Kind == StepKind.Metric)
            json["scale"] = ValueKind.Choice<MetricScale>().Format(step.Scale);
        if (step.Parameters.Count > 0)
            json["parameters"] = new JsonArray([.. step.Parameters.Select(Write)]);
        return json;
    }

    /// <exception cref="BadInputException">The description is damaged.</exception>
    public static Step Read(Node item)
    {
        var parameters = item["parameters"]?.List().Select(ReadParameter) ?? [];
        return Step.Described(item.Required("step").Read(Kinds), item.Required("function").Scalar(), parameters) with
        {
            Preparation = item["prepare"] is { } prepare
                ? Step.Described(StepKind.Prepare, prepare.Scalar(), [])
                : null,
            Scale = item["scale"]?.Read(ValueKind.Choice<MetricScale>()) ?? MetricScale.Linear,
        };
    }

    private static JsonNode Write(OwnParameter parameter) =>
        new JsonObject
        {
            ["name"] = parameter.Name,
            ["type"] = ValueKind.Choice<ParameterType>().Format(parameter.Type),
            ["default"] = parameter.Default,
        };

    private static OwnParameter ReadParameter(Node item) =>
        new(
            item.Required("name").Scalar(),
            item.Required("type").Read(ValueKind.Choice<ParameterType>()),
            item.Required("default").Scalar()
        );
}
