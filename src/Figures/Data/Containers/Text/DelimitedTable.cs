namespace ThzRepro.Figures;

/// <summary>Reads the rows of a table with separators, such as HITRANonline's or a spreadsheet's export.</summary>
internal static class DelimitedTable
{
    /// <summary>The fields of each row that holds data.</summary>
    /// <exception cref="BadInputException">A row has an open quotation mark or the wrong number of cells.</exception>
    public static IEnumerable<LineFields> Read(string path, string text, TableHeader header)
    {
        // Line widths are fractions, so the first row already shows which decimal mark the table uses.
        bool? decimalComma = null;
        foreach (var (source, cells) in Rows(path, text, header))
        {
            decimalComma ??= HasDecimalCommas(cells, header);
            yield return new LineFields(source, column => CellIn(column, cells, header), decimalComma.Value);
        }
    }

    /// <summary>The cells of each row that holds data, with the row's place.</summary>
    /// <exception cref="BadInputException">A row has an open quotation mark or the wrong number of cells.</exception>
    public static IEnumerable<(TextLine Source, string[] Cells)> Rows(string path, string text, TableHeader header)
    {
        foreach (var (number, cells) in header.Separator.Rows(text, header.LinesAbove))
        {
            var source = new TextLine(path, number, Text: "");
            if (cells.Any(cell => cell.Contains('\n')))
                throw source.Error("a quotation mark opens here and does not close on this line. Close or remove it.");
            if (HoldsNoData(cells, header))
                continue;
            if (!TableHeader.Fits(cells, header.Names))
            {
                throw source.Error(
                    $"this row has {cells.Length} cells where {header.Names.Length} columns are named, "
                        + "so it is truncated or a cell contains the separator. Correct or remove this line."
                );
            }

            yield return (source, cells);
        }
    }

    private static string? CellIn(string column, string[] cells, TableHeader header) =>
        header.Positions.TryGetValue(column, out var position) ? cells[position] : null;

    // In a row without a point, the commas cannot be thousands separators.
    private static bool HasDecimalCommas(string[] cells, TableHeader header)
    {
        var numbers = header.Positions.Values.Select(position => cells[position]).ToList();
        var hasComma = numbers.Exists(number => number.Contains(','));
        var hasPoint = numbers.Exists(number => number.Contains('.'));
        return hasComma && !hasPoint;
    }

    private static bool HoldsNoData(string[] cells, TableHeader header)
    {
        if (cells.All(string.IsNullOrWhiteSpace) || IsComment(cells, header))
            return true;

        // Tables that were joined end to end repeat their header.
        return cells.SequenceEqual(header.Names);
    }

    private static bool IsComment(string[] cells, TableHeader header)
    {
        // A lone # at the start of a full row is a missing value.
        var firstCell = cells[0].Trim();
        var isMissingValue = firstCell == "#" && cells.Length == header.Names.Length;
        return firstCell.StartsWith('#') && !isMissingValue;
    }
}
