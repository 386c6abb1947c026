using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The JSON file NAME.header, in which HAPI describes the records of NAME.data.</summary>
internal static partial class HapiHeader
{
    public const long MaxBytes = 1 << 20;

    private const string Extension = ".header";
    private static readonly string[] DataExtensions = [".data", ".par"];

    /// <summary>The file that holds the records: <paramref name="path"/> itself unless it is a header.</summary>
    public static string DataFile(string path) =>
        !Path.GetExtension(path).Equals(Extension, StringComparison.OrdinalIgnoreCase) || !File.Exists(path)
            ? path
            : DataExtensions.Select(extension => Beside(path, extension)).FirstOrDefault(data => data is not null)
                ?? throw new BadInputException($"{path}: a HAPI header holds no lines. Put {Path.GetFileNameWithoutExtension(path)}.data beside it.");

    /// <summary>The layout that the header beside a .data file gives it, or null if there is no header.</summary>
    public static RecordLayout? Layout(string dataFile)
    {
        if (!Path.GetExtension(dataFile).Equals(DataExtensions[0], StringComparison.OrdinalIgnoreCase) || Beside(dataFile, Extension) is not { } path)
            return null;

        var columns = ReadColumns(path);
        var positions = LineColumns.Locate(columns.Select(column => column.Name), message => new($"{path}: {message}"));
        return new(positions.ToDictionary(entry => entry.Key, entry => Start(entry.Value)..Start(entry.Value + 1)), Start(columns.Length));

        int Start(int position) => columns.Take(position).Sum(column => column.Width);
    }

    private static (string Name, int Width)[] ReadColumns(string path)
    {
        try
        {
            using var header = JsonDocument.Parse(TextFile.Read(path, MaxBytes));
            var formats = header.RootElement.GetProperty("format");
            var names = header.RootElement.GetProperty("order").EnumerateArray().Select(name => name.GetString() ?? "");
            return [.. names.Select(name => (name, Width(formats.GetProperty(name).GetString() ?? "")))];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new BadInputException($"{path}: this is not a HAPI header, which is JSON with an 'order' and a 'format' for each column. "
                + "Fetch the table again, or remove the header if the records are standard ones.");
        }
    }

    private static int Width(string format) => int.Parse(PrintfWidth().Match(format).Groups[1].Value, CultureInfo.InvariantCulture);

    private static string? Beside(string path, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }.Select(spelling => Path.ChangeExtension(path, spelling)).FirstOrDefault(File.Exists);

    [GeneratedRegex(@"^%-?([0-9]{1,3})\D")]
    private static partial Regex PrintfWidth();
}
