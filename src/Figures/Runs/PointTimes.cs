namespace ThzRepro.Figures;

/// <summary>The seconds that the steps of one point took in one trial, on one thread.</summary>
internal readonly record struct StepTimes(double Draws, double Estimate, double Metric);

/// <summary>
/// How long the points of a run took. That differs from run to run, so it is shown but never written to a file.
/// Several threads may use it.
/// </summary>
internal sealed class PointTimes(Plan plan)
{
    // This many are enough for a median, and a long run needs no more memory.
    private const int MostTimesOfSeries = 1000;

    private readonly List<double>[] estimatesOfSeries = [.. plan.Experiment.Series.Select(_ => new List<double>())];
    private readonly List<double>[] designsOfSeries = [.. plan.Experiment.Series.Select(_ => new List<double>())];
    private readonly StepTimes[] means = new StepTimes[plan.Points.Count];
    private readonly int[] counts = new int[plan.Points.Count];

    public void Add(int point, StepTimes times)
    {
        lock (counts)
        {
            // The first trial also loads and compiles code, so the second replaces it.
            counts[point]++;
            var share = 1.0 / Math.Max(1, counts[point] - 1);
            var mean = means[point];
            means[point] = new StepTimes(
                mean.Draws + share * (times.Draws - mean.Draws),
                mean.Estimate + share * (times.Estimate - mean.Estimate),
                mean.Metric + share * (times.Metric - mean.Metric)
            );

            var ofSeries = estimatesOfSeries[point / plan.SweepLength];
            if (plan.Points[point].Estimates && ofSeries.Count < MostTimesOfSeries)
                ofSeries.Add(times.Estimate);

            // The metric asks for the design, so its time includes the design's.
            var designs = designsOfSeries[point / plan.SweepLength];
            if (designs.Count < MostTimesOfSeries)
                designs.Add(times.Metric);
        }
    }

    /// <summary>A point's mean times so far. They are 0 if it has not been computed.</summary>
    public StepTimes MeanOf(int point)
    {
        lock (counts)
            return means[point];
    }

    /// <summary>Each series' medians in words, or null if nothing was timed.</summary>
    public string? Describe()
    {
        var names = new Layout(plan).SeriesNames;
        var allSeries = Enumerable.Range(0, names.Count).Where(series => !TakesTurns(series)).ToList();
        var estimates = allSeries
            .Where(series => estimatesOfSeries[series].Count > 0 && !IsAboutDesign(series))
            .Select(series => $"{names[series]}: {AsDuration(Median(estimatesOfSeries[series]))}")
            .ToList();
        var designs = allSeries
            .Where(series => designsOfSeries[series].Count > 0 && IsAboutDesign(series))
            .Select(series => $"{names[series]}: {DescribeDesign(series)}")
            .ToList();

        var sentences = new List<string>();
        if (estimates.Count > 0)
            sentences.Add($"median time for each estimate, on one thread: {string.Join("; ", estimates)}.");
        if (designs.Count > 0)
        {
            var start = sentences.Count == 0 ? "median" : "Median";
            sentences.Add(
                $"{start} time for each design with its metric, on one thread: {string.Join("; ", designs)}."
            );
        }

        if (sentences.Count == 0)
            return null;
        var canBeTimed = allSeries.Count(series => plan.Experiment.Series[series].IsEstimator || IsAboutDesign(series));
        if (estimates.Count + designs.Count < canBeTimed)
            sentences.Add("The other series were stored, and --fresh times them too.");
        return string.Join(' ', sentences);
    }

    // A Python program runs its functions one at a time, so their times would include the wait for the other threads.
    private bool TakesTurns(int series)
    {
        var parts = plan.Points[series * plan.SweepLength].OwnParts;
        return plan.Experiment.CodeHashes.Any(code => code.Hash == ICodeHost.NoHash && parts.Contains(code.Name));
    }

    // Such a series is named after its design, so the time of its estimator alone would be taken for the design's.
    private bool IsAboutDesign(int series)
    {
        var point = plan.Points[series * plan.SweepLength];
        var choosesDesign = point.Series.Settings.Any(own => own.Setting.Key == "design");
        var design = Setting.Named("design").Read(point.Configuration);
        return plan.Experiment.UsesDesign && (choosesDesign || point.OwnParts.Contains(design));
    }

    private string DescribeDesign(int series)
    {
        var design = AsDuration(Median(designsOfSeries[series]));
        var estimates = estimatesOfSeries[series];
        return estimates.Count == 0 ? design : $"{design}, after {AsDuration(Median(estimates))} for the estimate";
    }

    // The first calls also load code, which the median leaves out.
    private static double Median(List<double> seconds) => seconds.Order().ElementAt((seconds.Count - 1) / 2);

    private static string AsDuration(double seconds) =>
        seconds switch
        {
            < 0.001 => FormattableString.Invariant($"{1000 * seconds:F2} ms"),
            < 0.01 => FormattableString.Invariant($"{1000 * seconds:F1} ms"),
            < 1 => FormattableString.Invariant($"{1000 * seconds:F0} ms"),
            _ => FormattableString.Invariant($"{seconds:F1} s"),
        };
}
