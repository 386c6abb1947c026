namespace ThzRepro.Figures;

/// <summary>Finds the variable that holds H in a file that has another name for it.</summary>
internal static class MatrixVariable
{
    public const string Key = "source_variable";
    public const string Usual = "H";

    private const int MostNamesListed = 30;

    /// <summary>The beams and the received pilots, which a file of channels may hold too.</summary>
    public static IReadOnlyList<string> OfTraining { get; } = ["F", "W", "Y"];

    /// <summary>The file's name for the variable that source_variable names.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static string Named(string variable, IReadOnlyList<string> names, VariableFinder finder)
    {
        // HDF5 puts a slash where MATLAB puts a point.
        var withPoints = variable.Trim('/').Replace('/', '.');
        return finder.Exactly(variable)
            ?? finder.Exactly(withPoints)
            ?? finder.Required(variable)
            ?? throw new BadInputException($"{Key} is {variable}, but the file has only: {Listed(names)}.");
    }

    /// <summary>The one array that is likely to hold channels. Complex arrays come first, and then matrices.</summary>
    /// <exception cref="BadInputException">There is none, or there are several.</exception>
    public static string Likeliest(string path, IReadOnlyList<string> names)
    {
        // A lone variable needs no choice, and if it holds no numbers, its reader says what it is.
        if (names is [var only] && MayHoldChannels(only))
            return only;

        var areComplex = ArrayFile.AreComplex(path, [.. names.Where(MayHoldChannels)]);
        var shapes = ArrayFile.Shapes(path, [.. areComplex.Keys]);
        int LongAxes(string name) => shapes[name].Count(length => length > 1);
        (bool IsComplex, bool IsMatrix) Rank(string name) => (areComplex[name], LongAxes(name) > 1);

        // A real number or list is a setting, such as the SNRs.
        var arrays = names
            .Where(shapes.ContainsKey)
            .Where(name => LongAxes(name) > (areComplex[name] ? 0 : 1))
            .ToList();
        if (arrays.Count == 0)
        {
            throw new BadInputException(
                "there is no variable H or ray_gain, and no other array looks like channels. The file has: "
                    + $"{Listed(names)}. Name the variable in {Key}. It may be a field of a struct, but not part of a "
                    + "cell, an array of structs or a Python dict."
            );
        }

        var bestRank = arrays.Max(Rank);
        var best = arrays.FindAll(name => Rank(name) == bestRank);
        if (best is [var likeliest])
        {
            RefuseGainsOfRays(likeliest, shapes);
            return likeliest;
        }

        var sizes = best.ConvertAll(name => $"{name} ({AxisLayout.Describe(shapes[name])})");
        throw new BadInputException(
            $"there is no variable H, and several arrays could hold the channels: {Listed(sizes)}. "
                + $"Name one, as in {Key} = \"{best[0]}\"."
        );
    }

    // Beside angles or delays, an array such as Sionna RT's a holds the gains of paths, and would pass for H.
    private static void RefuseGainsOfRays(string array, IReadOnlyDictionary<string, int[]> shapes)
    {
        static RayQuantity QuantityOf(string name) => RayColumn.Parse(VariableFinder.FieldOf(name), 0).Quantity;
        bool GoesWith(string name) =>
            QuantityOf(array) == RayQuantity.Gain || shapes[name].SequenceEqual(shapes[array]);

        var ofRays = shapes.Keys.Where(name => QuantityOf(name) is RayQuantity.Azimuth or RayQuantity.Delay);
        if (ofRays.FirstOrDefault(GoesWith) is not { } other)
            return;

        throw new BadInputException(
            $"there is no variable H, and beside {other}, {array} looks like the gains of rays. Save rays as ray_gain, "
                + "ray_delay, ray_aoa_azimuth_rad, ray_aod_zenith_rad and so on, or in a CSV. "
                + $"If it is H, set {Key} = \"{array}\"."
        );
    }

    private static bool MayHoldChannels(string name)
    {
        var field = VariableFinder.FieldOf(name);
        var isOfRays = field.StartsWith("ray_", StringComparison.OrdinalIgnoreCase);
        var isOfArray = field.EndsWith("_positions", StringComparison.OrdinalIgnoreCase);
        return !isOfRays && !isOfArray && !OfTraining.Contains(field, StringComparer.OrdinalIgnoreCase);
    }

    private static string Listed(IReadOnlyList<string> names)
    {
        var more = names.Count > MostNamesListed ? $" and {names.Count - MostNamesListed} more" : "";
        return names.Count == 0 ? "nothing" : string.Join(", ", names.Take(MostNamesListed)) + more;
    }
}
