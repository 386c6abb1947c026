namespace ThzRepro;

/// <summary>
/// The air along the link. Unless their mole fractions are given, oxygen and nitrogen share what water leaves, in the
/// paper's ratio.
/// </summary>
public sealed record Atmosphere
{
    internal const double StandardPressure = 101325;
    internal const double ReferenceTemperature = 296;

    // The mole fractions of the paper's air.
    private const double PaperWater = 0.01;
    private const double PaperDryAir = 0.99;
    private const double PaperOxygen = 0.209;
    private const double PaperNitrogen = 0.781;

    private Atmosphere() { }

    /// <summary>The paper's office: 296 K, 1 atm, 1 % water vapour, 20.9 % oxygen and 78.1 % nitrogen.</summary>
    public static Atmosphere Paper { get; } = new();

    /// <summary>The temperature in K, from 100 to 1000.</summary>
    public double Kelvin { get; private init; } = ReferenceTemperature;

    /// <summary>The pressure in Pa, from 100 Pa to 10 MPa. Below 100 Pa, pressure no longer sets line widths.</summary>
    public double Pascals { get; private init; } = StandardPressure;

    /// <summary>The mole fraction of water vapour, from 0 to 1.</summary>
    /// <exception cref="BadInputException">The humidity asks for more vapour than there is air.</exception>
    public double Water
    {
        get
        {
            var fraction = Humidity.MoleFraction(Kelvin, Pascals);
            if (fraction <= 1)
                return fraction;
            throw Require.Refusal("water", Humidity.ToString(), "less than all of the air at this pressure");
        }
    }

    /// <summary>The relative humidity over water, in percent. The paper's air has 36.2.</summary>
    public double RelativeHumidity => 100 * Water * Pascals / Humidity.SaturationPascals(Kelvin, Pascals);

    internal Humidity Humidity { get; init; } = new(PaperWater, HumidityUnit.MoleFraction);

    /// <summary>The mole fractions that the user gave, ordered by HITRAN's molecule number.</summary>
    internal IReadOnlyList<(int Molecule, double Fraction)> OtherGases { get; private init; } =
        ValueList.Of<(int, double)>();

    /// <summary>The same air at another temperature.</summary>
    /// <exception cref="BadInputException">The temperature is not from 100 to 1000 K.</exception>
    public Atmosphere WithKelvin(double kelvin) =>
        this with
        {
            Kelvin = Require.Between(kelvin, 100, 1000, "temperature", "K"),
        };

    /// <summary>The same air at another pressure.</summary>
    /// <exception cref="BadInputException">The pressure is not from 100 Pa to 10 MPa.</exception>
    public Atmosphere WithPascals(double pascals) =>
        this with
        {
            Pascals = Require.Between(pascals, 100, 1e7, "pressure", "Pa"),
        };

    /// <summary>The same air with another mole fraction of water vapour.</summary>
    /// <exception cref="BadInputException">The fraction is not from 0 to 1.</exception>
    public Atmosphere WithWater(double fraction) =>
        this with
        {
            Humidity = new(Require.Between(fraction, 0, 1, "water"), HumidityUnit.MoleFraction),
        };

    /// <summary>The same air at a relative humidity, which it keeps at any temperature and pressure.</summary>
    /// <exception cref="BadInputException">It is not from 0 to 200 percent.</exception>
    public Atmosphere WithRelativeHumidity(double percent) =>
        this with
        {
            Humidity = new(Require.Between(percent, 0, Humidity.MostPercent, "water", "%RH"), HumidityUnit.Percent),
        };

    /// <summary>The same air with a density of water vapour, which it keeps in the same way.</summary>
    /// <exception cref="BadInputException">It is not from 0 to 1000 g/m³.</exception>
    public Atmosphere WithWaterDensity(double gramsPerCubicMeter)
    {
        Require.Between(gramsPerCubicMeter, 0, Humidity.MostGramsPerCubicMetre, "water", "g/m3");
        return this with { Humidity = new(gramsPerCubicMeter, HumidityUnit.GramsPerCubicMetre) };
    }

    /// <summary>The same air with this mole fraction of a gas, named by its formula, such as "CO2".</summary>
    /// <exception cref="BadInputException">
    /// The gas is water or is not in HITRAN, or the fraction is not from 0 to 1.
    /// </exception>
    public Atmosphere WithGas(string formula, double fraction)
    {
        const string KnownGas = "the formula of a molecule in HITRAN, such as CO2 or CH4";
        var molecule = Gases.Find(formula) ?? throw Require.Refusal("gases", $"\"{formula}\"", KnownGas);
        Require.That(molecule != Gases.Water, "gases", "H2O", "another gas: water has a setting of its own");
        Require.Between(fraction, 0, 1, "gases");
        return WithGases([.. OtherGases, (molecule, fraction)]);
    }

    /// <summary>Replaces all the given fractions. If a gas is given twice, its later fraction counts.</summary>
    internal Atmosphere WithGases(IEnumerable<(int Molecule, double Fraction)> gases)
    {
        var lastOfEach = gases.Reverse().DistinctBy(gas => gas.Molecule);
        return this with { OtherGases = lastOfEach.OrderBy(gas => gas.Molecule).ToValueList() };
    }

    internal double MoleFraction(int molecule)
    {
        foreach (var gas in OtherGases)
        {
            if (gas.Molecule == molecule)
                return gas.Fraction;
        }

        var dryAirScale = (1 - Water) / PaperDryAir;
        return molecule switch
        {
            Gases.Water => Water,
            Gases.Oxygen => PaperOxygen * dryAirScale,
            Gases.Nitrogen => PaperNitrogen * dryAirScale,
            _ => 0,
        };
    }
}
