namespace ThzRepro;

/// <summary>Turns line lists and manifests into sources of absorption.</summary>
internal static class AbsorptionData
{
    /// <inheritdoc cref="Gases.Find"/>
    public static int? FindGas(string formula) => Gases.Find(formula);

    /// <inheritdoc cref="Gases.Formula"/>
    public static string FormulaOf(int molecule) => Gases.Formula(molecule);

    /// <summary>The hash of the data that a source of absorption comes from.</summary>
    public static string HashOf(Absorption absorption) => absorption.Hash;

    /// <summary>The air's water as it was given, such as "1 % water".</summary>
    public static string WaterOf(Atmosphere air) =>
        air.Humidity.Unit == HumidityUnit.MoleFraction
            ? NumberText.Of(Units.TimesPowerOfTen(air.Water, 2), "% water")
            : air.Humidity.ToString();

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

    /// <summary>The text under which a manifest keeps the value of k for this air and frequency.</summary>
    public static string Conditions(Atmosphere air, double hertz)
    {
        string[] parts =
        [
            NumberText.Of(hertz, "Hz"),
            NumberText.Of(air.Kelvin, "K"),
            NumberText.Of(air.Pascals, "Pa"),
            $"H2O {NumberText.Of(air.Water)}",
            .. air.OtherGases.Select(gas => $"{Gases.Formula(gas.Molecule)} {NumberText.Of(gas.Fraction)}"),
        ];
        return string.Join(", ", parts);
    }

    /// <summary>One absorption line, in HITRAN's units.</summary>
    /// <param name="Molecule">HITRAN's number for the gas: see <see cref="Gases"/>.</param>
    /// <param name="Isotopologue">HITRAN's number for the isotopologue, where 1 is the most abundant.</param>
    /// <param name="Wavenumber">nu: the position at zero pressure, in 1/cm.</param>
    /// <param name="Intensity">sw: at 296 K, in cm/molecule, with the isotopic abundance included.</param>
    /// <param name="AirWidth">gamma_air: the half width in air at 296 K, in 1/(cm atm).</param>
    /// <param name="SelfWidth">gamma_self: the half width in the pure gas, or 0 where the list gives none.</param>
    /// <param name="LowerStateEnergy">elower, in 1/cm. A line without it can be used only at 296 K.</param>
    /// <param name="WidthExponent">n_air: the width's temperature exponent.</param>
    /// <param name="PressureShift">delta_air: the shift of the position with pressure, in 1/(cm atm).</param>
    public readonly record struct SpectralLine(
        int Molecule,
        int Isotopologue,
        double Wavenumber,
        double Intensity,
        double AirWidth,
        double SelfWidth,
        double? LowerStateEnergy,
        double WidthExponent,
        double PressureShift
    );
}
