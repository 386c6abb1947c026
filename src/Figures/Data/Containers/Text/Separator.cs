using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace ThzRepro.Figures;

/// <summary>What stands between the cells of a table. A blank means any run of blanks and tabs.</summary>
internal sealed partial record Separator(char Mark)
{
    /// <summary>The comma and the blank come last, since they also occur inside cells.</summary>
    public static IReadOnlyList<Separator> All { get; } = [new('\t'), new(';'), new('|'), new(','), new(' ')];

    /// <summary>The cells of a single line.</summary>
    public string[] Split(string line)
    {
        var rows = Rows(line, skipLines: 0).Select(row => row.Cells);
        return rows.FirstOrDefault(defaultValue: []);
    }

    /// <summary>Each row with the number of the line on which it starts.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows(string text, int skipLines)
    {
        using var reader = new StringReader(Mark == ' ' ? WithSingleBlanks(text) : text);
        for (var i = 0; i < skipLines; i++)
            reader.ReadLine();

        // A stray quote is harmless in a column that we ignore, and is reported as a bad number in one that we read.
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Mark.ToString(),
            IgnoreBlankLines = false,
            BadDataFound = null,
            WhiteSpaceChars = [],
        };
        using var parser = new CsvParser(reader, configuration);
        var line = skipLines + 1;
        while (parser.Read())
        {
            yield return (line, parser.Record ?? []);

            // A row with a quoted cell can take several lines, so we ask the parser how far it is.
            line = skipLines + parser.RawRow + 1;
        }
    }

    private static string WithSingleBlanks(string text)
    {
        var withTrimmedLines = OuterBlanks().Replace(text, "");
        return InnerBlanks().Replace(withTrimmedLines, " ");
    }

    [GeneratedRegex(@"^[^\S\n]+|(?<=\S)[^\S\n]+$", RegexOptions.Multiline)]
    private static partial Regex OuterBlanks();

    [GeneratedRegex(@"[^\S\n]+")]
    private static partial Regex InnerBlanks();
}
