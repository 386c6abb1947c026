using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The text of a table of rays, with its header row found and its columns named.</summary>
internal sealed partial class RayTable
{
    public const string UsualHeader =
        "channel,aod_azimuth_deg,aod_zenith_deg,aoa_azimuth_deg,aoa_zenith_deg,power_db,phase_deg,delay_ns";

    private const int MostOpeningLines = 200;
    private const int MostHeaderCharacters = 20_000;

    // So many rows are searched for a complex number, because the first may be padding or happen to be real.
    private const int SampleRows = 1000;

    private readonly string text;
    private readonly TableHeader layout;
    private readonly string[]? unitRow;

    /// <exception cref="BadInputException">The file is not text, or has no header row.</exception>
    public RayTable(string path)
    {
        text = TextFile.Read(path, RayLimits.MostBytes);
        RefuseTooManyRows(path, text);
        var header = FindHeader(path, text);
        RefuseSpreadsheetErrors(path, text);
        HeaderLine = header.Line;
        layout = new(header.Separator, header.Names, Positions: new Dictionary<string, int>(), header.Line.Number);

        var firstRow = Rows().Select(row => row.Cells).FirstOrDefault();
        unitRow = firstRow is not null && IsUnitRow(firstRow) ? firstRow : null;

        var sample = Rows().Take(SampleRows).Select(row => row.Cells).ToList();
        var width = sample.Select(cells => cells.Length).Append(header.Names.Length).Min();
        Columns = [.. Enumerable.Range(0, width).Select(position => ColumnAt(position, sample))];
    }

    public TextLine HeaderLine { get; }

    public IReadOnlyList<RayColumn> Columns { get; }

    public Separator Separator => layout.Separator;

    /// <summary>The rows that hold data.</summary>
    public IEnumerable<(TextLine Source, string[] Cells)> Rows()
    {
        // Tables that were joined end to end repeat their row of units too.
        var rows = DelimitedTable.Rows(HeaderLine.Path, text, layout);
        return rows.Where(row => unitRow is null || !row.Cells.SequenceEqual(unitRow));
    }

    private RayColumn ColumnAt(int position, List<string[]> sample)
    {
        var header = layout.Names[position];
        var unit = unitRow?.ElementAtOrDefault(position) ?? "";
        if (RayColumn.WordsOf(unit).Length > 0)
            header = $"{header.Trim()} ({unit.Trim().Trim('(', ')', '[', ']')})";

        var column = RayColumn.Parse(header, position);
        var mayBeComplex =
            column.Quantity is RayQuantity.Gain or RayQuantity.Amplitude
            && column.Unit.Kind is RayUnitKind.None or RayUnitKind.Linear;
        var isComplex = mayBeComplex && sample.Exists(cells => RayNumbers.LooksComplex(cells[position]));
        return isComplex ? column with { Unit = RayUnit.Complex } : column;
    }

    // Counting the lines is much quicker than reading rays until there are too many.
    private static void RefuseTooManyRows(string path, string text)
    {
        var linesAfterFirst = text.AsSpan().TrimEnd().Count('\n');
        if (linesAfterFirst > RayLimits.MostRays)
        {
            throw new BadInputException(
                $"{path}: the file has more than the limit of {RayLimits.MostRays} rows. "
                    + "Keep fewer channels, or remove padding and empty lines."
            );
        }
    }

    // A row that starts with such an error would pass for a comment, and its ray would be lost.
    private static void RefuseSpreadsheetErrors(string path, string text)
    {
        var error = LeadingSpreadsheetError().Match(text);
        if (!error.Success)
            return;

        var line = text.AsSpan(0, error.Index + 1).Count('\n') + 1;
        throw new BadInputException(
            $"{path}:{line}: this row starts with the spreadsheet error {error.Groups[1]}. Correct or remove it."
        );
    }

    private static bool IsUnitRow(string[] cells)
    {
        var hasUnit = cells.SelectMany(RayColumn.WordsOf).Any(RayUnit.BySpelling.ContainsKey);
        var hasOnlyDashes = cells.All(cell => cell.Trim().Trim('-') == "");
        return (hasUnit || hasOnlyDashes) && !cells.Any(cell => cell.Any(char.IsAsciiDigit));
    }

    private static Candidate FindHeader(string path, string text)
    {
        var opening = TextLine.Split(path, text).Take(MostOpeningLines).ToList();
        if (opening.Count == 0)
            throw new BadInputException($"{path}: the file is empty. It needs a header row, and a row for each ray.");

        var candidates = opening.ConvertAll(AsHeader);
        var mostKnown = candidates.Max(candidate => candidate.Known);
        if (!candidates.Exists(candidate => candidate.HasAzimuth))
            opening.FindAll(line => line.Text.Length <= MostHeaderCharacters).ForEach(WideTable.Refuse);
        if (mostKnown < 2 || opening[0].Text.TrimStart().StartsWith('{'))
        {
            throw opening[0]
                .Error(
                    $"this is not a table of rays, or no header row names its columns. An example is {UsualHeader}."
                );
        }

        // Comments may list the columns before the header row does. A header after any other line is a repetition.
        var first = candidates.FindIndex(candidate => candidate.Known == mostKnown);
        var comments = candidates.Skip(first).TakeWhile(candidate => candidate.Line.IsComment).Count();
        var header = candidates.Skip(first).Take(comments + 1).Last(candidate => candidate.Known == mostKnown);

        foreach (var line in opening.Take(first).Where(line => IsRowOfData(line, header)))
            throw line.Error(
                $"this row of numbers stands above the header in line {header.Line.Number}. Move it down."
            );
        return header;
    }

    private static bool IsRowOfData(TextLine line, Candidate header)
    {
        var cells = header.Separator.Split(line.Text);
        var numbers = cells.Count(cell => FortranNumber.Parse(cell.Replace(',', '.')) is not null);
        return !line.IsComment && cells.Length == header.Names.Length && 2 * numbers > cells.Length;
    }

    // The separator is the one that gives the most names of a ray's quantities.
    private static Candidate AsHeader(TextLine line)
    {
        var best = new Candidate(line, Separator.All[0], Names: [], Known: 0);
        if (line.Text.Length > MostHeaderCharacters)
            return best;

        // NumPy writes the header row as a comment. A lone # before a separator is the name of a column instead.
        var text = line.Text.TrimStart(' ').TrimStart('#', '%');
        foreach (var separator in Separator.All)
        {
            // Blanks also stand between a name and its unit, so they separate columns only if nothing else does.
            if (separator.Mark == ' ' && best.Known > 1)
                continue;

            var names = separator.Split(text);
            var known = names.Select(RayColumn.Parse).Count(IsOfRay);
            if (known > best.Known)
                best = new(line, separator, names, known);
        }

        return best;
    }

    // A name of one letter is left out, because "a" is also a word in many a title.
    private static bool IsOfRay(RayColumn column) =>
        column.Header.Length > 1
        && column.Quantity is not (RayQuantity.Unknown or RayQuantity.Key or RayQuantity.Counter or RayQuantity.Remark);

    [GeneratedRegex(@"\n[ ""]*(#(?:N/A|NAME\?|[A-Z/0]+!))")]
    private static partial Regex LeadingSpreadsheetError();

    private sealed record Candidate(TextLine Line, Separator Separator, string[] Names, int Known)
    {
        public bool HasAzimuth =>
            Names.Select(RayColumn.Parse).Any(column => column.Quantity is RayQuantity.Azimuth or RayQuantity.CosX);
    }
}
