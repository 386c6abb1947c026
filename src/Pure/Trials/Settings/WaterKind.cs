namespace ThzRepro;

/// <summary>How the setting water is read: "0.01", "1 %", "50 %RH" or "7.5 g/m3".</summary>
internal static class WaterKind
{
    private const string Allowed = "a mole fraction such as 0.01 or \"1 %\", or \"50 %RH\", or \"7.5 g/m3\"";

    private static readonly Units Relative = new("50 %RH", [new("%RH"), new("% RH"), new("%r.h."), new("% r.h.")]);

    private static readonly Units Density = new(
        "7.5 g/m3",
        [new("g/m3"), new("g/m³"), new("g/m^3"), new("kg/m3", 3), new("kg/m³", 3), new("kg/m^3", 3)]
    );

    public static ValueKind<Humidity> Kind { get; } =
        new(Allowed, Parse, humidity => humidity.ToString()) { Units = Units.Fraction };

    /// <summary>The units of the same quantity as a text has.</summary>
    public static Units UnitsLike(string text)
    {
        if (text.Contains("g/", StringComparison.OrdinalIgnoreCase))
            return Density;
        return text.Contains('h', StringComparison.OrdinalIgnoreCase) ? Relative : Units.Fraction;
    }

    private static Humidity Parse(string text, string key)
    {
        var units = UnitsLike(text);
        if (units == Relative)
            return new(ValueKind.Quantity(units, 0, Humidity.MostPercent).Parse(text, key), HumidityUnit.Percent);
        if (units == Density)
        {
            var density = ValueKind.Quantity(units, 0, Humidity.MostGramsPerCubicMetre).Parse(text, key);
            return new(density, HumidityUnit.GramsPerCubicMetre);
        }

        try
        {
            return new(ValueKind.Quantity(units, 0, 1).Parse(text, key), HumidityUnit.MoleFraction);
        }
        catch (BadInputException refusal)
        {
            const string Others = "It may also be a humidity, such as \"50 %RH\" or \"7.5 g/m3\".";
            throw new BadInputException($"{refusal.Message} {Others}") { Key = key };
        }
    }
}
