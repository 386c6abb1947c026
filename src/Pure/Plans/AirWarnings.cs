using static System.FormattableString;

namespace ThzRepro;

/// <summary>What a user should know about the air of a plan.</summary>
internal static class AirWarnings
{
    // Air that is typed as saturated may come out a little above it.
    private const double MostPercent = 100 + 1e-9;

    public static IEnumerable<string> Of(Plan plan)
    {
        var water = Setting.Named("water");
        var withAir = plan.Points.Where(point => water.HasEffect(point.Usage));
        var models = withAir
            .Select(point => point.Configuration.Channel)
            .DistinctBy(model => (model.Air, model.AbsorptionModel))
            .ToList();
        if (models.Select(model => model.Air).FirstOrDefault(air => air.RelativeHumidity > MostPercent) is { } wet)
        {
            yield return Invariant($"water = {wet.Humidity} is {wet.RelativeHumidity:F0} % relative humidity at ")
                + $"{Units.Temperature.Format(wet.Kelvin)}, which is above saturation. Such air would turn to fog, "
                + "whose loss is not modelled.";
        }

        var isAllItu = models.Count > 0 && models.All(model => model.AbsorptionModel == AbsorptionModel.ItuP676);
        if (isAllItu && plan.Experiment.Absorption != Absorption.BuiltIn)
            yield return $"{P676.Name} has lines of its own, so the line lists are not used.";
    }
}
