namespace ThzRepro.Figures;

/// <summary>Reads the rows of a table with separators: HITRANonline's custom output, or a spreadsheet's export.</summary>
internal static class DelimitedTable
{
    public static IEnumerable<LineFields> Read(string path, string text, TableHeader header)
    {
        bool? decimalComma = null;
        foreach (var (number, cells) in header.Separator.Rows(text, header.LinesAbove))
        {
            var source = new TextLine(path, number, "");
            if (cells.Any(cell => cell.Contains('\n')))
                throw source.Error("a quotation mark opens here and does not close on this line. Close or remove it.");
            if (HoldsNoData(cells, header))
                continue;
            if (!TableHeader.Fits(cells, header.Names))
            {
                throw source.Error($"this row has {cells.Length} cells where {header.Names.Length} columns are named, "
                    + "so it is truncated or a cell contains the separator. Correct or remove this line.");
            }

            // Widths are fractions, so every row shows its decimal mark. Commas in a row without a point cannot be thousands separators.
            decimalComma ??= Shows(',') && !Shows('.');
            yield return new(source, column => header.Positions.TryGetValue(column, out var position) ? cells[position] : null, decimalComma.Value);

            bool Shows(char mark) => header.Positions.Values.Any(position => cells[position].Contains(mark));
        }
    }

    // Joining tables end to end repeats their header.
    private static bool HoldsNoData(string[] cells, TableHeader header) =>
        cells.All(string.IsNullOrWhiteSpace) || IsComment(cells, header) || cells.SequenceEqual(header.Names);

    // A lone # at the start of a full row is a missing value.
    private static bool IsComment(string[] cells, TableHeader header) =>
        cells[0].Trim() is ['#', ..] and var first && (first != "#" || cells.Length != header.Names.Length);
}
