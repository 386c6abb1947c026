using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The fields of one record, from a file of any form, and the checks that make a spectral line of them.</summary>
/// <param name="Source">The line of the file, for messages.</param>
/// <param name="Field">The text in a named column, or null if the file has no such column.</param>
/// <param name="DecimalComma">Whether the file writes 0,5 for a half.</param>
internal readonly partial record struct LineFields(TextLine Source, Func<string, string?> Field, bool DecimalComma = false)
{
    private const int MaxIdentifier = 99;
    private const int MaxQuoted = 40;

    // HITRANonline's and HAPI's mark for a value that the database lacks.
    private const string Unknown = "#";

    /// <param name="molecule">The gas of a file that has no column for it.</param>
    public SpectralLine ToLine(int? molecule) => new(
        molecule ?? Identifier(LineColumns.Molecule),
        Isotopologue(),
        Number(LineColumns.Wavenumber) is > 0 and var wavenumber ? wavenumber : throw Fault(LineColumns.Wavenumber, "a positive number"),
        NotNegative(LineColumns.Intensity),
        NotNegative(LineColumns.AirWidth),
        Text(LineColumns.SelfWidth) == Unknown ? 0 : NotNegative(LineColumns.SelfWidth),
        LowerStateEnergy(),
        Number(LineColumns.WidthExponent),
        Text(LineColumns.PressureShift) == Unknown ? 0 : Number(LineColumns.PressureShift));

    // A record has one character for it, so HITRAN counts 1, ..., 9, 0, A, B.
    private int Isotopologue() => Text(LineColumns.Isotopologue) switch
    {
        null => 1,
        "0" => 10,
        [var letter] when char.IsAsciiLetter(letter) => 11 + char.ToUpperInvariant(letter) - 'A',
        _ => Identifier(LineColumns.Isotopologue),
    };

    // HITRAN marks an unknown energy with a negative one, usually -1.
    private double? LowerStateEnergy() =>
        Text(LineColumns.LowerStateEnergy) is not (null or "" or Unknown) && Number(LineColumns.LowerStateEnergy) is >= 0 and var energy ? energy : null;

    private int Identifier(string column) =>
        Number(column) is >= 1 and <= MaxIdentifier and var value && double.IsInteger(value)
            ? (int)value
            : throw Fault(column, $"a whole number from 1 to {MaxIdentifier}");

    private double NotNegative(string column) => Number(column) is >= 0 and var value ? value : throw Fault(column, "zero or more");

    private double Number(string column)
    {
        var text = Text(column) ?? "";
        if (text.Contains(DecimalComma ? '.' : ',') && Thousands().IsMatch(text))
            throw Fault(column, $"a number with a decimal {(DecimalComma ? "comma" : "point")} and no thousands separator");
        return FortranNumber.Parse(text.Replace(',', '.')) ?? throw Fault(column, "a finite number");
    }

    private string? Text(string column) => Field(column)?.Trim();

    private BadInputException Fault(string column, string allowed) =>
        Source.Error($"{column} is '{string.Concat(Text(column)!.Take(MaxQuoted))}', but must be {allowed}. Correct or remove this line.");

    // Only here does it matter which mark the file uses: 1,234 may be a thousand, while 0,234 and 1,2345 cannot.
    [GeneratedRegex(@"^[+-]?[1-9]\d{0,2}[.,]\d{3}([.,]|$)")]
    private static partial Regex Thousands();
}
