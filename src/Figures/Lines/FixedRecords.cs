using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Reads fixed-width records: HITRAN's .par files and HAPI's .data files.</summary>
internal static partial class FixedRecords
{
    public static bool IsHitran(TextLine line) => HitranStart().Match(line.Text) is { Success: true, Index: 0 };

    public static bool IsGeisa(TextLine line) => GeisaStart().IsMatch(line.Text);

    public static RecordLayout HitranLayout(IEnumerable<TextLine> lines) =>
        lines.Where(IsHitran).All(line => line.Text.AsSpan().TrimEnd().Length <= RecordLayout.OldHitran.Length)
        && lines.Any(line => line.Text.Length >= RecordLayout.OldHitran.Length)
            ? RecordLayout.OldHitran
            : RecordLayout.Hitran;

    public static IEnumerable<LineFields> Read(IEnumerable<TextLine> lines, RecordLayout layout) =>
        lines.Where(line => !line.IsComment).Select(line => Cut(line, layout));

    private static LineFields Cut(TextLine line, RecordLayout layout)
    {
        if (line.Text.Length < layout.Length)
        {
            throw line.Error($"this record has {line.Text.Length} characters instead of {layout.Length}, so it is truncated or is not a record. "
                + "Download the file again, or remove this line.");
        }

        // Extra columns may follow a record, but a second record among them would be lost.
        if (line.Text.Length > layout.Length && HitranStart().IsMatch(line.Text, startat: 1))
            throw line.Error("two records have run together on this line. Put a line break between them.");

        return new(line, column => layout.Fields.TryGetValue(column, out var range) ? line.Text[range] : null);
    }

    // Molecule, isotopologue, position, intensity, Einstein coefficient and air width.
    [GeneratedRegex(@"[ \d]\d[\dA-Za-z][ \d.]{11}\d[ \d-][\d.]{5}[EeDd+-][\d+-]\d\d[ \d.EeDd+-]{10}[\d.-]{5}")]
    private static partial Regex HitranStart();

    // Position, intensity and air width, with no molecule before them.
    [GeneratedRegex(@"^[ \d]{5}\.\d{6} \d\.\d{4}[DdEe][+-]\d\d[ \d]\.\d{3}")]
    private static partial Regex GeisaStart();
}
