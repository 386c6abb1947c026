namespace ThzRepro.Figures;

/// <summary>How a delimited table is laid out, as its header row or the user says.</summary>
/// <param name="Separator">What stands between its cells.</param>
/// <param name="Names">The name of every column.</param>
/// <param name="Positions">Where the columns that we read are.</param>
/// <param name="LinesAbove">How many lines come before the first row of numbers.</param>
internal sealed record TableHeader(Separator Separator, string[] Names, IReadOnlyDictionary<string, int> Positions, int LinesAbove)
{
    private static readonly char[] Boundaries = [.. Separator.All.Select(separator => separator.Mark), '"', '\u00a0'];

    /// <summary>A complete header row wins over <paramref name="columns"/>, so that one folder can hold tables with and without one.</summary>
    public static TableHeader Find(IReadOnlyList<TextLine> opening, string? columns)
    {
        // Stopping at the first row of numbers keeps data from being taken for a title.
        var titles = opening.TakeWhile(line => line.IsComment || CountNumbers(line) < LineColumns.Required.Count).ToList();
        var (header, separator, names) = titles.AsEnumerable().Reverse()
            .SelectMany(line => Separator.All.Select(mark => (Line: line, Mark: mark, Names: mark.Split(line.Text.TrimStart(' ').TrimStart('#', '%')))))
            .DefaultIfEmpty((Line: default, Mark: Separator.All[0], Names: []))
            .MaxBy(candidate => CountKnown(candidate.Names, LineColumns.All));

        if (columns is not null && CountKnown(names, LineColumns.Required) < LineColumns.Required.Count)
            return FromOption(opening.FirstOrDefault(line => !line.IsComment && CountNumbers(line) > 1, opening[0]), columns);
        if (CountKnown(names, LineColumns.All) > 1)
            return new(separator, names, LineColumns.Locate(names, header.Error), header.Number);

        throw titles.Count < opening.Count
            ? opening[titles.Count].Error("no header row names the columns of this table, and its lines are not HITRAN's 160-character records. "
                + $"Add a header row with the names {string.Join(", ", LineColumns.All)}, "
                + "or give the columns in their order with --columns local_iso_id,nu,sw,... and the gas with --gas-of-lines H2O.")
            : opening[0].Error("this is not a line list. Give HITRAN's 160-character records (.par), a HAPI table (.data), or a table with a header row.");
    }

    private static TableHeader FromOption(TextLine first, string columns)
    {
        var names = columns.Split(',');
        var positions = LineColumns.Locate(names, message => new($"{first.Path}: in --columns, {message}"));
        var separator = Separator.All.FirstOrDefault(mark => Fits(mark.Split(first.Text), names)) ?? throw first.Error(
            $"--columns names {names.Length} columns, but this row has {Separator.All.Max(mark => mark.Split(first.Text).Length)}. "
            + "Name every column in its order, with any name for those that are not needed.");
        return new(separator, names, positions, first.Number - 1);
    }

    /// <summary>Whether a row has a cell for each name. Spreadsheets add empty cells at the end of either.</summary>
    public static bool Fits(string[] cells, string[] names) =>
        cells.Skip(names.Length).All(string.IsNullOrWhiteSpace) && names.Skip(cells.Length).All(string.IsNullOrWhiteSpace);

    private static int CountKnown(string[] names, IReadOnlyList<string> known) => names.Select(LineColumns.Normalize).Intersect(known).Count();

    private static int CountNumbers(TextLine line) =>
        line.Text.Split(Boundaries, StringSplitOptions.RemoveEmptyEntries).Count(word => FortranNumber.Parse(word) is not null);
}
