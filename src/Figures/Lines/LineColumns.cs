namespace ThzRepro.Figures;

/// <summary>The columns of a line list that absorption needs, under the names that HITRANonline and HAPI give them.</summary>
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
    public static IReadOnlyList<string> Required { get; } = [Wavenumber, Intensity, AirWidth, SelfWidth, WidthExponent, PressureShift];

    public static IReadOnlyList<string> All { get; } = [Molecule, Isotopologue, .. Required, LowerStateEnergy];

    public static string Normalize(string name) => name.Trim().Trim('"').ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    /// <summary>The position of each known column among <paramref name="names"/>. The others are ignored.</summary>
    public static Dictionary<string, int> Locate(IEnumerable<string> names, Func<string, BadInputException> error)
    {
        var positions = new Dictionary<string, int>();
        foreach (var (position, name) in names.Select(Normalize).Index())
        {
            if (All.Contains(name) && !positions.TryAdd(name, position))
                throw error($"two columns are named {name}. Rename or remove one.");
        }

        var missing = string.Join(", ", Required.Except(positions.Keys));
        return missing.Length == 0
            ? positions
            : throw error($"no column is named {missing}. A line list needs {string.Join(", ", Required)}, in HITRAN's units. Add or rename what is missing.");
    }
}
