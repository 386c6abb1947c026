namespace ThzRepro;

/// <summary>Turns line lists and manifests into sources of absorption, and those sources back into manifests.</summary>
internal static class AbsorptionData
{
    /// <summary>The bytes of the built-in table for these lines.</summary>
    public static byte[] BuildTable(IReadOnlyList<SpectralLine> lines) => AbsorptionTable.Build(lines);

    /// <summary>The absorption of line lists.</summary>
    /// <param name="lines">The lines.</param>
    /// <param name="onAbsentGases">Gets the formulas of the lists' gases that some air lacks.</param>
    public static Absorption FromLines(IReadOnlyList<SpectralLine> lines, Action<IReadOnlyList<string>> onAbsentGases)
    {
        var absorption = Absorption.FromLines(lines);
        var gases = lines.Select(line => line.Molecule).Distinct().Where(gas => gas != Gases.Water).ToList();

        Func<double, double> SpectrumOf(Atmosphere air)
        {
            var absent = gases.Where(gas => air.MoleFraction(gas) == 0).Select(Gases.Formula).ToList();
            if (absent.Count > 0)
                onAbsentGases(absent);
            return absorption.Spectrum(air);
        }

        return new Absorption(absorption.Hash, SpectrumOf);
    }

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
                yield return (Conditions(layout.Model.Air, hertz), perMeter);
        }
    }

    /// <summary>A source that has only such values, and the hash of the data that they came from.</summary>
    public static Absorption FromValues(string hash, IReadOnlyDictionary<string, double> values)
    {
        double Lookup(Atmosphere air, double hertz)
        {
            var conditions = Conditions(air, hertz);
            if (values.TryGetValue(conditions, out var perMeter))
                return perMeter;
            throw new BadInputException($"the manifest has no absorption value for {conditions}.");
        }

        return new Absorption(hash, air => hertz => Lookup(air, hertz));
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

    private static string Conditions(Atmosphere air, double hertz)
    {
        string[] parts =
        [
            NumberText.Of(hertz, "Hz"),
            NumberText.Of(air.Kelvin, "K"),
            NumberText.Of(air.Pascals, "Pa"),
            $"H2O {NumberText.Of(air.Water)}",
            .. air.OtherGases.Select(ValueKind.Gas.Format),
        ];
        return string.Join(", ", parts);
    }
}
