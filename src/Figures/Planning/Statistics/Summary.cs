using MathNet.Numerics.Distributions;
using static ThzRepro.PortableMath;

namespace ThzRepro.Figures;

/// <summary>
/// Turns the trials' samples into points and differences between points, with delta-method intervals. It reads the
/// trials in order and keeps only sums, so neither memory nor the result depends on how they were computed.
/// </summary>
internal sealed class Summary
{
    private readonly Metric metric;
    private readonly IEnumerable<Sample[]> trials;
    private readonly Sample[] totals = [];

    /// <summary>The trials are read again for each call that needs their spread.</summary>
    public Summary(Metric metric, IEnumerable<Sample[]> trials)
    {
        this.metric = metric;
        this.trials = trials;
        foreach (var samples in trials)
        {
            if (Count == 0)
                totals = new Sample[samples.Length];
            for (var point = 0; point < totals.Length; point++)
            {
                var total = totals[point];
                totals[point] = new(total.Value + samples[point].Value, total.Weight + samples[point].Weight);
            }

            Count++;
        }
    }

    public int Count { get; }

    private double PerDecade => metric.Scale == MetricScale.Decibels ? 10 : 1;

    private IReadOnlyList<Interval> CheckedPoints => field ??= CheckPoints();

    /// <summary>Every point in the metric's own unit and range, flagged if a few trials carry it.</summary>
    public IReadOnlyList<Interval> Points() => CheckedPoints;

    /// <summary>
    /// Every point as the delta method gives it: never flagged, and free to leave the metric's range.
    /// </summary>
    public IReadOnlyList<Interval> UncheckedPoints()
    {
        var singlePoints = ValueList.Build(totals.Length, point => new[] { (point, 1.0) });
        var intervals = Intervals(singlePoints);
        return metric.Scale == MetricScale.Logarithmic ? intervals.Select(FromDecades).ToValueList() : intervals;
    }

    /// <summary>
    /// Weighted sums of points, paired over the same draws. They are in dB or the metric's linear unit, or in decades
    /// for a logarithmic one. A sum is flagged if any of its points is.
    /// </summary>
    public IReadOnlyList<Interval> Contrasts(IReadOnlyList<(int Point, double Weight)[]> contrasts)
    {
        return Intervals(contrasts).Zip(contrasts, WithFlag).ToValueList();

        Interval WithFlag(Interval interval, (int Point, double Weight)[] terms) =>
            interval with
            {
                RestsOnFewTrials = terms.Any(term => CheckedPoints[term.Point].RestsOnFewTrials),
            };
    }

    private IReadOnlyList<Interval> CheckPoints()
    {
        // An exact value needs no interval, and a single trial has none that could mislead.
        var intervals = UncheckedPoints();
        if (!metric.IsRandom || Count < 2)
            return intervals;

        var shares = new TrialShares[totals.Length];
        foreach (var samples in trials)
        {
            for (var point = 0; point < shares.Length; point++)
                shares[point] = shares[point].Add(samples[point].Value, totals[point].Value);
        }

        return ValueList.Build(totals.Length, point => Check(intervals[point], totals[point].Value, shares[point]));
    }

    private Interval Check(Interval interval, double total, TrialShares shares)
    {
        // More trials cannot give a value to a point that has none.
        if (double.IsNaN(total))
            return interval;

        // An interval that reaches impossible values shows that the approximation behind it has failed.
        var leavesRange = interval.Low < metric.Traits.Least || interval.High > metric.Traits.Most;
        var hasNoUsableTotal = total == 0 || !double.IsFinite(total);
        return interval with
        {
            Low = Math.Max(interval.Low, metric.Traits.Least),
            High = Math.Min(interval.High, metric.Traits.Most),
            RestsOnFewTrials = leavesRange || hasNoUsableTotal || shares.AreTooUneven(metric.Scale),
        };
    }

    private IReadOnlyList<Interval> Intervals(IReadOnlyList<(int Point, double Weight)[]> contrasts)
    {
        var spreads = new Spread[contrasts.Count];
        foreach (var samples in trials)
        {
            for (var index = 0; index < spreads.Length; index++)
            {
                var influence = 0.0;
                foreach (var (point, weight) in contrasts[index])
                    influence += weight * Influence(point, samples[point]);
                spreads[index] = spreads[index].Add(influence);
            }
        }

        var quantile = Quantile();
        return contrasts.Zip(spreads, Estimate).ToValueList();

        Interval Estimate((int Point, double Weight)[] terms, Spread spread)
        {
            var value = terms.Sum(term => term.Weight * Compared(term.Point));
            var halfWidth = quantile * spread.StandardError;
            var interval = new Interval(value, value - halfWidth, value + halfWidth);
            return terms.Length > 1 && metric.IsRandom ? spread.AllowForSkew(interval) : interval;
        }
    }

    // The number of standard errors in half an interval, with Bessel's correction.
    private double Quantile()
    {
        if (!metric.IsRandom)
            return 0;
        if (Count < 2)
            return double.NaN;

        // It is rounded like a printed table, which hides the last bits of the platform's functions.
        var degreesOfFreedom = Math.Min(Count - 1, 2000);
        var student = Math.Round(StudentT.InvCDF(0, 1, degreesOfFreedom, 0.975), 3);
        return student * Math.Sqrt(Count / (Count - 1.0));
    }

    private double Mean(int point)
    {
        var mean = totals[point].Value / totals[point].Weight;
        return metric.Traits.IsRootMeanSquare ? Math.Sqrt(mean) : mean;
    }

    // A point on the scale on which it is compared: as it is, in dB or in decades.
    private double Compared(int point)
    {
        if (metric.Scale == MetricScale.Linear)
            return Mean(point);
        return PerDecade * Log(Math.Max(Mean(point), TrialShares.SmallestValue)) / Ln10;
    }

    private Interval FromDecades(Interval decades, int point)
    {
        var mean = Mean(point);
        var low = mean * Exp((decades.Low - Compared(point)) * Ln10);
        var high = mean * Exp((decades.High - Compared(point)) * Ln10);
        return new Interval(mean, low, high);
    }

    // How far one trial moves the point, to first order.
    private double Influence(int point, Sample sample)
    {
        var total = totals[point];
        if (metric.Scale == MetricScale.Linear)
            return (sample.Value - Mean(point) * sample.Weight) / total.Weight;
        if (total.Value == 0)
            return 0;

        // A root moves by half as many decades as the mean under it.
        var ofMean = PerDecade / Ln10 * (sample.Value / total.Value - sample.Weight / total.Weight);
        return metric.Traits.IsRootMeanSquare ? ofMean / 2 : ofMean;
    }
}
