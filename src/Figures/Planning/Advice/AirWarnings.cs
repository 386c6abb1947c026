using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>What a user should know about the air of a plan.</summary>
internal static class AirWarnings
{
    // Air that is typed as saturated may come out a little above it.
    private const double MostPercent = 100 + 1e-9;

    public static IEnumerable<string> Of(Plan plan)
    {
        var water = Setting.Named("water");
        var withAir = plan.Points.Where(point => point.Procedure.IsAffectedBy(water)).ToList();
        var kinds = withAir.DistinctBy(point => point.Configuration.Air);
        if (kinds.FirstOrDefault(point => point.Configuration.Air.RelativeHumidity > MostPercent) is { } wet)
        {
            var percent = wet.Configuration.Air.RelativeHumidity;
            yield return Invariant($"water = {wet.Text("water")} is {percent:F0} % relative humidity at ")
                + $"{wet.Text("temperature")}, which is above saturation. Such air would turn to fog, whose loss is "
                + "not modelled.";
        }

        var hasLineLists = plan.Experiment.Absorption != Absorption.BuiltIn;
        if (hasLineLists && withAir.Count > 0 && withAir.All(point => point.Text("absorption_model") != "hitran"))
            yield return "itu-p676 has lines of its own, so the line lists are not used.";
    }
}
