namespace ThzRepro.Figures;

/// <summary>
/// Finds variables among a file's names, in any letter case and within structs. Whatever it passes over that could have
/// been meant, it reports.
/// </summary>
internal sealed class VariableFinder(IReadOnlyList<string> names, Action<string> warn)
{
    // The structs that hold a required variable, in the order in which they were found. The top level is "".
    private readonly List<string> homes = [];

    /// <summary>A name without its struct.</summary>
    public static string FieldOf(string name) => name[(name.LastIndexOf('.') + 1)..];

    /// <summary>Takes the variable with this full name as a required one, or gives null if there is none.</summary>
    public string? Exactly(string name)
    {
        if (!names.Contains(name))
            return null;

        homes.Add(StructOf(name));
        return name;
    }

    /// <summary>The file's name for a variable that may lie in any struct, or null if there is none.</summary>
    /// <exception cref="BadInputException">Several names fit equally well.</exception>
    public string? Required(string variable)
    {
        var found = Choose(variable, Spellings(variable));
        if (found is not null)
            homes.Add(StructOf(found));
        return found;
    }

    /// <summary>
    /// The same for a variable that counts only at the top level or beside a required one. A struct of other settings
    /// may use the name for something else.
    /// </summary>
    /// <exception cref="BadInputException">Several names fit equally well.</exception>
    public string? Optional(string variable)
    {
        var spellings = Spellings(variable);
        var found = Choose(variable, spellings.FindAll(IsNearby));
        if (found is not null)
            return found;

        var nearMisses = names.Where(name => NearMisses.CouldMean(FieldOf(name), variable));
        foreach (var name in spellings.Concat(nearMisses.Where(IsNearby)))
            warn($"The file has {name}, which is not read. If it means {variable}, save it under that name.");
        return null;
    }

    /// <summary>The names at the top level or beside a required variable, with and without their struct.</summary>
    public IEnumerable<(string Name, string Field)> Nearby() =>
        names.Where(IsNearby).Select(name => (name, FieldOf(name)));

    private static string StructOf(string name) => name[..Math.Max(0, name.LastIndexOf('.'))];

    private bool IsNearby(string name) => StructOf(name) == "" || homes.Contains(StructOf(name));

    private List<string> Spellings(string variable) =>
        [.. names.Where(name => FieldOf(name).Equals(variable, StringComparison.OrdinalIgnoreCase))];

    private string? Choose(string variable, List<string> candidates)
    {
        if (candidates.Count == 0)
            return null;

        var bestRank = candidates.Min(name => Rank(name, variable));
        var best = candidates.FindAll(name => Rank(name, variable) == bestRank);
        if (best.Count > 1)
        {
            throw new BadInputException(
                $"{string.Join(" and ", best)} could each be {variable}. Keep only one, or save it as {variable}."
            );
        }

        // An unrelated struct often has a field such as f or w. It is no rival to a variable that lies nearer.
        var chosen = best[0];
        foreach (var rival in candidates.Where(name => name != chosen))
        {
            if (IsNearby(rival) || FieldOf(rival) == variable)
                warn(
                    $"The file has both {chosen} and {rival}. {chosen} is read as {variable}, and {rival} is ignored."
                );
        }

        return chosen;
    }

    // The exact spelling comes first. Then comes a place beside Y or H, and then the least depth.
    private (bool IsMisspelt, bool IsAway, int Depth) Rank(string name, string variable)
    {
        var isBesidePilots = homes.Count > 0 && StructOf(name) == homes[0];
        return (FieldOf(name) != variable, !isBesidePilots, name.Count(letter => letter == '.'));
    }
}
