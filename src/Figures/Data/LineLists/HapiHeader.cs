using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The JSON file NAME.header, in which HAPI describes the records of NAME.data.</summary>
internal static partial class HapiHeader
{
    public const long MaxBytes = 1 << 20;

    private const string Extension = ".header";
    private const string TableExtension = ".data";

    private static readonly string[] DataExtensions = [TableExtension, ".par"];

    /// <summary>The file that holds the records: <paramref name="path"/> itself unless it is a header.</summary>
    /// <exception cref="BadInputException">A header has no file of records beside it.</exception>
    public static string DataFile(string path)
    {
        if (!HasExtension(path, Extension) || !File.Exists(path))
            return path;

        foreach (var extension in DataExtensions)
        {
            if (Beside(path, extension) is { } data)
                return data;
        }

        var table = Path.GetFileNameWithoutExtension(path);
        throw new BadInputException($"{path}: a HAPI header holds no lines. Put {table}.data beside it.");
    }

    /// <summary>The layout that the header beside a .data file gives it, or null if there is no header.</summary>
    /// <param name="dataFile">The file of records.</param>
    /// <param name="recordLength">The length of its first record.</param>
    /// <exception cref="BadInputException">The header is damaged, or lacks a column that we need.</exception>
    public static RecordLayout? Layout(string dataFile, int recordLength)
    {
        var path = HasExtension(dataFile, TableExtension) ? Beside(dataFile, Extension) : null;
        if (path is null)
            return null;

        var columns = ReadColumns(path);
        var ranges = StatedRanges(columns, recordLength) ?? PackedRanges(columns);
        var names = columns.Select(column => column.Name);
        var indices = LineColumns.Locate(names, message => new BadInputException($"{path}: {message}"));
        var fields = indices.ToDictionary(entry => entry.Key, entry => ranges[entry.Value]);
        var length = ranges.Max(range => range.End.Value);
        return new RecordLayout(fields, length);
    }

    // A header may state where each column starts, and so skip some. HAPI ignores that when it saves a table, and keeps
    // the old positions in the header. They are therefore used only if they fit the widths and the records.
    private static List<Range>? StatedRanges(List<Column> columns, int recordLength)
    {
        var ranges = new List<Range>();
        foreach (var column in columns)
        {
            if (column.Position is not { } start)
                return null;
            if (start < 0 || start > recordLength - column.Width)
                return null;
            ranges.Add(start..(start + column.Width));
        }

        var isPacked = columns.Sum(column => column.Width) == recordLength;
        return isPacked || AnyOverlap(ranges) ? null : ranges;
    }

    private static bool AnyOverlap(List<Range> ranges)
    {
        var inOrder = ranges.OrderBy(range => range.Start.Value).ToList();
        return inOrder.Zip(inOrder.Skip(1)).Any(pair => pair.First.End.Value > pair.Second.Start.Value);
    }

    private static List<Range> PackedRanges(List<Column> columns)
    {
        var ranges = new List<Range>();
        var start = 0;
        foreach (var column in columns)
        {
            ranges.Add(start..(start + column.Width));
            start += column.Width;
        }

        return ranges;
    }

    private static List<Column> ReadColumns(string path)
    {
        try
        {
            using var header = JsonDocument.Parse(TextFile.Read(path, MaxBytes));
            var names = header.RootElement.GetProperty("order").EnumerateArray();
            return [.. names.Select(name => ReadColumn(header.RootElement, name.GetString() ?? ""))];
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new BadInputException(
                $"{path}: this is not a HAPI header, which is JSON with an 'order' and a 'format' for each column. "
                    + "Fetch the table again, or remove the header if the records are standard ones."
            );
        }
    }

    private static Column ReadColumn(JsonElement header, string name)
    {
        var format = header.GetProperty("format").GetProperty(name).GetString() ?? "";
        var widthDigits = PrintfWidth().Match(format).Groups[1].Value;
        var width = int.Parse(widthDigits, CultureInfo.InvariantCulture);
        if (header.TryGetProperty("position", out var positions) && positions.TryGetProperty(name, out var position))
            return new(name, width, position.GetInt32());
        return new(name, width, Position: null);
    }

    private static bool HasExtension(string path, string extension) =>
        Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The file with the same name and this extension, or null if there is none.</summary>
    private static string? Beside(string path, string extension)
    {
        string[] spellings = [extension, extension.ToUpperInvariant()];
        return spellings.Select(spelling => Path.ChangeExtension(path, spelling)).FirstOrDefault(File.Exists);
    }

    // This finds the 12 in a format such as %12.6f.
    [GeneratedRegex(@"^%-?([0-9]{1,3})\D")]
    private static partial Regex PrintfWidth();

    private sealed record Column(string Name, int Width, int? Position);
}
