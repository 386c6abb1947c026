using System.Globalization;
using CsvHelper;

namespace ThzRepro.Tests;

internal static class Table
{
    /// <summary>A column of CSV text, in all rows or in those of one method.</summary>
    public static double[] Column(string text, string name, string method = null)
    {
        using var csv = new CsvReader(new StringReader(text), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>().Where(row => method is null || (string)row["method"] == method)
            .Select(row => double.Parse((string)row[name], CultureInfo.InvariantCulture))];
    }
}
