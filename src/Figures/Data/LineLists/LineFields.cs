using System.Text.RegularExpressions;
using static ThzRepro.AbsorptionData;

namespace ThzRepro.Figures;

/// <summary>The fields of one record from a file of any form, and the checks that make them a spectral line.</summary>
/// <param name="Source">The line of the file, for messages.</param>
/// <param name="Field">The text in a named column, or null if the file has no such column.</param>
/// <param name="DecimalComma">Whether the file writes 0,5 for a half.</param>
internal readonly partial record struct LineFields(
    TextLine Source,
    Func<string, string?> Field,
    bool DecimalComma = false
)
{
    private const int MaxIdentifier = 99;
    private const int MaxQuotedCharacters = 40;

    // HITRANonline and HAPI write this for a value that the database lacks.
    private const string Unknown = "#";

    /// <summary>Parses the fields, and checks that each is in its range.</summary>
    /// <param name="molecule">The gas of a file that has no column for it.</param>
    /// <exception cref="BadInputException">A field is not a number, or is out of its range.</exception>
    public SpectralLine ToLine(int? molecule) =>
        new(
            Molecule: molecule ?? Identifier(LineColumns.Molecule),
            Isotopologue: Isotopologue(),
            Wavenumber: Positive(LineColumns.Wavenumber),
            Intensity: NotNegative(LineColumns.Intensity),
            AirWidth: NotNegative(LineColumns.AirWidth),
            SelfWidth: IsUnknown(LineColumns.SelfWidth) ? 0 : NotNegative(LineColumns.SelfWidth),
            LowerStateEnergy: LowerStateEnergy(),
            WidthExponent: Number(LineColumns.WidthExponent),
            PressureShift: IsUnknown(LineColumns.PressureShift) ? 0 : Number(LineColumns.PressureShift)
        );

    private int Isotopologue()
    {
        var text = Text(LineColumns.Isotopologue);
        if (text is null)
            return 1;

        // A record has only one character for the isotopologue, so HITRAN writes 0 for 10, A for 11 and B for 12.
        if (text == "0")
            return 10;
        if (text.Length == 1 && char.IsAsciiLetter(text[0]))
            return 11 + (char.ToUpperInvariant(text[0]) - 'A');
        return Identifier(LineColumns.Isotopologue);
    }

    private double? LowerStateEnergy()
    {
        if (Text(LineColumns.LowerStateEnergy) is null or "" or Unknown)
            return null;

        // HITRAN marks an unknown energy with a negative one, usually -1.
        var energy = Number(LineColumns.LowerStateEnergy);
        return energy >= 0 ? energy : null;
    }

    private int Identifier(string column)
    {
        var value = Number(column);
        if (value < 1 || value > MaxIdentifier || !double.IsInteger(value))
            throw Fault(column, $"a whole number from 1 to {MaxIdentifier}");
        return (int)value;
    }

    private double Positive(string column)
    {
        var value = Number(column);
        return value > 0 ? value : throw Fault(column, "a positive number");
    }

    private double NotNegative(string column)
    {
        var value = Number(column);
        return value >= 0 ? value : throw Fault(column, "zero or more");
    }

    private double Number(string column)
    {
        var text = Text(column) ?? "";
        var thousandsSeparator = DecimalComma ? '.' : ',';
        if (text.Contains(thousandsSeparator) && Thousands().IsMatch(text))
        {
            var decimalMark = DecimalComma ? "comma" : "point";
            throw Fault(column, $"a number with a decimal {decimalMark} and no thousands separator");
        }

        var withPoint = text.Replace(',', '.');
        return FortranNumber.Parse(withPoint) ?? throw Fault(column, "a finite number");
    }

    private bool IsUnknown(string column) => Text(column) == Unknown;

    private string? Text(string column) => Field(column)?.Trim();

    private BadInputException Fault(string column, string allowed)
    {
        var quoted = string.Concat(Text(column)!.Take(MaxQuotedCharacters));
        return Source.Error($"{column} is '{quoted}', but must be {allowed}. Correct or remove this line.");
    }

    // The file's decimal mark matters only for these numbers: 1,234 may be a thousand, while 0,234 and 1,2345 cannot.
    [GeneratedRegex(@"^[+-]?[1-9]\d{0,2}[.,]\d{3}([.,]|$)")]
    private static partial Regex Thousands();
}
