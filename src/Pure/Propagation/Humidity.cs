namespace ThzRepro;

internal enum HumidityUnit
{
    MoleFraction,

    /// <summary>The relative humidity over water, in percent.</summary>
    Percent,
    GramsPerCubicMetre,
}

/// <summary>The water vapour in the air, as it was given. Its mole fraction may depend on the air's state.</summary>
internal readonly record struct Humidity(double Value, HumidityUnit Unit)
{
    public const double MostPercent = 200;
    public const double MostGramsPerCubicMetre = 1000;

    /// <summary>The vapour's pressure in Pa at saturation over water, from Recommendation ITU-R P.453.</summary>
    public static double SaturationPascals(double kelvin, double pascals)
    {
        var celsius = kelvin - 273.15;
        var enhancement = 1 + 1e-4 * (7.2 + pascals / 100 * (0.0320 + 5.9e-6 * celsius * celsius));
        var exponent = (18.678 - celsius / 234.5) * celsius / (celsius + 257.14);
        return enhancement * 611.21 * PortableMath.Exp(exponent);
    }

    public double MoleFraction(double kelvin, double pascals) =>
        Unit switch
        {
            HumidityUnit.Percent => Value / 100 * SaturationPascals(kelvin, pascals) / pascals,
            HumidityUnit.GramsPerCubicMetre => 100 * Value * kelvin / 216.7 / pascals,
            _ => Value,
        };

    /// <summary>The value as it may be typed.</summary>
    public override string ToString() =>
        Unit switch
        {
            HumidityUnit.Percent => NumberText.Of(Value, "%RH"),
            HumidityUnit.GramsPerCubicMetre => NumberText.Of(Value, "g/m3"),
            _ => Units.Fraction.Format(Value),
        };
}
