namespace ThzRepro.Figures;

/// <summary>The columns of a line list that absorption needs, with the names that HITRANonline and HAPI use.</summary>
internal static class LineColumns
{
    public const string Molecule = "molec_id";
    public const string Isotopologue = "local_iso_id";
    public const string Wavenumber = "nu";
    public const string Intensity = "sw";
    public const string AirWidth = "gamma_air";
    public const string SelfWidth = "gamma_self";
    public const string LowerStateEnergy = "elower";
    public const string WidthExponent = "n_air";
    public const string PressureShift = "delta_air";

    /// <summary>These have no default, so that a misspelt name cannot quietly change the absorption.</summary>
    public static IReadOnlyList<string> Required { get; } =
    [Wavenumber, Intensity, AirWidth, SelfWidth, WidthExponent, PressureShift];

    public static IReadOnlyList<string> All { get; } = [Molecule, Isotopologue, .. Required, LowerStateEnergy];

    /// <summary>Spells a name as the constants above do. For example, "Gamma air" becomes gamma_air.</summary>
    public static string Normalize(string name)
    {
        var unquoted = name.Trim().Trim('"');
        return unquoted.ToLowerInvariant().Replace(' ', '_').Replace('-', '_');
    }

    /// <summary>The position of each known column among <paramref name="names"/>. The others are ignored.</summary>
    /// <param name="names">The names of a file's columns.</param>
    /// <param name="error">Makes the exception from a message, and adds where the names come from.</param>
    /// <exception cref="BadInputException">A known column occurs twice, or a required one is missing.</exception>
    public static Dictionary<string, int> Locate(IEnumerable<string> names, Func<string, BadInputException> error)
    {
        var positions = new Dictionary<string, int>();
        foreach (var (position, name) in names.Select(Normalize).Index())
        {
            if (!All.Contains(name))
                continue;
            if (!positions.TryAdd(name, position))
                throw error($"two columns are named {name}. Rename or remove one.");
        }

        var missing = string.Join(", ", Required.Except(positions.Keys));
        if (missing.Length > 0)
        {
            throw error(
                $"no column is named {missing}. A line list needs {string.Join(", ", Required)}, in HITRAN's units. "
                    + "Add or rename what is missing."
            );
        }

        return positions;
    }
}
