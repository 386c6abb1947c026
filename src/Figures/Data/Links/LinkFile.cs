namespace ThzRepro.Figures;

/// <summary>
/// A file of arrays that describes a link, for <c>estimate</c> and for <c>source</c> alike. Its variables go by the
/// names that the manual gives them, whatever the file calls them.
/// </summary>
internal sealed class LinkFile
{
    public const int MostAntennas = 4096;

    private const int MostNumbersOfSetting = 1 << 20;

    private readonly IArrays file;
    private readonly Dictionary<string, string> sources;
    private readonly IReadOnlyDictionary<string, ArraySize> sizes;
    private readonly Dictionary<string, NamedArray> arrays = [];

    /// <summary>Adds the antennas and the band to the variables that were found, and loads only those.</summary>
    /// <exception cref="BadInputException">A variable is unreadable, ambiguous or too large.</exception>
    public LinkFile(IArrays file, VariableFinder finder)
    {
        this.file = file;
        var present = Settings.Where(finder.Optional).ToList();
        sources = new(finder.Found);
        sizes = file.Sizes(sources.Values);
        foreach (var variable in present)
            Check(SizeOf(variable).Count <= MostNumbersOfSetting, variable, "one number or a short list");
        Load(present);
        Frequencies = Reals("frequencies");
    }

    /// <summary>The variables that describe the antennas and the band.</summary>
    public static IReadOnlyList<string> Settings { get; } =
    [.. OfBothEnds("shape", "spacing", "subarrays", "subarray_gap"), "carrier", "frequencies"];

    /// <summary>The variables that the file has.</summary>
    public IEnumerable<string> Variables => sources.Keys;

    /// <summary>The frequency of each subcarrier, or null if the file lists none.</summary>
    public double[]? Frequencies { get; }

    public bool HasSubcarriers => Frequencies?.Length > 1;

    /// <summary>The file's carrier, or else the middle of its band, or null.</summary>
    public double? Carrier => Number("carrier") ?? (Frequencies?.Min() + Frequencies?.Max()) / 2;

    /// <summary>A variable that has been loaded, or null if the file lacks it.</summary>
    public NamedArray? this[string variable] => arrays.GetValueOrDefault(variable);

    /// <summary>Such as rx_shape and tx_shape.</summary>
    public static IEnumerable<string> OfBothEnds(params string[] suffixes) =>
        suffixes.SelectMany(suffix => new[] { "rx_" + suffix, "tx_" + suffix });

    public bool Has(string variable) => sources.ContainsKey(variable);

    /// <summary>f/f_c of each subcarrier, or null if the file lists no frequencies.</summary>
    public double[]? RelativeFrequencies()
    {
        if (Frequencies is null)
            return null;

        Array.ForEach(Frequencies, frequency => Require.Positive(frequency, "frequencies"));
        var carrier = Require.Positive(Carrier!.Value, "carrier");
        return Array.ConvertAll(Frequencies, frequency => frequency / carrier);
    }

    /// <summary>What the file calls a variable, such as data.h for H.</summary>
    public string SourceOf(string variable) => sources[variable];

    public ArraySize SizeOf(string variable) => sizes[sources[variable]];

    /// <summary>Such as "H is 16 × 64 × 1000".</summary>
    public string Describe(string variable) => $"{SourceOf(variable)} is {SizeOf(variable)}";

    /// <summary>Refuses the size of a variable, unless it fits.</summary>
    public void Check(bool fits, string variable, string allowed) =>
        Require.That(fits, SourceOf(variable), SizeOf(variable).ToString(), allowed);

    /// <summary>Loads variables in one pass over the file, in the order in which it stores their numbers.</summary>
    /// <exception cref="BadInputException">One is empty or damaged.</exception>
    public void Load(IReadOnlyList<string> variables)
    {
        foreach (var variable in variables)
            Check(SizeOf(variable).Count > 0, variable, "an array with entries");

        var loaded = file.ReadAsStored([.. variables.Select(SourceOf)]);
        foreach (var variable in variables)
            arrays[variable] = new(SourceOf(variable), loaded[SourceOf(variable)], file.Place);
    }

    /// <summary>The real numbers of a variable in column-major order, or null if the file lacks it.</summary>
    public double[]? Reals(string variable) =>
        this[variable] is { } array ? (array with { Values = array.Values.ToColumnMajor() }).Reals() : null;

    /// <summary>The same for a variable that has one number, or else this many.</summary>
    public double[]? Reals(string variable, int otherCount)
    {
        var values = Reals(variable);
        var allowed = otherCount == 1 ? "one number" : $"1 or {otherCount} numbers";
        if (values is not null)
            Check(values.Length == 1 || values.Length == otherCount, variable, allowed);
        return values;
    }

    public double? Number(string variable) => Reals(variable, otherCount: 1)?[0];

    /// <summary>One number, or rows and columns, as a user would type them: "32" or "4x8".</summary>
    public string? SidesAsText(string variable) =>
        Reals(variable, otherCount: 2) is { } sides
            ? string.Join('x', sides.Select(side => NumberText.Of(side)))
            : null;

    /// <summary>The rows and columns of antennas or of subarrays.</summary>
    public (int Rows, int Columns)? Sides(string variable)
    {
        if (SidesAsText(variable) is not { } text)
            return null;

        var (rows, columns) = ValueKind.ParseSides(text, SourceOf(variable));
        Require.That(rows * columns <= MostAntennas, SourceOf(variable), text, $"at most {MostAntennas} in all");
        return (rows, columns);
    }
}
