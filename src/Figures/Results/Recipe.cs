using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>
/// All that it takes to compute a figure again. Manifests and the records of shards both start with it.
/// </summary>
internal static class Recipe
{
    private const string BuiltInTable = "built-in table";
    private const string ValueSeparator = " = ";

    public static JsonObject Write(FigureSpec spec, Plan plan, string version)
    {
        var recipe = new JsonObject
        {
            ["format"] = Identity.Format,
            ["product"] = Identity.Product,
            ["version"] = version,
            ["name"] = spec.Name,
            ["seed"] = plan.Experiment.Seed,
            ["trials"] = plan.Experiment.Trials,
            ["generator"] = Procedure.Generator,
            ["absorption"] = WriteAbsorption(plan),
            ["own_methods"] = JsonText.List(plan.OwnParts),
            ["experiment"] = SpecWriter.Write(spec),
        };

        // The caption stands beside the experiment, so that a new wording does not make it another experiment.
        if (spec.Caption != "")
            recipe["caption"] = spec.Caption;
        OutsideParts.Write(recipe, spec, plan);
        return recipe;
    }

    /// <summary>Opens a manifest or a shard's record, and checks that it is one.</summary>
    public static Node Open(string path)
    {
        var root = JsonText.Read(path);
        if (root["product"]?.Text != Identity.Product || root["format"] is null)
            throw root.Error(
                $"this JSON file is not a manifest of {Identity.Product}. Name the NAME.json that a run wrote."
            );
        SpecReader.CheckFormat(root);
        return root;
    }

    /// <summary>The names of the steps that were part of its author's own C# or F# program.</summary>
    public static List<string> ProgramPartsIn(Node root)
    {
        var own = (root["own_methods"]?.Items ?? []).Select(item => item.Scalar());
        return [.. own.Except(OutsideParts.CodeIn(root).Select(part => part.Name))];
    }

    /// <summary>The figure of an opened recipe. Nothing is run, and no file of channels is read yet.</summary>
    /// <param name="root">The recipe.</param>
    /// <param name="path">Its file, beside which files of channels are looked for.</param>
    /// <param name="outside">The code and the files that the command line gave.</param>
    public static FigureSpec Read(Node root, string path, OutsideParts outside)
    {
        if (ProgramPartsIn(root) is [var own, ..])
        {
            throw root.Error(
                $"this figure has {own}, whose code is its author's own. "
                    + "Only the program that drew it can compute it again."
            );
        }

        root.Required("generator").Read(name => Names.IndexOf([Procedure.Generator], name, "generator"));
        var name = root.Required("name").Read(Catalog.CheckName);
        var spec = SpecReader.Read(root.Required("experiment"), name, loadBase: null, outside.CodeFor(root));
        var settings = root.Required("experiment")["settings"];
        var lacked = ChangedDefault.All.Where(changed => settings?[changed.Setting.Key] is null);
        var earlier = new Layer(Origin.EarlierRelease, lacked.Select(changed => changed.Earlier).ToValueList());
        var experiment = spec.Experiment.WithBeneathUser(earlier) with
        {
            Seed = root.Required("seed").Read(SpecReader.Seed),
            Trials = root.Required("trials").Read(SpecReader.Trials),
            Absorption = ReadAbsorption(root.Required("absorption")),
        };
        var caption = root["caption"]?.Read(SpecReader.CheckCaption) ?? spec.Caption;
        return spec with { Experiment = experiment, Caption = caption, SourceFiles = outside.FilesIn(root, path) };
    }

    private static JsonObject WriteAbsorption(Plan plan)
    {
        var hash = plan.Experiment.AbsorptionHash;
        if (plan.Experiment.Absorption == Absorption.BuiltIn)
            return new() { ["source"] = BuiltInTable, ["sha256"] = hash };

        // Line lists are large and not ours to copy, so the few values that the plan takes from them are kept instead.
        var users = plan.Points.Where(point =>
            point.Text("absorption") == "auto" && point.Text("absorption_model") == "hitran"
        );
        var values = users.SelectMany(AbsorptionValuesOf);
        return new()
        {
            ["source"] = "line lists",
            ["sha256"] = hash,
            ["k_per_m"] = JsonText.List(values.Distinct()),
        };
    }

    private static IEnumerable<string> AbsorptionValuesOf(Point point) =>
        point.Scenario.Layout.Frequencies.Zip(point.Procedure.Absorption, (hertz, perMeter) =>
            AbsorptionData.Conditions(point.Configuration.Air, hertz) + ValueSeparator + NumberText.Of(perMeter)
        );

    private static Absorption ReadAbsorption(Node node)
    {
        if (node.Required("source").Scalar() == BuiltInTable)
            return Absorption.BuiltIn;

        var values = new Dictionary<string, double>();
        foreach (var item in node.Required("k_per_m").Items ?? [])
        {
            if (item.Scalar().Split(ValueSeparator) is [var conditions, var perMeter])
                values[conditions] = (item with { Text = perMeter }).Read(ValueKind.Real(0, 1e100));
        }

        return AbsorptionData.FromValues(node.Required("sha256").Scalar(), values);
    }
}
