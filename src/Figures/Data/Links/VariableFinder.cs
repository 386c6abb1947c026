namespace ThzRepro.Figures;

/// <summary>
/// Finds variables among a file's names, in any letter case and within structs. Whatever it passes over that could have
/// been meant, it reports.
/// </summary>
internal sealed class VariableFinder(IReadOnlyList<string> names, Action<string> warn)
{
    // The structs that hold a required variable, in the order in which they were found. The top level is "".
    private readonly List<string> homes = [];

    public IReadOnlyList<string> Names => names;

    /// <summary>The file's own name for each variable that has been found.</summary>
    public Dictionary<string, string> Found { get; } = [];

    /// <summary>The finder for a file. A struct that cannot be opened spoils nothing that lies outside it.</summary>
    /// <param name="file">The file.</param>
    /// <param name="areEnough">Tells whether the names at the top level hold what is needed.</param>
    /// <param name="warn">Takes a sentence on what is passed over.</param>
    public static VariableFinder In(IArrays file, Func<IReadOnlyList<string>, bool> areEnough, Action<string> warn)
    {
        var topLevel = file.Names();
        try
        {
            return new(file.NamesWithFields(), warn);
        }
        catch (BadInputException) when (areEnough(topLevel))
        {
            warn("The file has a struct that cannot be read. Only the variables outside structs are used.");
            return new(topLevel, warn);
        }
    }

    /// <summary>A name without its struct.</summary>
    public static string FieldOf(string name) => name[(name.LastIndexOf('.') + 1)..];

    /// <summary>Takes this full name for a required variable, if the file has it.</summary>
    public bool Exactly(string variable, string? name)
    {
        if (name is null || !names.Contains(name))
            return false;

        homes.Add(StructOf(name));
        Found[variable] = name;
        return true;
    }

    /// <summary>Looks for a variable in any struct, under its own name unless another is given.</summary>
    /// <exception cref="BadInputException">Several names fit equally well.</exception>
    public bool Required(string variable, string? savedAs = null) =>
        Exactly(variable, Choose(savedAs ?? variable, Spellings(savedAs ?? variable)));

    /// <summary>
    /// Looks for a variable that counts only at the top level or beside a required one. A struct of other settings may
    /// use the name for something else.
    /// </summary>
    /// <exception cref="BadInputException">Several names fit equally well.</exception>
    public bool Optional(string variable)
    {
        var spellings = Spellings(variable);
        if (Choose(variable, spellings.FindAll(IsNearby)) is { } name)
        {
            Found[variable] = name;
            return true;
        }

        var nearMisses = names.Where(each => NearMisses.CouldMean(FieldOf(each), variable));
        foreach (var missed in spellings.Concat(nearMisses.Where(IsNearby)))
            warn($"The file has {missed}, which is not read. If it means {variable}, save it under that name.");
        return false;
    }

    /// <summary>The error for something that the file lacks, which lists what it has.</summary>
    public BadInputException Missing(string cause, string? advice = null)
    {
        const string Places =
            "It may be a field of a struct, but not part of a cell, an array of structs or a Python dict.";
        return new($"{cause}. The file has: {Listing.Of(names)}. {advice ?? Places}");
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
