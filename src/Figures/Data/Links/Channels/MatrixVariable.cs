namespace ThzRepro.Figures;

/// <summary>Finds the variable that holds H in a file that has another name for it.</summary>
internal static class MatrixVariable
{
    public const string Key = "source_variable";
    public const string Usual = "H";

    /// <summary>The beams and the received pilots, which a file of channels may hold too.</summary>
    public static IReadOnlyList<string> OfTraining { get; } = ["F", "W", "Y"];

    /// <summary>Looks for H, under the name that source_variable gives it.</summary>
    /// <exception cref="BadInputException">The user has given a name that the file lacks.</exception>
    public static bool Find(string name, VariableFinder finder)
    {
        if (name == Usual)
            return finder.Required("H");

        // HDF5 puts a slash where MATLAB puts a point.
        var withPoints = name.Trim('/').Replace('/', '.');
        var isFound = finder.Exactly("H", name) || finder.Exactly("H", withPoints) || finder.Required("H", name);
        return isFound ? true : throw finder.Missing($"{Key} is {name}, which is missing");
    }

    /// <summary>The one array that is likely to hold channels. Complex arrays come first, and then matrices.</summary>
    /// <exception cref="BadInputException">There is none, or there are several.</exception>
    public static string Likeliest(string path, VariableFinder finder)
    {
        // A lone variable needs no choice, and if it holds no numbers, its reader says what it is.
        if (finder.Names is [var only] && MayHoldChannels(only))
            return only;

        var sizes = ArrayFile.Sizes(path, ArrayFile.Numeric(path, [.. finder.Names.Where(MayHoldChannels)]));
        (bool IsComplex, bool IsMatrix) Rank(string name) => (sizes[name].IsComplex, sizes[name].LongAxes.Length > 1);

        // A real number or list is a setting, such as the SNRs.
        var arrays = sizes.Keys.Where(name => sizes[name].LongAxes.Length > (sizes[name].IsComplex ? 0 : 1)).ToList();
        if (arrays.Count == 0)
            throw finder.Missing(
                $"there is no H or ray_gain, and no other array looks like channels. Name one in {Key}"
            );

        var bestRank = arrays.Max(Rank);
        var best = arrays.FindAll(name => Rank(name) == bestRank);
        if (best is [var likeliest])
        {
            RefuseGainsOfRays(likeliest, sizes);
            return likeliest;
        }

        var listed = Listing.Of(best.Select(name => $"{name} ({sizes[name]})"));
        throw new BadInputException(
            $"there is no variable H, and several arrays could hold the channels: {listed}. "
                + $"Name one, as in {Key} = \"{best[0]}\"."
        );
    }

    // Beside angles or delays, an array such as Sionna RT's a holds the gains of paths, and would pass for H.
    private static void RefuseGainsOfRays(string array, IReadOnlyDictionary<string, ArraySize> sizes)
    {
        static RayQuantity QuantityOf(string name) => RayColumn.Parse(VariableFinder.FieldOf(name), 0).Quantity;
        bool GoesWith(string name) =>
            QuantityOf(array) == RayQuantity.Gain || sizes[name].Shape.SequenceEqual(sizes[array].Shape);

        var ofRays = sizes.Keys.Where(name => QuantityOf(name) is RayQuantity.Azimuth or RayQuantity.Delay);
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
}
