using System.Numerics;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Reads the numbers of one table of rays, which must all have the same decimal mark.</summary>
internal sealed partial class RayNumbers
{
    private const int MostShownCharacters = 40;

    private static readonly string[] MissingValues = ["", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "null", "none"];

    private int lineWithPoint;
    private int lineWithComma;
    private bool markIsDecimal;
    private (string Number, TextLine Source)? firstDoubtful;

    public bool HasDecimalCommas => lineWithComma > 0;

    public static bool IsMissing(string cell) => MissingValues.Contains(cell.Trim(), StringComparer.OrdinalIgnoreCase);

    public static bool LooksComplex(string cell) => ComplexNumber().IsMatch(WithoutBlanks(cell));

    /// <summary>The number in a cell, or NaN if it is missing. It may be −∞, which is no power in dB.</summary>
    public double Real(string cell, RayColumn column, TextLine source) =>
        Parse(cell, column, source) ?? throw NotANumber(cell, column, source, "Write a plain number, with no unit.");

    /// <summary>A number as NumPy or MATLAB prints it, such as <c>(1e-5-2e-5j)</c> or <c>0.3 + 0.4i</c>.</summary>
    public Complex Complex(string cell, RayColumn column, TextLine source)
    {
        var text = WithoutBlanks(cell);
        var match = ComplexNumber().Match(text);
        var realText = match.Success ? match.Groups["real"].Value : cell;
        var real = match.Success && realText == "" ? 0 : Parse(realText, column, source);
        var imaginary = match.Success ? Parse(match.Groups["imaginary"].Value, column, source) : 0;
        if (real is null || imaginary is null)
            throw NotANumber(cell, column, source, "Write a complex number like 0.3-0.4j.");
        return new(real.Value, imaginary.Value);
    }

    /// <summary>Refuses a table whose only marks may all separate thousands. Call it after the last row.</summary>
    public void RefuseThousands(Separator separator)
    {
        // Where points separate thousands, spreadsheets put semicolons or tabs between the cells.
        var mayBeThousands = HasDecimalCommas || separator.Mark is ';' or '\t';
        if (mayBeThousands && !markIsDecimal && firstDoubtful is var (number, source))
        {
            throw source.Error(
                $"the mark in {number} may be a decimal mark or separate thousands. "
                    + "Remove the separators of thousands, or write a fourth decimal."
            );
        }
    }

    // Older versions of NumPy write a negative imaginary part after a plus sign.
    private static string WithoutBlanks(string cell) =>
        Blanks().Replace(cell, "").Replace('\u2212', '-').Replace("+-", "-", StringComparison.Ordinal);

    private double? Parse(string cell, RayColumn column, TextLine source)
    {
        var text = cell.Trim().Trim('"');
        if (FortranNumber.Parse(text.Replace(',', '.')) is { } number)
        {
            CheckDecimalMark(text, source);
            NoteThousands(text, column, source);
            return number;
        }

        return text.ToLowerInvariant().Replace('\u2212', '-') switch
        {
            "-inf" or "-infinity" => double.NegativeInfinity,
            "inf" or "+inf" or "infinity" => double.PositiveInfinity,
            _ when IsMissing(text) => double.NaN,
            _ => null,
        };
    }

    // In a table with both marks, one of them separates thousands, and 1,234 could be either number.
    private void CheckDecimalMark(string number, TextLine source)
    {
        if (lineWithPoint == 0 && number.Contains('.'))
            lineWithPoint = source.Number;
        if (lineWithComma == 0 && number.Contains(','))
            lineWithComma = source.Number;
        if (lineWithPoint > 0 && lineWithComma > 0)
        {
            throw source.Error(
                $"a number in line {lineWithPoint} has a point, and one in line {lineWithComma} has a comma. "
                    + "Use one decimal mark, and no separators of thousands."
            );
        }
    }

    private void NoteThousands(string number, RayColumn column, TextLine source)
    {
        if (markIsDecimal || !number.AsSpan().ContainsAny('.', ','))
            return;

        // No direction and no level in dB reaches a thousand.
        var isSmall = column.End != RayEnd.None || column.Unit.Kind == RayUnitKind.Decibels;
        markIsDecimal = isSmall || !Thousands().IsMatch(number);
        firstDoubtful ??= (number, source);
    }

    private static BadInputException NotANumber(string cell, RayColumn column, TextLine source, string fix)
    {
        var shown = cell.Length > MostShownCharacters ? cell[..MostShownCharacters] + "…" : cell;
        var advice = cell.Contains('[') ? "Give each ray a row of its own, with one number in each cell." : fix;
        return source.Error($"'{shown}' in {column.Label} is not a number. {advice}");
    }

    [GeneratedRegex(@"[\s""]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^\D?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(
        @"^\(?(?:(?<real>[+-]?(?:[\d.,]+(?:e[+-]?\d+)?|nan))(?=[+-]))?"
            + @"(?<imaginary>[+-]?(?:[\d.,]+(?:e[+-]?\d+)?|nan))\*?[ij]\)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ComplexNumber();
}
