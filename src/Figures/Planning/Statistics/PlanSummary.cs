namespace ThzRepro.Figures;

/// <summary>
/// The points and differences of a plan. It averages the trials as the settings say, and does not take trials that
/// repeat a file's channel for independent ones.
/// </summary>
internal sealed class PlanSummary
{
    // The period of a point whose trials all have channels of their own.
    private const int NoRepeats = 0;

    private readonly Plan plan;
    private readonly IEnumerable<Sample[]> trials;
    private readonly IReadOnlyList<int> counts;
    private readonly Dictionary<Grouping, Summary> summaries = [];

    /// <param name="plan">What the points are.</param>
    /// <param name="trials">The trials from 0 on, in order. They are read again when they are needed.</param>
    /// <param name="counts">How many of the first trials each point has, or null if each has all.</param>
    public PlanSummary(Plan plan, IEnumerable<Sample[]> trials, IReadOnlyList<int>? counts = null)
    {
        this.plan = plan;
        var averagesRatios = plan.Points.Any(point => point.AveragesRatios);
        this.trials = averagesRatios ? trials.Select(AsAveraged) : trials;
        this.counts = counts ?? ValueList.Build(plan.Points.Count, _ => plan.Experiment.Trials);
    }

    /// <inheritdoc cref="Summary.Points"/>
    public IReadOnlyList<Interval> Points() =>
        plan.Experiment.Metric.Traits.IsTimed ? Medians() : OfEachPoint(summary => summary.Points());

    /// <inheritdoc cref="Summary.UncheckedPoints"/>
    public IReadOnlyList<Interval> UncheckedPoints() => OfEachPoint(summary => summary.UncheckedPoints());

    /// <summary>The number of trials that all points of a sum have, and over which it is therefore paired.</summary>
    public int SharedTrials((int Point, double Weight)[] terms) => terms.Min(term => counts[term.Point]);

    /// <summary>
    /// Weighted sums of points, as <see cref="Summary.Contrasts"/> gives them. If a sum has points whose channels
    /// repeat differently, it gets the widest of their intervals.
    /// </summary>
    public IReadOnlyList<Interval> Contrasts(IReadOnlyList<(int Point, double Weight)[]> contrasts)
    {
        IEnumerable<Grouping> GroupingsOf((int Point, double Weight)[] terms) =>
            terms.Select(term => GroupingOf(term.Point, SharedTrials(terms)));

        var used = contrasts.SelectMany(GroupingsOf).Distinct();
        var byGrouping = used.ToDictionary(grouping => grouping, grouping => SummaryOf(grouping).Contrasts(contrasts));

        Interval Widest(int index)
        {
            var candidates = GroupingsOf(contrasts[index]).Select(grouping => byGrouping[grouping][index]).ToList();
            var widest = candidates.MaxBy(interval => interval.High - interval.Low);
            return widest with { RestsOnFewTrials = candidates.Any(interval => interval.RestsOnFewTrials) };
        }

        return ValueList.Build(contrasts.Count, Widest);
    }

    private IReadOnlyList<Interval> OfEachPoint(Func<Summary, IReadOnlyList<Interval>> intervalsOf)
    {
        var groupings = ValueList.Build(counts.Count, point => GroupingOf(point, counts[point]));
        var byGrouping = groupings.Distinct().ToDictionary(key => key, key => intervalsOf(SummaryOf(key)));
        return ValueList.Build(counts.Count, point => byGrouping[groupings[point]][point]);
    }

    // The system now and then interrupts an estimate. That moves a mean of times, but not their median.
    private IReadOnlyList<Interval> Medians()
    {
        var all = trials.Take(counts.Max()).ToList();

        Interval MedianOf(int point)
        {
            var (count, period) = GroupingOf(point, counts[point]);
            var values = all.Take(count).Select(samples => samples[point].Value);
            if (period == NoRepeats)
                return Median.Of(values);

            var byChannel = values.Index().GroupBy(trial => trial.Index % period, trial => trial.Item);
            return Median.Of(byChannel.Select(ofChannel => Median.Of(ofChannel).Value));
        }

        return ValueList.Build(counts.Count, MedianOf);
    }

    // One channel has no spread to measure. Its interval is about the noise alone, as a warning says.
    private Grouping GroupingOf(int point, int count)
    {
        var channels = plan.Points[point].ChannelCount ?? NoRepeats;
        return new(count, channels > 1 && channels < count ? channels : NoRepeats);
    }

    private Sample[] AsAveraged(Sample[] samples) =>
        [.. samples.Zip(plan.Points, (sample, point) => point.AveragesRatios ? new Sample(sample.Ratio) : sample)];

    private Summary SummaryOf(Grouping grouping)
    {
        if (!summaries.TryGetValue(grouping, out var summary))
        {
            var first = trials.Take(grouping.Count);
            var independent = grouping.Period == NoRepeats ? first : SumsByChannel(first, grouping.Period);
            summaries[grouping] = summary = new Summary(plan.Experiment.Metric, independent);
        }

        return summary;
    }

    // All trials of one channel count as a single trial, which has the sums of their values and of their weights.
    private static List<Sample[]> SumsByChannel(IEnumerable<Sample[]> trials, int period)
    {
        var sums = new List<Sample[]>();
        foreach (var (trial, samples) in trials.Index())
        {
            if (trial < period)
                sums.Add(samples);
            else
                sums[trial % period] = [.. sums[trial % period].Zip(samples, Sum)];
        }

        return sums;
    }

    private static Sample Sum(Sample first, Sample second) =>
        new(first.Value + second.Value, first.Weight + second.Weight);

    /// <summary>How many of the first trials are used, and after how many of them the channels start over.</summary>
    private readonly record struct Grouping(int Count, int Period);
}
