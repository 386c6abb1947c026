namespace ThzRepro;

/// <summary>What a plan takes from its source of absorption, and what a user should know of its air.</summary>
internal static class PlanAbsorption
{
    /// <summary>
    /// Each value of k that a plan takes from its source, with a text that says for which air and frequency.
    /// </summary>
    public static IEnumerable<(string Conditions, double PerMeter)> ValuesUsedBy(Plan plan)
    {
        static bool UsesSource(Point point) =>
            point.Configuration.Channel is { Absorption: null, AbsorptionModel: AbsorptionModel.Hitran };

        foreach (var point in plan.Points.Where(UsesSource))
        {
            var layout = point.Scenario.Layout;
            foreach (var (hertz, perMeter) in layout.Frequencies.Zip(layout.Absorption))
                yield return (AbsorptionData.Conditions(layout.Model.Air, hertz), perMeter);
        }
    }

    /// <summary>What a user should know about the air of a plan.</summary>
    public static IEnumerable<string> WarningsFor(Plan plan) => AirWarnings.Of(plan);

    /// <summary>A title for a spectrum in a configuration's air.</summary>
    public static string TitleFor(Configuration configuration)
    {
        var air = configuration.Channel.Air;
        var water =
            air.Humidity.Unit == HumidityUnit.MoleFraction
                ? NumberText.Of(Units.TimesPowerOfTen(air.Water, 2), "% water")
                : air.Humidity.ToString();
        var subject = configuration.Channel.AbsorptionModel == AbsorptionModel.ItuP676 ? "ITU-R P.676" : "Absorption";
        return $"{subject} at {NumberText.Of(air.Kelvin, "K")}, {NumberText.Of(air.Pascals, "Pa")} and {water}";
    }
}
