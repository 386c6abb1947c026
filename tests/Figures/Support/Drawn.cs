using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Figures from the text of an experiment file, computed in memory.</summary>
internal static class Drawn
{
    public static FigureSpec Spec(string toml) => SpecReader.Read(TomlDocument.Parse(toml, "mine.toml"), "mine", node => node.Read(Catalog.Load));

    public static Result From(string toml)
    {
        var spec = Spec(toml);
        var plan = spec.Plan();
        return new(spec, plan, ValueList.Build(plan.Experiment.Trials, plan.Run), Identity.Version);
    }

    public static string Csv(Result result) => System.Text.Encoding.UTF8.GetString(ResultTable.Write(result));
}
