namespace ThzRepro;

/// <summary>The air along the link. Oxygen and nitrogen share what water leaves, in the paper's ratio, unless they are given.</summary>
public sealed record Atmosphere
{
    internal const double StandardPressure = 101325;
    internal const double ReferenceTemperature = 296;

    private Atmosphere()
    {
    }

    /// <summary>The paper's office: 296 K, 1 atm, 1 % water vapour, 20.9 % oxygen and 78.1 % nitrogen.</summary>
    public static Atmosphere Paper { get; } = new();

    /// <summary>The temperature in K, from 100 to 1000.</summary>
    public double Kelvin { get; private init; } = ReferenceTemperature;

    /// <summary>The pressure in Pa, from 100 Pa to 10 MPa. Below that, lines are no longer pressure-broadened.</summary>
    public double Pascals { get; private init; } = StandardPressure;

    /// <summary>The mole fraction of water vapour, from 0 to 1.</summary>
    public double Water { get; private init; } = 0.01;

    /// <summary>Mole fractions that were given outright, by HITRAN's molecule number.</summary>
    internal IReadOnlyList<(int Molecule, double Fraction)> OtherGases { get; private init; } = ValueList.Of<(int, double)>();

    /// <summary>The same air at another temperature.</summary>
    public Atmosphere WithKelvin(double kelvin) => this with { Kelvin = Require.Between(kelvin, 100, 1000, "temperature", "K") };

    /// <summary>The same air at another pressure.</summary>
    public Atmosphere WithPascals(double pascals) => this with { Pascals = Require.Between(pascals, 100, 1e7, "pressure", "Pa") };

    /// <summary>The same air with another mole fraction of water vapour.</summary>
    public Atmosphere WithWater(double fraction) => this with { Water = Require.Between(fraction, 0, 1, "water") };

    /// <summary>The same air with this mole fraction of a gas, named by its formula, such as "CO2".</summary>
    public Atmosphere WithGas(string formula, double fraction)
    {
        var molecule = Gases.Find(formula) ?? throw Require.Refusal("gases", $"\"{formula}\"", "the formula of a molecule in HITRAN, such as CO2 or CH4");
        Require.That(molecule != Gases.Water, "gases", "H2O", "another gas: water has a setting of its own");
        return WithGases([.. OtherGases, (molecule, Require.Between(fraction, 0, 1, "gases"))]);
    }

    /// <summary>Replaces all the given fractions. Of two for one gas, the later counts.</summary>
    internal Atmosphere WithGases(IEnumerable<(int Molecule, double Fraction)> gases) =>
        this with { OtherGases = gases.Reverse().DistinctBy(gas => gas.Molecule).OrderBy(gas => gas.Molecule).ToValueList() };

    internal double MoleFraction(int molecule)
    {
        foreach (var gas in OtherGases)
        {
            if (gas.Molecule == molecule)
                return gas.Fraction;
        }

        return molecule switch
        {
            Gases.Water => Water,
            Gases.Oxygen => 0.209 * ((1 - Water) / 0.99),
            Gases.Nitrogen => 0.781 * ((1 - Water) / 0.99),
            _ => 0,
        };
    }
}
