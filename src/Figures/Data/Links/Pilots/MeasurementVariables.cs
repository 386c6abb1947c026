namespace ThzRepro.Figures;

/// <summary>The arrays of a measurement file, under the names that the manual gives them.</summary>
internal sealed class MeasurementVariables
{
    private const string NoiseVariance = "noise_variance";
    private const int MostNamesListed = 30;

    private static readonly string[] Matrices = ["Y", "F", "W"];

    private static readonly string[] Settings =
    [
        "rx_shape",
        "tx_shape",
        "rx_spacing",
        "tx_spacing",
        "rx_subarrays",
        "tx_subarrays",
        "rx_subarray_gap",
        "tx_subarray_gap",
        "rx_positions",
        "tx_positions",
        "rx_grid",
        "tx_grid",
        "frequencies",
        "carrier",
        "adc_thresholds",
        "beams_per_slot",
    ];

    private readonly Dictionary<string, NumericArray> arrays;

    private MeasurementVariables(Dictionary<string, NumericArray> arrays) => this.arrays = arrays;

    public NumericArray Pilots => arrays["Y"];

    public NumericArray Precoders => arrays["F"];

    public NumericArray Combiners => arrays["W"];

    /// <exception cref="BadInputException">The file is unreadable, or a variable is missing or ambiguous.</exception>
    public static MeasurementVariables Read(string path, bool needsNoiseVariance, Remarks remarks)
    {
        var names = ListNames(path, remarks);
        var sources = ArrayFile.NamingPath(path, () => Locate(names, needsNoiseVariance, remarks));
        var loaded = ArrayFile.Read(path, sources.Values);

        var renamed = sources.Where(source => source.Key != source.Value);
        var notes = renamed.Select(source => $"{source.Key} from {source.Value}").ToList();
        if (notes.Count > 0)
            remarks.Say($"Took {string.Join(", ", notes)}.");
        return new(sources.ToDictionary(source => source.Key, source => loaded[source.Value]));
    }

    /// <summary>An optional variable of real numbers, or null if the file lacks it.</summary>
    /// <exception cref="BadInputException">It is complex or empty.</exception>
    public NumericArray? RealArray(string name)
    {
        if (!arrays.TryGetValue(name, out var array))
            return null;

        var isReal = array.Imaginary is null || Array.TrueForAll(array.Imaginary, part => part == 0);
        Require.That(isReal, name, "complex", "real");
        Require.That(array.Real.Length > 0, name, AxisLayout.Describe(array.Shape), "at least one number");
        return array with { Imaginary = null };
    }

    /// <summary>The same for a variable that has one number or, if that is allowed, another count of them.</summary>
    /// <exception cref="BadInputException">It is complex, or has another length.</exception>
    public double[]? Reals(string name, int otherCount = 1)
    {
        if (RealArray(name) is not { } array)
            return null;

        var fits = array.Real.Length == 1 || array.Real.Length == otherCount;
        var allowed = otherCount == 1 ? "one number" : $"1 or {otherCount} numbers";
        Require.That(fits, name, AxisLayout.Describe(array.Shape), allowed);
        return array.Real;
    }

    // A struct that cannot be opened must not spoil a file whose measurements lie outside it.
    private static IReadOnlyList<string> ListNames(string path, Remarks remarks)
    {
        var topLevel = ArrayFile.Names(path);
        try
        {
            return ArrayFile.NamesWithFields(path);
        }
        catch (BadInputException) when (Matrices.All(topLevel.Contains))
        {
            remarks.Warn($"{path} has a struct that cannot be read. Only the variables outside structs are used.");
            return topLevel;
        }
    }

    // The file's own name for each variable that it has.
    private static Dictionary<string, string> Locate(
        IReadOnlyList<string> names,
        bool needsNoiseVariance,
        Remarks remarks
    )
    {
        string[] required = needsNoiseVariance ? [.. Matrices, NoiseVariance] : Matrices;
        string[] optional = needsNoiseVariance ? Settings : [NoiseVariance, .. Settings];
        var finder = new VariableFinder(names, remarks.Warn);
        var sources = new Dictionary<string, string>();
        foreach (var variable in required)
            sources[variable] = finder.Required(variable) ?? throw Missing(variable, names);
        foreach (var variable in optional)
        {
            if (finder.Optional(variable) is { } source)
                sources[variable] = source;
        }

        return sources;
    }

    private static BadInputException Missing(string variable, IReadOnlyList<string> names)
    {
        var listed = names.Count == 0 ? "nothing" : string.Join(", ", names.Take(MostNamesListed));
        var advice =
            variable == NoiseVariance
                ? "The methods adaptive, gridless, ls and p-somp work without it."
                : "It may be a field of a struct, but not part of a cell, an array of structs or a Python dict.";
        return new($"the variable {variable} is missing. The file has: {listed}. {advice}");
    }
}
