namespace ThzRepro.Figures;

/// <summary>
/// Decides which of the trials that other code stored may be used. It computes a sample of each series again. A series
/// whose sample differs is left out, and so is a point that a known correction has changed.
/// </summary>
internal sealed class StoreCheck(string figure, Plan plan, TrialStore store, TrialPool pool, Reporter reporter)
{
    // Each point of a series is checked in a trial of its own, and a short series in this many trials in all.
    public const int LeastSamplesPerSeries = 4;

    public const int MostTrialsSearched = 1000;

    // A later version may round differently, and still has the same numbers.
    private const double Tolerance = 1e-9;

    private readonly SortedSet<int> agreeing = [];
    private readonly SortedSet<int> differing = [];
    private readonly SortedDictionary<int, Correction> corrected = [];

    /// <summary>Whether it also says so when the stored trials agree.</summary>
    public bool ReportsAgreement { get; init; }

    /// <summary>Makes the store accept what passes, as far as these trials need it, and says what was found.</summary>
    public void Run(IReadOnlyList<int> trials)
    {
        foreach (var (contents, stored) in store.FromOtherCode)
        {
            var storedTrials = trials.Where(stored.Batch.Has).ToList();
            var needed = NeededColumns(stored, storedTrials);
            var uncorrected = needed.Where(column => !WasCorrected(column.Point, contents)).ToList();
            store.Accept(stored with { Columns = AgreeingColumns(stored.Batch, uncorrected, storedTrials) });
        }

        // A later run would take another sample, which might agree.
        if (differing.Count > 0)
            store.Replace(Enumerable.Range(0, plan.Points.Count).Where(point => differing.Contains(SeriesOf(point))));
        Report();
    }

    public static bool Agree(Sample stored, Sample computed) =>
        Agree(stored.Value, computed.Value) && Agree(stored.Weight, computed.Weight);

    private static bool Agree(double stored, double computed) =>
        stored.Equals(computed) || Math.Abs(stored - computed) <= Tolerance * Math.Abs(computed);

    // An edit that changes only rare trials is most likely to show in the most extreme one.
    private static int TrialWithLargestValue(TrialBatch batch, StoredColumn column, List<int> trials) =>
        trials.Take(MostTrialsSearched).MaxBy(trial => batch.Read(trial)[column.Column].Ratio);

    private static HashSet<(int Trial, StoredColumn Column)> ChooseSample(
        TrialBatch batch,
        List<StoredColumn> series,
        List<int> trials
    )
    {
        var sample = new HashSet<(int, StoredColumn)>();
        var count = Math.Max(series.Count, LeastSamplesPerSeries);
        for (var index = 0; index < count; index++)
        {
            var evenlySpread = (int)((long)index * trials.Count / count);
            sample.Add((trials[evenlySpread], series[index % series.Count]));
        }

        foreach (var end in new[] { series[0], series[^1] })
            sample.Add((TrialWithLargestValue(batch, end, trials), end));
        return sample;
    }

    private int SeriesOf(int point) => point / plan.SweepLength;

    private List<StoredColumn> NeededColumns(StoredColumns stored, List<int> storedTrials)
    {
        IEnumerable<int> UsefulIn(int trial) =>
            store.Missing(trial).Points.Where(point => store.IsCurrent(stored, point, trial));

        var missingPoints = storedTrials.SelectMany(UsefulIn).ToHashSet();
        return [.. stored.Columns.Where(column => missingPoints.Contains(column.Point))];
    }

    private bool WasCorrected(int index, BatchContents contents)
    {
        var point = plan.Points[index];
        var later = Corrections.All.Skip(contents.Corrections);
        if (later.FirstOrDefault(correction => correction.Changes(point)) is not { } found)
            return false;

        corrected[SeriesOf(index)] = found;
        return true;
    }

    private List<StoredColumn> AgreeingColumns(TrialBatch batch, List<StoredColumn> columns, List<int> trials)
    {
        var alreadyChecked = CheckedColumns.Read(batch.Folder);
        var toCheck = columns.Where(column => !alreadyChecked.Contains(column.Column)).ToList();
        if (toCheck.Count == 0)
            return columns;

        var failed = FindDifferingSeries(batch, toCheck, trials);
        var passed = columns.Where(column => !failed.Contains(SeriesOf(column.Point))).ToList();
        differing.UnionWith(failed);
        agreeing.UnionWith(toCheck.Select(column => SeriesOf(column.Point)).Except(failed));
        CheckedColumns.Write(batch.Folder, alreadyChecked.Union(passed.Select(column => column.Column)));
        return passed;
    }

    private HashSet<int> FindDifferingSeries(TrialBatch batch, List<StoredColumn> columns, List<int> trials)
    {
        var allSeries = columns.GroupBy(column => SeriesOf(column.Point));
        var sample = allSeries.SelectMany(series => ChooseSample(batch, [.. series], trials)).ToList();
        var computed = pool.Recompute(
            figure,
            plan,
            sample.Select(entry => new SamplePlace(entry.Trial, entry.Column.Point))
        );

        var failed = new HashSet<int>();
        foreach (var (trial, (point, column)) in sample)
        {
            if (!Agree(batch.Read(trial)[column], computed[new(trial, point)]))
                failed.Add(SeriesOf(point));
        }

        return failed;
    }

    private void Report()
    {
        var names = new Layout(plan).SeriesNames;
        string Quoted(IEnumerable<int> series) => string.Join(", ", series.Select(index => $"\"{names[index]}\""));

        if (agreeing.Count > 0 && ReportsAgreement)
            reporter.Say(
                $"{figure}: other code stored trials of {agreeing.Count} series, and a sample of each agrees."
            );
        if (differing.Count > 0)
            reporter.Say(
                $"{figure}: this code gives other numbers than were stored for {Quoted(differing)}. They are replaced."
            );
        foreach (var same in corrected.GroupBy(entry => entry.Value.Reason, entry => entry.Key))
            reporter.Warn(
                $"{figure}: the stored trials of {Quoted(same)} are replaced, since in them {same.Key}. "
                    + "CHANGELOG.md lists the corrected results."
            );
    }
}
