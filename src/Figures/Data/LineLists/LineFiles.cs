using static ThzRepro.AbsorptionData;

namespace ThzRepro.Figures;

/// <summary>
/// Reads HITRAN line lists in the forms in which users have them. The content of a file tells its form, not the name.
/// </summary>
internal static class LineFiles
{
    /// <summary>This allows about three million records of 160 characters.</summary>
    public const long MaxFileBytes = 512L << 20;

    public const int MaxLines = 10_000_000;
    public const int MaxFiles = 1000;

    /// <summary>The first record or the header row must be among this many lines that are not blank.</summary>
    public const int MaxOpeningLines = 200;

    /// <summary>The limit for each opening line. HITRANonline's widest output has a few thousand characters.</summary>
    public const int MaxLineLength = 100_000;

    private const string ByteOrderMark = "\ufeff";

    /// <summary>The lines in a file, or in the files directly in a folder, in order of wavenumber.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="columns">For tables without a header row: the name of every column, with commas between.</param>
    /// <param name="gas">For tables without a molec_id column: a formula such as H2O.</param>
    /// <exception cref="BadInputException">
    /// The gas is unknown, a file is empty, damaged or too large, or two files hold different editions of a list.
    /// </exception>
    public static IReadOnlyList<SpectralLine> Read(string path, string? columns = null, string? gas = null)
    {
        var isFolder = Directory.Exists(path);
        var gasOfFile = new GasOfFile(GasNamed(path, gas), isFolder);
        var files = isFolder ? LineFolder.Lists(path) : [path];

        // A HAPI header stands for its table, which may be among the files too.
        var dataFiles = files.Select(HapiHeader.DataFile).Distinct();
        var lists = new List<(string Path, List<SpectralLine> Lines)>();
        var linesAllowed = MaxLines;
        foreach (var file in dataFiles)
        {
            // One line more than is allowed is enough to show that there are too many.
            var lines = ReadFile(file, columns, gasOfFile).Take(linesAllowed + 1).ToList();
            if (lines.Count > linesAllowed)
                throw TooManyLines(path);
            if (lines.Count == 0)
                throw EmptyList(file);

            linesAllowed -= lines.Count;
            lists.Add((file, lines));
        }

        return LineMerger.Merge(lists);
    }

    private static int? GasNamed(string path, string? formula)
    {
        if (formula is null)
            return null;
        return FindGas(formula) ?? throw UnknownGas(path, formula);
    }

    private static IEnumerable<SpectralLine> ReadFile(string path, string? columns, GasOfFile gas)
    {
        // Files that were joined end to end keep their byte-order marks inside.
        var text = TextFile.Read(path, MaxFileBytes).Replace(ByteOrderMark, "", StringComparison.Ordinal);
        int? moleculeOfFile = null;
        foreach (var record in Records(path, text, columns))
        {
            // Either every record of a file has this column, or none has.
            if (record.Field(LineColumns.Molecule) is null)
                moleculeOfFile ??= gas.Find(path);
            yield return record.ToLine(moleculeOfFile);
        }
    }

    private static IEnumerable<LineFields> Records(string path, string text, string? columns)
    {
        var lines = TextLine.Split(path, text);
        var opening = lines.Take(MaxOpeningLines).ToList();
        CheckOpening(path, opening);

        var firstRecord = opening.Find(line => !line.IsComment);
        var recordLength = firstRecord.Text?.Length ?? 0;
        var hapiLayout = HapiHeader.Layout(path, recordLength);
        if (hapiLayout is not null)
            return FixedRecords.Read(lines, hapiLayout);
        if (opening.Exists(FixedRecords.IsHitran))
            return FixedRecords.Read(lines, FixedRecords.HitranLayout(lines));

        var header = TableHeader.Find(opening, columns);
        return DelimitedTable.Read(path, text, header);
    }

    private static void CheckOpening(string path, List<TextLine> opening)
    {
        if (opening.Count == 0)
            throw EmptyList(path);

        foreach (var line in opening)
        {
            if (line.Text.Length > MaxLineLength)
            {
                throw line.Error(
                    $"this line has more than {MaxLineLength} characters. Put each record on a line of its own."
                );
            }
        }

        if (opening.Exists(FixedRecords.IsGeisa))
        {
            throw new BadInputException(
                $"{path}: these are GEISA records, whose columns differ from HITRAN's. "
                    + "Download a .par file from hitran.org."
            );
        }
    }

    private static BadInputException TooManyLines(string path) =>
        new($"{path}: there are more than {MaxLines} lines. Download a narrower range of wavenumbers, or fewer gases.");

    private static BadInputException EmptyList(string path) =>
        new($"{path}: the list is empty. Download it again with a wider range, or remove the file.");

    private static BadInputException UnknownGas(string path, string gas) =>
        new($"{path}: --gas-of-lines is '{gas}', which is not a gas in HITRAN. Give a formula such as H2O or O2.");
}
