using MathNet.Numerics.Distributions;
using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>A value with its 95 % interval, whose ends are NaN after a single trial.</summary>
internal readonly record struct Interval(double Value, double Low, double High);

/// <summary>
/// Turns the trials' samples into points and differences between points, with delta-method intervals. It reads the trials in order and keeps
/// only sums, so neither memory nor the result depends on how they were computed.
/// </summary>
internal sealed class Summary
{
    private readonly Metric metric;
    private readonly IEnumerable<Sample[]> trials;
    private readonly Sample[] totals = [];

    /// <summary>The trials are read again for each call that needs their spread.</summary>
    public Summary(Metric metric, IEnumerable<Sample[]> trials)
    {
        (this.metric, this.trials) = (metric, trials);
        foreach (var samples in trials)
        {
            totals = Count++ == 0 ? new Sample[samples.Length] : totals;
            for (var point = 0; point < totals.Length; point++)
                totals[point] = new(totals[point].Value + samples[point].Value, totals[point].Weight + samples[point].Weight);
        }
    }

    public int Count { get; }

    /// <summary>Every point, in the metric's own unit.</summary>
    public IReadOnlyList<Interval> Points() => Contrasts(ValueList.Build(totals.Length, point => new[] { (point, 1.0) }))
        .Select((interval, point) => metric.Scale != Scale.Logarithmic ? interval : new(Mean(point), FromLog(point, interval.Low), FromLog(point, interval.High)))
        .ToValueList();

    /// <summary>
    /// Weighted sums of points, paired over the same draws. They are in dB or the metric's linear unit, or in decades for a logarithmic one.
    /// </summary>
    public IReadOnlyList<Interval> Contrasts(IReadOnlyList<(int Point, double Weight)[]> contrasts)
    {
        var squares = new double[contrasts.Count];
        foreach (var samples in trials)
        {
            for (var index = 0; index < squares.Length; index++)
            {
                var influence = 0.0;
                foreach (var (point, weight) in contrasts[index])
                    influence += weight * Influence(point, samples[point]);
                squares[index] += influence * influence;
            }
        }

        // Rounded like a printed table, which hides the last bits of the platform's functions.
        var quantile = !metric.IsRandom ? 0 : Count < 2 ? double.NaN : Math.Round(StudentT.InvCDF(0, 1, Math.Min(Count - 1, 2000), 0.975), 3) * Math.Sqrt(Count / (Count - 1.0));
        return contrasts.Select((terms, index) =>
        {
            double value = terms.Sum(term => term.Weight * Shown(term.Point)), halfWidth = quantile * Math.Sqrt(squares[index]);
            return new Interval(value, value - halfWidth, value + halfWidth);
        }).ToValueList();
    }

    private double PerDecade => metric.Scale == Scale.Decibels ? 10 : 1;

    private double Mean(int point) => totals[point].Value / totals[point].Weight;

    // A mean that has underflowed to zero stands at the smallest normal number, so that differences stay finite.
    private double Shown(int point) => metric.Scale == Scale.Linear ? Mean(point) : PerDecade * Log(Math.Max(Mean(point), 2.3e-308)) / Ln10;

    private double FromLog(int point, double decades) => Mean(point) * Exp((decades - Shown(point)) * Ln10);

    // How far one trial moves the point, to first order.
    private double Influence(int point, Sample sample) =>
        metric.Scale == Scale.Linear ? (sample.Value - Mean(point) * sample.Weight) / totals[point].Weight
        : totals[point].Value == 0 ? 0
        : PerDecade / Ln10 * (sample.Value / totals[point].Value - sample.Weight / totals[point].Weight);
}
