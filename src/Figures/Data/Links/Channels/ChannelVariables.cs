namespace ThzRepro.Figures;

/// <summary>The variables of a file of channels, under the names that the manual gives them.</summary>
internal sealed class ChannelVariables
{
    /// <summary>The limit for H and the rays together. This many complex numbers take 1.6 GB.</summary>
    public const int MostNumbers = VariableChecks.MaxElements;

    private const int MostNumbersOfSetting = 1 << 20;

    private static readonly string[] LinkVariables =
    [
        "rx_shape",
        "tx_shape",
        "rx_spacing",
        "tx_spacing",
        "rx_subarrays",
        "tx_subarrays",
        "rx_subarray_gap",
        "tx_subarray_gap",
        "carrier",
        "frequencies",
    ];

    private readonly string path;

    // The file's own name for each variable that it has.
    private readonly Dictionary<string, string> sources;
    private readonly IReadOnlyDictionary<string, int[]> shapes;

    private ChannelVariables(string path, Dictionary<string, string> sources)
    {
        this.path = path;
        this.sources = sources;
        shapes = ArrayFile.Shapes(path, [.. SourcesOf(ChannelNames.Concat(LinkVariables))]);
        CheckSize();
    }

    /// <summary>Whether there are rays. When <c>estimate</c> finds none, it writes empty arrays beside H.</summary>
    public bool HasRays => Has("ray_gain") && CountOf("ray_gain") > 0;

    /// <summary>The variables with one value for each ray of each trial: directions, delays and ranges.</summary>
    public IReadOnlyList<string> PerRayNames => [.. ChannelNames.Where(name => name is not ("H" or "ray_gain"))];

    private IEnumerable<string> ChannelNames =>
        sources.Keys.Where(name => name == "H" || name.StartsWith("ray_", StringComparison.Ordinal));

    /// <summary>Finds the variables and their shapes, and loads none of them.</summary>
    /// <exception cref="BadInputException">The file is unreadable or too large, or it has no channels.</exception>
    public static ChannelVariables Find(string path, IReadOnlyList<string> names, string nameOfH, Action<string> warn)
    {
        var finder = new VariableFinder(names, warn);
        var sources = new Dictionary<string, string>();

        void Keep(string variable, string? source)
        {
            if (source is not null)
                sources[variable] = source;
        }

        var isUsual = nameOfH == MatrixVariable.Usual;
        Keep("H", isUsual ? finder.Required("H") : MatrixVariable.Named(nameOfH, names, finder));
        Keep("ray_gain", finder.Required("ray_gain") ?? finder.Optional("ray_gain"));
        if (sources.Count == 0)
            Keep("H", finder.Exactly(MatrixVariable.Likeliest(path, names)));

        if (sources.ContainsKey("ray_gain"))
        {
            foreach (var end in EndVariables.Both)
            {
                foreach (var (variable, source) in end.FindVariables(finder, warn))
                    Keep(variable, source);
            }

            foreach (var variable in StoredRanges.Variables.Prepend("ray_delay"))
                Keep(variable, finder.Optional(variable));
        }
        else if (finder.Nearby().Any(name => name.Field.StartsWith("ray_", StringComparison.OrdinalIgnoreCase)))
        {
            warn("The file has variables of rays but no ray_gain, so only H is read.");
        }

        foreach (var variable in LinkVariables.Append("element_errors"))
            Keep(variable, finder.Optional(variable));
        foreach (var end in new[] { "rx", "tx" })
        {
            var isDescribed = sources.ContainsKey(end + "_shape");
            if (!isDescribed && finder.Optional(end + "_positions") is { } positions)
                warn($"{positions} is ignored. An experiment takes its array from {end}_shape and {end}_subarrays.");
        }

        return new(path, sources);
    }

    public bool Has(string variable) => sources.ContainsKey(variable);

    /// <summary>What the file calls a variable, such as data.h for H.</summary>
    public string SourceOf(string variable) => sources[variable];

    public int[] ShapeOf(string variable) => shapes[sources[variable]];

    /// <summary>Loads the small variables that describe the arrays and the band.</summary>
    public Dictionary<string, NamedArray> LoadLink() => Load(LinkVariables);

    /// <summary>Loads H and the rays.</summary>
    public Dictionary<string, NamedArray> LoadChannels() => Load(ChannelNames);

    /// <summary>A file's variables. A struct that cannot be opened spoils no channels outside it.</summary>
    public static IReadOnlyList<string> ListNames(string path, string nameOfH, Action<string> warn)
    {
        var topLevel = ArrayFile.Names(path);
        try
        {
            return ArrayFile.NamesWithFields(path);
        }
        catch (BadInputException) when (topLevel.Contains(nameOfH) || topLevel.Contains("ray_gain"))
        {
            warn("The file has a struct that cannot be read. Only the variables outside structs are used.");
            return topLevel;
        }
    }

    private IEnumerable<string> SourcesOf(IEnumerable<string> variables) => variables.Where(Has).Select(SourceOf);

    private long CountOf(string variable) => ShapeOf(variable).Aggregate(1L, (count, length) => count * length);

    private void CheckSize()
    {
        var numbers = ChannelNames.Sum(CountOf);
        if (numbers > MostNumbers)
        {
            throw new BadInputException(
                $"its channels have {numbers} numbers in all, and the limit is {MostNumbers}. Save fewer channels."
            );
        }

        var first = Has("H") ? "H" : "ray_gain";
        Require.That(CountOf(first) > 0, SourceOf(first), AxisLayout.Describe(ShapeOf(first)), "an array with entries");
        foreach (var variable in LinkVariables.Where(Has))
        {
            var fits = CountOf(variable) is > 0 and <= MostNumbersOfSetting;
            var shape = AxisLayout.Describe(ShapeOf(variable));
            Require.That(fits, SourceOf(variable), shape, "one number or a short list");
        }
    }

    private Dictionary<string, NamedArray> Load(IEnumerable<string> variables)
    {
        var present = variables.Where(Has).ToList();
        var loaded = ArrayFile.ReadAsStored(path, [.. SourcesOf(present)]);
        var isMatlab = path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);
        return present.ToDictionary(
            name => name,
            name => new NamedArray(SourceOf(name), loaded[SourceOf(name)], isMatlab)
        );
    }
}
