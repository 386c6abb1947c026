using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Reads fixed-width records: HITRAN's .par files and HAPI's .data files.</summary>
internal static partial class FixedRecords
{
    // In HITRAN's own records, the molecule and the isotopologue take this many characters before the wavenumber.
    private const int IdentifierWidth = 3;

    public static bool IsHitran(TextLine line) => HitranStart().Match(line.Text) is { Success: true, Index: 0 };

    public static bool IsGeisa(TextLine line) => GeisaStart().IsMatch(line.Text);

    /// <summary>Tells from their length whether HITRAN's records have the old layout or the current one.</summary>
    public static RecordLayout HitranLayout(IEnumerable<TextLine> lines)
    {
        var oldLength = RecordLayout.OldHitran.Length;
        var noneIsLonger = lines.Where(IsHitran).All(line => line.Text.AsSpan().TrimEnd().Length <= oldLength);
        var isOld = noneIsLonger && lines.Any(line => line.Text.Length >= oldLength);
        return isOld ? RecordLayout.OldHitran : RecordLayout.Hitran;
    }

    /// <summary>The fields of each line that is not a comment.</summary>
    /// <exception cref="BadInputException">A record is too short, or two records share a line.</exception>
    public static IEnumerable<LineFields> Read(IEnumerable<TextLine> lines, RecordLayout layout)
    {
        var records = lines.Where(line => !line.IsComment);
        return records.Select(record => Cut(record, layout.For(record.Text)));
    }

    private static LineFields Cut(TextLine line, RecordLayout layout)
    {
        if (line.Text.Length < layout.Length)
        {
            throw line.Error(
                $"this record has {line.Text.Length} characters instead of {layout.Length}, "
                    + "so it is truncated or is not a record. Download the file again, or remove this line."
            );
        }

        // Extra columns may follow a record, but a second record among them would be lost.
        if (line.Text.Length > layout.Length && HoldsSecondRecord(line.Text, layout))
            throw line.Error("two records have run together on this line. Put a line break between them.");

        return new LineFields(line, TextIn);

        string? TextIn(string column) => layout.Fields.TryGetValue(column, out var range) ? line.Text[range] : null;
    }

    // If the identifiers are wider than HITRAN's, the record itself looks like one that starts a little later.
    // The search therefore begins after that place.
    private static bool HoldsSecondRecord(string text, RecordLayout layout)
    {
        var wavenumberStart = layout.Fields[LineColumns.Wavenumber].Start.Value;
        var ownStart = Math.Max(0, wavenumberStart - IdentifierWidth);
        return HitranStart().IsMatch(text, startat: ownStart + 1);
    }

    // A HITRAN record starts with molecule, isotopologue, position, intensity, Einstein coefficient and air width.
    [GeneratedRegex(@"[ \d]\d[\dA-Za-z][ \d.]{11}\d[ \d-][\d.]{5}[EeDd+-][\d+-]\d\d[ \d.EeDd+-]{10}[\d.-]{5}")]
    private static partial Regex HitranStart();

    // A GEISA record starts with position, intensity and air width, with no molecule before them.
    [GeneratedRegex(@"^[ \d]{5}\.\d{6} \d\.\d{4}[DdEe][+-]\d\d[ \d]\.\d{3}")]
    private static partial Regex GeisaStart();
}
