using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>All that it takes to compute a figure again. Manifests and the records of shards both start with it.</summary>
internal static class Recipe
{
    private const string BuiltIn = "built-in table";

    public static JsonObject Write(FigureSpec spec, Plan plan, string version) => new()
    {
        ["format"] = Identity.Format,
        ["product"] = Identity.Product,
        ["version"] = version,
        ["name"] = spec.Name,
        ["seed"] = plan.Experiment.Seed,
        ["trials"] = plan.Experiment.Trials,
        ["generator"] = RandomKey.Algorithm,
        ["absorption"] = WriteAbsorption(plan),
        ["own_methods"] = JsonText.List(OwnMethods(plan.Experiment)),
        ["experiment"] = SpecWriter.Write(spec),
    };

    public static IEnumerable<string> OwnMethods(Experiment experiment) =>
        experiment.Series.Select(series => series.Method).Where(method => method.Traits.HasFlag(Traits.UsersOwn)).Select(method => method.Name).Distinct();

    /// <summary>Opens a manifest or a shard's record, and checks that it is one.</summary>
    public static Node Open(string path)
    {
        var root = JsonText.Read(path);
        if (root["product"]?.Text != Identity.Product || root["format"] is null)
            throw root.Error($"this JSON file is not a manifest of {Identity.Product}. Name the NAME.json that a run wrote.");
        SpecReader.CheckFormat(root);
        return root;
    }

    public static FigureSpec Read(Node root)
    {
        if (root["own_methods"]?.Items is [var own, ..])
            throw root.Error($"this figure has the method {own.Text}, whose code is its author's own. Only the program that drew it can compute it again.");
        root.Required("generator").Read(name => Names.IndexOf([RandomKey.Algorithm], name, "generator"));
        var spec = SpecReader.Read(root.Required("experiment"), root.Required("name").Read(Catalog.CheckName), loadBase: null);
        return spec with
        {
            Experiment = spec.Experiment with
            {
                Seed = root.Required("seed").Read(SpecReader.Seed),
                Trials = root.Required("trials").Read(SpecReader.Trials),
                Absorption = ReadAbsorption(root.Required("absorption")),
            },
        };
    }

    // Line lists are large and not ours to copy, so the few values that the experiment takes from them are kept instead.
    private static JsonObject WriteAbsorption(Plan plan)
    {
        var source = plan.Experiment.Absorption;
        if (source == Absorption.BuiltIn)
            return new() { ["source"] = BuiltIn, ["sha256"] = source.Hash };
        var values = plan.Points.Select(point => point.Scenario).Where(scenario => scenario.Configuration.Channel.Absorption is null)
            .SelectMany(scenario => scenario.Configuration.Channel.Frequencies.Zip(
                scenario.AbsorptionPerSubcarrier, (hertz, k) => $"{Conditions(scenario.Configuration.Channel.Air, hertz)} = {Require.Text(k)}"));
        return new() { ["source"] = "line lists", ["sha256"] = source.Hash, ["k_per_m"] = JsonText.List(values.Distinct()) };
    }

    private static Absorption ReadAbsorption(Node node)
    {
        if (node.Required("source").Scalar() == BuiltIn)
            return Absorption.BuiltIn;
        var values = new Dictionary<string, double>();
        foreach (var item in node.Required("k_per_m").Items ?? [])
        {
            if (item.Scalar().Split(" = ") is [var conditions, var k])
                values[conditions] = (item with { Text = k }).Read(ValueKind.Real(0, 1e100));
        }

        return new(node.Required("sha256").Scalar(), air => hertz =>
            values.TryGetValue(Conditions(air, hertz), out var k) ? k : throw new BadInputException($"the manifest has no absorption value for {Conditions(air, hertz)}."));
    }

    private static string Conditions(Atmosphere air, double hertz) => string.Join(
        ", ", [Require.Text(hertz, "Hz"), Require.Text(air.Kelvin, "K"), Require.Text(air.Pascals, "Pa"), $"H2O {Require.Text(air.Water)}", .. air.OtherGases.Select(ValueKind.Gas.Format)]);
}
