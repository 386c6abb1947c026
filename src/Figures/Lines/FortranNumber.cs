using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Numbers as Fortran writes them: also <c>5.207D-20</c>, and <c>2.700-164</c> where a long exponent has pushed out its E.</summary>
internal static partial class FortranNumber
{
    /// <summary>The finite number that <paramref name="text"/> spells, or null.</summary>
    public static double? Parse(string text) =>
        ParsePlain(text) ?? ParsePlain(Exponent().Replace(text.Trim().Replace('\u2212', '-'), "E"));

    // Adding zero turns -0 into 0, so that equal lines have equal bits.
    private static double? ParsePlain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value + 0.0 : null;

    [GeneratedRegex(@"[dD]|(?=[+-]\d{3}$)(?<=\.\d+)")]
    private static partial Regex Exponent();
}
