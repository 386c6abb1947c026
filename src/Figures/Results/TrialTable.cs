using System.Globalization;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>NAME.trials.csv: one row for each point and trial. It is written as the trials are read.</summary>
internal static class TrialTable
{
    public const string Extension = ".trials.csv";

    private const string DenominatorColumn = "denominator";

    /// <summary>One trial's value, in the unit of the metric's column.</summary>
    public static double ValueOf(Sample sample, Metric metric)
    {
        if (metric.Traits.IsRootMeanSquare)
            return Math.Sqrt(sample.Ratio);
        return metric.Scale == MetricScale.Decibels ? PortableMath.ToDecibels(sample.Ratio) : sample.Ratio;
    }

    public static void Write(Result result, Stream stream)
    {
        using var text = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            leaveOpen: true
        );
        ResultTable.WriteRows(text, Rows(result));
    }

    // A ratio of sums cannot be had from the trials' ratios alone, so its table also has their denominators.
    private static IEnumerable<string[]> Rows(Result result)
    {
        var metric = result.Plan.Experiment.Metric;
        var hasDenominators = result.Trials.First().Any(sample => sample.Weight != 1);
        string[] header = [.. ResultTable.PointHeader(result), "trial", metric.Column];
        yield return hasDenominators ? [.. header, DenominatorColumn] : header;

        var points = ValueList.Build(result.Plan.Points.Count, point => ResultTable.PointCells(result, point));
        foreach (var (trial, samples) in result.Trials.Index())
        {
            foreach (var (cells, sample, count) in points.Zip(samples, result.Counts))
            {
                if (trial >= count)
                    continue;

                string[] row = [.. cells, NumberText.Of(trial), Number(ValueOf(sample, metric))];
                yield return hasDenominators ? [.. row, Number(sample.Weight)] : row;
            }
        }
    }

    // Nine digits leave the table's six intact when the trials are averaged again.
    private static string Number(double value) =>
        double.IsNaN(value) ? "" : (value + 0.0).ToString("g9", CultureInfo.InvariantCulture);
}
