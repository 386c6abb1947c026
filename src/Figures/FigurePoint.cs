namespace ThzRepro.Figures;

/// <summary>One point of a figure: a row of its table.</summary>
public sealed record FigurePoint
{
    internal FigurePoint(string series, Point point, double x, Interval interval)
    {
        Series = series;
        Method = point.Series.Method;
        Scenario = point.Procedure.ScenarioForReplay;
        X = x;
        Value = interval.Value;
        Low = interval.Low;
        High = interval.High;
        RestsOnFewTrials = interval.RestsOnFewTrials;
    }

    /// <summary>The name of its series.</summary>
    public string Series { get; }

    /// <summary>The series' method.</summary>
    public Method Method { get; }

    /// <summary>All its settings.</summary>
    public Scenario Scenario { get; }

    /// <summary>Its place on the horizontal axis, in SI or dB. It is NaN if the swept value is a word.</summary>
    public double X { get; }

    /// <summary>The metric, as the table has it.</summary>
    public double Value { get; }

    /// <summary>The lower end of the 95 % interval, or NaN after one trial.</summary>
    public double Low { get; }

    /// <summary>The upper end of the 95 % interval, or NaN after one trial.</summary>
    public double High { get; }

    /// <summary>
    /// Whether a few trials carry the mean, as in the tail of an error rate. The true value may then lie far outside
    /// <see cref="Low"/> and <see cref="High"/>. It is false after one trial, which has no interval.
    /// </summary>
    public bool RestsOnFewTrials { get; }
}
