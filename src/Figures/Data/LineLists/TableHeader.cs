namespace ThzRepro.Figures;

/// <summary>How a delimited table is laid out, as its header row or the user says.</summary>
/// <param name="Separator">What stands between its cells.</param>
/// <param name="Names">The name of every column.</param>
/// <param name="Positions">Where the columns that we read are.</param>
/// <param name="LinesAbove">How many lines come before the first row of numbers.</param>
internal sealed record TableHeader(
    Separator Separator,
    string[] Names,
    IReadOnlyDictionary<string, int> Positions,
    int LinesAbove
)
{
    private const char NoBreakSpace = '\u00a0';

    private static readonly char[] WordBreaks = [.. Separator.All.Select(each => each.Mark), '"', NoBreakSpace];

    /// <summary>Finds the layout of a table from its opening lines.</summary>
    /// <param name="opening">The first lines that are not blank.</param>
    /// <param name="columns">
    /// The names that the user gave, if any. A complete header row wins over them, so that one folder can hold tables
    /// with and without such a row.
    /// </param>
    /// <exception cref="BadInputException">Nothing names the columns, or the names do not fit the table.</exception>
    public static TableHeader Find(IReadOnlyList<TextLine> opening, string? columns)
    {
        // We stop at the first row of numbers, so that data is never taken for a title.
        var titles = opening.TakeWhile(line => !IsRowOfNumbers(line)).ToList();
        var (header, separator, names) = MostLikelyHeader(titles);

        var isComplete = CountKnown(names, LineColumns.Required) == LineColumns.Required.Count;
        if (columns is not null && !isComplete)
            return FromOption(opening, columns);

        if (CountKnown(names, LineColumns.All) > 1)
        {
            var positions = LineColumns.Locate(names, header.Error);
            return new TableHeader(separator, names, positions, LinesAbove: header.Number);
        }

        var hasRowOfNumbers = titles.Count < opening.Count;
        throw hasRowOfNumbers ? NoHeaderRow(opening[titles.Count]) : NotALineList(opening[0]);
    }

    /// <summary>Whether a row has a cell for each name. Spreadsheets add empty cells at the end of either.</summary>
    public static bool Fits(string[] cells, string[] names)
    {
        var extraCells = cells.Skip(names.Length);
        var extraNames = names.Skip(cells.Length);
        return extraCells.All(string.IsNullOrWhiteSpace) && extraNames.All(string.IsNullOrWhiteSpace);
    }

    /// <summary>The line and the separator that give the most known names. In a tie, the later line wins.</summary>
    private static (TextLine Line, Separator Separator, string[] Names) MostLikelyHeader(List<TextLine> titles)
    {
        (TextLine Line, Separator Separator, string[] Names) best = (default, Separator.All[0], []);
        var mostKnown = 0;
        foreach (var line in Enumerable.Reverse(titles))
        {
            // The header row may be written as a comment.
            var text = line.Text.TrimStart(' ').TrimStart('#', '%');
            foreach (var separator in Separator.All)
            {
                var names = separator.Split(text);
                var known = CountKnown(names, LineColumns.All);
                if (known > mostKnown)
                {
                    best = (line, separator, names);
                    mostKnown = known;
                }
            }
        }

        return best;
    }

    private static TableHeader FromOption(IReadOnlyList<TextLine> opening, string columns)
    {
        var firstRow = opening.FirstOrDefault(line => !line.IsComment && CountNumbers(line) > 1, opening[0]);
        var names = columns.Split(',');
        var positions = LineColumns.Locate(names, message => new($"{firstRow.Path}: in --columns, {message}"));

        var mostCells = 0;
        foreach (var separator in Separator.All)
        {
            var cells = separator.Split(firstRow.Text);
            if (Fits(cells, names))
                return new TableHeader(separator, names, positions, LinesAbove: firstRow.Number - 1);
            mostCells = Math.Max(mostCells, cells.Length);
        }

        throw firstRow.Error(
            $"--columns names {names.Length} columns, but this row has {mostCells}. "
                + "Name every column in its order, with any name for those that are not needed."
        );
    }

    private static bool IsRowOfNumbers(TextLine line) =>
        !line.IsComment && CountNumbers(line) >= LineColumns.Required.Count;

    private static int CountKnown(string[] names, IReadOnlyList<string> known) =>
        names.Select(LineColumns.Normalize).Intersect(known).Count();

    private static int CountNumbers(TextLine line)
    {
        var words = line.Text.Split(WordBreaks, StringSplitOptions.RemoveEmptyEntries);
        return words.Count(word => FortranNumber.Parse(word) is not null);
    }

    private static BadInputException NoHeaderRow(TextLine firstRow) =>
        firstRow.Error(
            "no header row names the columns of this table, and its lines are not HITRAN's 160-character records. "
                + $"Add a header row with the names {string.Join(", ", LineColumns.All)}, "
                + "or give the columns in their order with --columns local_iso_id,nu,sw,... "
                + "and the gas with --gas-of-lines H2O."
        );

    private static BadInputException NotALineList(TextLine firstLine) =>
        firstLine.Error(
            "this is not a line list. "
                + "Give HITRAN's 160-character records (.par), a HAPI table (.data), or a table with a header row."
        );
}
