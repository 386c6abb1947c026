namespace ThzRepro.Figures;

/// <summary>The colours that curves get, and that a file can name. Each is a code such as "#0072B2".</summary>
internal static class Colours
{
    public const string Black = "#000000";
    public const string Grey = "#777777";

    // The first eleven are mostly from Okabe and Ito's and Paul Tol's palettes, which suit any colour vision.
    // Each later one, here and for users, was chosen to lie far from all others in the OKLab space.
    private static readonly (string Name, string Code)[] BuiltIn =
    [
        ("blue", "#0072B2"),
        ("orange", "#D55E00"),
        ("green", "#009E73"),
        ("yellow", "#E69F00"),
        ("pink", "#CC79A7"),
        ("wine", "#882255"),
        ("indigo", "#332288"),
        ("olive", "#999933"),
        ("brown", "#7A4A12"),
        ("cyan", "#56B4E9"),
        ("red", "#CC3311"),
        ("lime", "#33CC33"),
        ("royal-blue", "#4444DD"),
        ("plum", "#8855AA"),
        ("azure", "#4488FF"),
        ("coral", "#FF4466"),
        ("petrol", "#005566"),
        ("lavender", "#BB99FF"),
    ];

    private static readonly (string Name, string Code)[] Named =
    [
        .. BuiltIn,
        ("purple", "#AA4499"),
        ("black", Black),
        ("grey", Grey),
        ("gray", Grey),
    ];

    /// <summary>The colours of the built-in methods, in their order.</summary>
    public static IReadOnlyList<string> OfMethods { get; } = [.. BuiltIn.Select(colour => colour.Code)];

    /// <summary>The colours of users' own code.</summary>
    public static IReadOnlyList<string> OfUsers { get; } =
    ["#004400", "#AA66FF", "#CC1188", "#7700AA", "#33CCAA", "#FF66DD", "#552244", "#007755"];

    public static IReadOnlyList<string> AllNames { get; } = [.. Named.Select(colour => colour.Name)];

    /// <summary>The code for a name, or for a code in any letter case.</summary>
    /// <exception cref="BadInputException">The text is neither.</exception>
    public static string Parse(string text)
    {
        if (text.Trim() is ['#', .. var digits] && digits.Length == 6 && digits.All(char.IsAsciiHexDigit))
            return "#" + digits.ToUpperInvariant();

        var index = Array.FindIndex(Named, colour => Names.Same(text, colour.Name));
        if (index >= 0)
            return Named[index].Code;
        throw new BadInputException(
            $"color is \"{text}\", but must be a code such as \"#0072B2\", or one of: {string.Join(", ", AllNames)}."
                + Names.Suggestion(AllNames, text)
        );
    }
}
