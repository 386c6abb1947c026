namespace ThzRepro.Figures;

/// <summary>
/// The checks on a wanted variable that all formats share. They come before any memory is set aside for the variable.
/// </summary>
internal sealed record VariableChecks(string Path, string Name)
{
    /// <summary>This many complex doubles take 1.6 GB.</summary>
    public const int MaxElements = 100_000_000;

    public const int MaxRank = 32;

    /// <summary>The size of an array, from the dimensions that its file claims.</summary>
    /// <exception cref="BadInputException">There are too many dimensions or elements.</exception>
    public ArraySize Measure(StoredArray array)
    {
        var dimensions = array.Dimensions;
        if (dimensions.Length > MaxRank)
            throw Error($"has {dimensions.Length} dimensions, and the limit is {MaxRank}. Reshape it.");

        // The product is a double, so that it cannot wrap around. An empty array can still have one very long axis.
        var count = dimensions.Aggregate(1.0, (product, length) => product * length);
        var fits = count <= MaxElements && dimensions.All(length => length <= MaxElements);
        if (!fits)
        {
            var size = string.Join(" x ", dimensions);
            throw Error($"is {size}, and the limit is {MaxElements} elements. Split it over several files.");
        }

        return new(Array.ConvertAll(dimensions, length => (int)length), array.IsComplex);
    }

    /// <summary>The error for a variable of the wrong kind. <paramref name="kind"/> completes "it is ...".</summary>
    public BadInputException NotNumeric(string kind, string fix) =>
        Error($"is {kind}, not a plain array of numbers. {fix}");

    /// <summary>The error for a variable of a MATLAB class that is not numeric.</summary>
    public BadInputException NotNumeric(string matlabClass) =>
        matlabClass switch
        {
            "sparse" => NotNumeric("sparse", $"Save full({Name}) under that name."),
            "cell" => NotNumeric("a cell array", $"Save cat(3, {Name}{{:}}) under that name."),
            "struct" => NotNumeric("a struct", "Save its fields as variables, with save -struct."),
            "char" or "string" => NotNumeric("text", "Save the numbers themselves."),
            _ => NotNumeric("an object", $"Save double({Name}) under that name."),
        };

    private BadInputException Error(string message) => new($"{Path}: the variable {Name} {message}");
}
