namespace ThzRepro.Figures;

/// <summary>
/// How many trials each point needs. A point without a precision needs all. One with a precision is looked at after
/// fixed numbers of trials, and stops at the first look that finds its interval narrow enough.
/// </summary>
/// <remarks>
/// A look reads only the trials before it, in their order. So threads, shards and interruptions change no count.
/// </remarks>
internal sealed class TrialSchedule
{
    // A short run often has too small a spread by chance. Stopping on that would give intervals that cover too rarely.
    public const int FirstLook = 40;

    // Each look has a quarter more trials than the one before.
    private const int GrowthDivisor = 4;

    private readonly Plan plan;
    private readonly int look;
    private readonly IReadOnlyList<bool> isOpen;

    private TrialSchedule(Plan plan, int look, IReadOnlyList<int> counts, IReadOnlyList<bool> isOpen)
    {
        this.plan = plan;
        this.look = look;
        this.isOpen = isOpen;
        Counts = counts;
    }

    /// <summary>For each point, the number of trials that it is known to need.</summary>
    public IReadOnlyList<int> Counts { get; }

    /// <summary>Whether no point can need more than its count.</summary>
    public bool IsFinal => !isOpen.Contains(true);

    /// <summary>The schedule up to the first look.</summary>
    public static TrialSchedule Start(Plan plan)
    {
        var most = plan.Experiment.Trials;
        var isOpen = plan.Points.Select(point => point.Precision is not null && FirstLook < most).ToValueList();
        return new(plan, FirstLook, isOpen.Select(open => open ? FirstLook : most).ToValueList(), isOpen);
    }

    /// <summary>The schedule that gives every point the same number of trials, whatever its precision.</summary>
    public static TrialSchedule Fixed(Plan plan, int trials)
    {
        var points = plan.Points.Count;
        return new(plan, trials, ValueList.Build(points, _ => trials), ValueList.Build(points, _ => false));
    }

    /// <summary>Whether an interval is as narrow as a point's precision asks, and can be trusted.</summary>
    public static bool Suffices(Interval interval, Point point) =>
        !interval.RestsOnFewTrials && HalfWidthOf(interval, point.Metric) <= point.Precision;

    /// <summary>Half of a point's interval, in the metric's unit, or in decades for a logarithmic one.</summary>
    public static double HalfWidthOf(Interval interval, Metric metric) =>
        metric.Scale == MetricScale.Logarithmic
            ? PortableMath.Log(interval.High / interval.Value) / PortableMath.Ln10
            : interval.High - interval.Value;

    /// <summary>The most trials that a point can come to need.</summary>
    public int MostFor(int point) => isOpen[point] ? plan.Experiment.Trials : Counts[point];

    /// <summary>The schedule up to the next look, given the trials in order with every point up to its count.</summary>
    public TrialSchedule Next(IEnumerable<Sample[]> trials)
    {
        var most = plan.Experiment.Trials;
        var nextLook = Math.Min(most, look + look / GrowthDivisor);
        var intervals = new PlanSummary(plan, trials, Fixed(plan, look).Counts).Points();

        var goesOn = ValueList.Build(Counts.Count, point => isOpen[point] && !MayStop(point, intervals[point]));
        var counts = ValueList.Build(Counts.Count, point => goesOn[point] ? nextLook : Counts[point]);
        return new(plan, nextLook, counts, goesOn.Select(open => open && nextLook < most).ToValueList());
    }

    // A file's channels may be in an order, such as that of a walk through a room, so its first ones are no fair
    // sample. And if it has only a few, they are a short run however often they are repeated.
    private bool MayStop(int index, Interval interval)
    {
        if (double.IsNaN(interval.Value))
            return true;

        var point = plan.Points[index];
        var hasFairSample = point.ChannelCount is not { } channels || channels == 1 || IsWithinLook(channels);
        return hasFairSample && Suffices(interval, point);
    }

    private bool IsWithinLook(int channels) => channels >= FirstLook && channels <= look;
}
