using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace ThzRepro.Figures;

/// <summary>NAME.csv: one row for each point, in UTF-8 with LF, whatever the culture.</summary>
internal static class ResultTable
{
    public static byte[] Write(Result result)
    {
        var (plan, layout) = (result.Plan, result.Layout);
        return Encoding.UTF8.GetBytes(Text(
            ["series", "method", .. layout.Columns.Select(column => column.Name), plan.Experiment.Metric.Column, "ci_low", "ci_high", "trials"],
            plan.Points.Zip(result.Points).Select((point, index) => (string[])
            [
                AsText(layout.SeriesNames[index / plan.SweepLength]),
                AsText(point.First.Series.Method.Name),
                .. layout.Columns.Select(column => column.Number(point.First) is var number && double.IsNaN(number) ? column.Word(point.First) : Require.Text(number)),
                Number(point.Second.Value),
                Number(point.Second.Low),
                Number(point.Second.High),
                Require.Text(plan.Experiment.Trials),
            ])));
    }

    public static string Text(string[] header, IEnumerable<string[]> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (var row in rows.Prepend(header))
        {
            Array.ForEach(row, csv.WriteField);
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    /// <summary>Six significant digits. What is not known is left empty.</summary>
    public static string Number(double value) => double.IsNaN(value) ? "" : (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);

    // A spreadsheet would run such a cell as a formula. CsvHelper's own guard cannot serve, since it would also spoil negative numbers.
    private static string AsText(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
