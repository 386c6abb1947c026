using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>
/// Reads numbers as Fortran writes them. That includes <c>5.207D-20</c>, and <c>2.700-164</c>, where a long exponent
/// has left no room for its E.
/// </summary>
internal static partial class FortranNumber
{
    private const char UnicodeMinus = '\u2212';

    /// <summary>The finite number that <paramref name="text"/> spells, or null.</summary>
    public static double? Parse(string text) => ParsePlain(text) ?? ParsePlain(ToPlainSpelling(text));

    private static string ToPlainSpelling(string text)
    {
        var withAsciiMinus = text.Trim().Replace(UnicodeMinus, '-');
        return ExponentMark().Replace(withAsciiMinus, "E");
    }

    private static double? ParsePlain(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || !double.IsFinite(value))
            return null;

        // Adding zero turns -0 into 0, so that equal lines have equal bits.
        return value + 0.0;
    }

    // This matches a D, or the empty place between the decimals and an exponent of three digits.
    [GeneratedRegex(@"[dD]|(?=[+-]\d{3}$)(?<=\.\d+)")]
    private static partial Regex ExponentMark();
}
