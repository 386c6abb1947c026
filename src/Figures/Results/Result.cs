namespace ThzRepro.Figures;

/// <summary>A figure whose trials are all there.</summary>
internal sealed class Result(FigureSpec spec, Plan plan, IEnumerable<Sample[]> trials, string version)
{
    /// <summary>What a run, a manifest and a citation say of the metric time.</summary>
    public const string TimeRemark =
        "These times are not reproducible: they depend on the machine and on its load. Each is a median on one thread, "
        + "after a warm-up.";

    public FigureSpec Spec { get; } = spec;

    public Plan Plan { get; } = plan;

    /// <summary>The trials in order, read afresh each time. A point's samples beyond its count mean nothing.</summary>
    public IEnumerable<Sample[]> Trials { get; } = trials;

    /// <summary>How many of the first trials each point has. Only a precision makes them differ.</summary>
    public IReadOnlyList<int> Counts { get; init; } = TrialSchedule.Fixed(plan, plan.Experiment.Trials).Counts;

    /// <summary>The version that computed the trials.</summary>
    public string Version { get; } = version;

    public Layout Layout { get; } = new(plan);

    public PlanSummary Summary => field ??= new(Plan, Trials, Counts);

    public IReadOnlyList<Interval> Points => field ??= Summary.Points();

    public bool IsTimed => Plan.Experiment.Metric.Traits.IsTimed;

    /// <summary>The word for what a point makes of its trials.</summary>
    public string Average => IsTimed ? "median" : "mean";

    /// <summary>The number of points that a few trials carry.</summary>
    public int FlaggedPoints => Points.Count(point => point.RestsOnFewTrials);

    /// <summary>What a run says of the flagged points, or null if there are none.</summary>
    public string? FewTrialsRemark =>
        FlaggedPoints == 0
            ? null
            : $"{Spec.Name}: a few trials carry the {Average} at {FlaggedPoints} of {Points.Count} points, so the "
                + $"true values may lie far outside their intervals. The column {ResultTable.FlagColumn} and the plot "
                + "mark them. More trials may settle them.";

    /// <summary>What a run says of the points of a bound that does not exist, or null if there are none.</summary>
    public string? MissingBoundRemark
    {
        get
        {
            var missing = Enumerable.Range(0, Points.Count).Where(IsMissingBound).ToList();
            if (missing is not [var first, ..])
                return null;

            var series = missing.Select(point => $"\"{Layout.SeriesNames[point / Plan.SweepLength]}\"").Distinct();
            var failed = Trials.Take(Counts[first]).Count(samples => double.IsNaN(samples[first].Value));
            var otherBound = Plan.Experiment.Metric.Traits.NeedsRays ? "" : ", or bcrlb, which knows the directions";
            return $"{Spec.Name}: there is no bound at {Plural.Of(missing.Count, "point")} of "
                + $"{string.Join(", ", series)}, so their cells are empty. The pilots cannot tell the rays' gains and "
                + $"directions apart, in {failed} of {Plural.Of(Counts[first], "trial")} at the first of them. "
                + $"Use more pilots or fewer rays{otherBound}.";
        }
    }

    /// <summary>What a run says of the points that have a precision, or null if there are none.</summary>
    public string? PrecisionRemark
    {
        get
        {
            var asked = Plan.Points.Zip(Points).Where(HasPrecisionAndValue).ToList();
            if (asked.Count == 0)
                return null;

            var reached = asked.Count(pair => TrialSchedule.Suffices(pair.Second, pair.First));
            var unit = Plan.Experiment.Metric.Scale == MetricScale.Logarithmic ? ", which is in decades," : "";
            var text = $"{reached} of {Plural.Of(asked.Count, "point")} reached the precision{unit} in {TrialRange}.";
            return reached == asked.Count ? text : $"{text} The others need more than --trials allows.";
        }
    }

    /// <summary>
    /// Whether every curve is exactly flat, so that the swept setting plays no part with these settings.
    /// </summary>
    public bool SweepIsIdle => Plan.SweepLength > 1 && Points.Chunk(Plan.SweepLength).All(IsFlat);

    /// <summary>The seed and the trial count, for small print.</summary>
    public string Provenance
    {
        get
        {
            var experiment = Plan.Experiment;
            var origin = $"{Identity.Product} {Version}, {Spec.Name}";
            if (!experiment.Metric.IsRandom)
                return $"{origin}, no random draws";
            var draws = FormattableString.Invariant($"{origin}, seed {experiment.Seed}, {TrialRange}{Repeats}");
            return IsTimed ? $"{draws}, medians, not reproducible" : draws;
        }
    }

    // For example "200 trials", or "40 to 200 trials".
    private string TrialRange
    {
        get
        {
            var most = Plural.Of(Counts.Max(), "trial");
            return Counts.Min() == Counts.Max() ? most : $"{NumberText.Of(Counts.Min())} to {most}";
        }
    }

    // The fewest channels that a series has in a file, if its trials repeat them or leave some out.
    private string Repeats
    {
        get
        {
            var fewest = Plan.Points.Min(point => point.ChannelCount);
            if (fewest > Counts.Max())
                return $" on the first of {fewest} channels";
            return fewest < Counts.Max() ? $" on {Plural.Of(fewest.Value, "channel")}" : "";
        }
    }

    /// <summary>
    /// How the SNR at a receive antenna relates to the paper's, for each channel in the figure. It is empty where there
    /// is no link.
    /// </summary>
    public string ReceivedSnr() => Figures.ReceivedSnr.Describe(Plan);

    private static bool HasPrecisionAndValue((Point Point, Interval Interval) pair) =>
        pair.Point.Precision is not null && !double.IsNaN(pair.Interval.Value);

    private bool IsMissingBound(int point) => Plan.Points[point].IsBound && double.IsNaN(Points[point].Value);

    private static bool IsFlat(Interval[] curve) =>
        curve.All(point => Math.Abs(point.Value - curve[0].Value) <= 1e-12 * Math.Abs(point.Value));
}
