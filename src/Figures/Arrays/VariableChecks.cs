namespace ThzRepro.Figures;

/// <summary>What a wanted variable must be in a file of any format, checked before memory is set aside for it.</summary>
internal sealed record VariableChecks(string Path, string Name)
{
    /// <summary>1.6 GB as complex doubles.</summary>
    public const int MaxElements = 100_000_000;

    public const int MaxRank = 32;

    public (int[] Shape, int Count) Measure(IReadOnlyList<ulong> dimensions)
    {
        if (dimensions.Count > MaxRank)
            throw Error($"has {dimensions.Count} dimensions, and the limit is {MaxRank}. Reshape it.");

        var count = dimensions.Aggregate(1.0, (product, length) => product * length);
        return count <= MaxElements && dimensions.All(length => length <= MaxElements)
            ? ([.. dimensions.Select(length => (int)length)], (int)count)
            : throw Error($"is {string.Join(" x ", dimensions)}, and the limit is {MaxElements} elements. Split it over several files.");
    }

    /// <summary>For a variable of the wrong kind. <paramref name="kind"/> completes "it is ...".</summary>
    public BadInputException NotNumeric(string kind, string fix) => Error($"is {kind}, not a plain array of numbers. {fix}");

    /// <summary>The same for one of MATLAB's classes.</summary>
    public BadInputException NotNumeric(string matlabClass) => matlabClass switch
    {
        "sparse" => NotNumeric("sparse", $"Save full({Name}) under that name."),
        "cell" => NotNumeric("a cell array", $"Save cat(3, {Name}{{:}}) under that name."),
        "struct" => NotNumeric("a struct", "Save its fields as variables, with save -struct."),
        "char" or "string" => NotNumeric("text", "Save the numbers themselves."),
        _ => NotNumeric("an object", $"Save double({Name}) under that name."),
    };

    private BadInputException Error(string message) => new($"{Path}: the variable {Name} {message}");
}
