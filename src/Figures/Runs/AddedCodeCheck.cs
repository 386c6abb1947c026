namespace ThzRepro.Figures;

/// <summary>
/// Checks the stored trials of added code, in every run. No hash can cover all that such code depends on. So a series
/// is replaced if a file that its code opened has changed, or if a sample of it now gives other numbers.
/// </summary>
internal sealed class AddedCodeCheck(string figure, Plan plan, TrialStore store, TrialPool pool, Reporter reporter)
{
    private IReadOnlyList<string> SeriesNames => field ??= new Layout(plan).SeriesNames;

    /// <summary>Whether it has replaced a series.</summary>
    public bool HasReplaced { get; private set; }

    /// <summary>Whether it has kept trials that it could not check.</summary>
    public bool HasDoubts { get; private set; }

    /// <summary>Checks these trials, and replaces each series that is stale.</summary>
    public void Run(IReadOnlyList<int> trials)
    {
        // A merge may lack the code. It compares the shards' first trials instead.
        var points = Enumerable.Range(0, plan.Points.Count).Where(store.CanRunAddedCode);
        foreach (var series in points.GroupBy(point => point / plan.SweepLength))
            Check(SeriesNames[series.Key], [.. series], trials);
    }

    /// <summary>Computes trial 0 of these points. It does so twice, to find the values that vary.</summary>
    public Dictionary<int, double> FirstValues(IEnumerable<int> points)
    {
        var places = points.Select(point => new SamplePlace(Trial: 0, point)).ToList();
        var first = pool.Recompute(figure, plan, places);
        var second = pool.Recompute(figure, plan, places);
        return places.ToDictionary(
            place => place.Point,
            place => StoreCheck.Agree(first[place], second[place]) ? first[place].Ratio : double.NaN
        );
    }

    private void Check(string name, List<int> points, IReadOnlyList<int> trials)
    {
        var (sample, runs) = ChooseSample(points, trials);
        if (store.ChangedInput(points, runs) is { } file)
        {
            Replace(name, points, $"{file} has changed");
            return;
        }

        var computed = pool.Recompute(figure, plan, sample);
        var differing = sample.Where(place => !StoreCheck.Agree(store.Read(place), computed[place])).ToList();
        if (differing.Count == 0)
            return;

        // Replacing such a series in each run would leave no way to go on after a stop.
        var again = pool.Recompute(figure, plan, differing);
        if (differing.Any(place => !StoreCheck.Agree(again[place], computed[place])))
        {
            reporter.Warn(
                $"{figure}: the stored trials of \"{name}\" may be stale. They cannot be checked, since its code gives "
                    + "other numbers in each call. Seed its generators, or give --fresh after each change."
            );
            HasDoubts = true;
            return;
        }

        Replace(name, points, "its code now gives other numbers");
    }

    private void Replace(string name, List<int> points, string reason)
    {
        store.Replace(points);
        HasReplaced = true;
        reporter.Say($"{figure}: the stored trials of \"{name}\" are replaced, since {reason}.");
    }

    // The sample has each point, and something from each run, since any of them may have had other weights.
    private (List<SamplePlace> Sample, HashSet<long> Runs) ChooseSample(List<int> points, IReadOnlyList<int> trials)
    {
        var sample = new HashSet<SamplePlace>();
        var placeOfRun = new Dictionary<string, SamplePlace>();
        var count = Math.Max(points.Count, StoreCheck.LeastSamplesPerSeries);
        foreach (var (position, point) in points.Index())
        {
            var stored = new List<SamplePlace>();
            foreach (var place in trials.Select(trial => new SamplePlace(trial, point)))
            {
                if (store.FileOf(place) is not { } file)
                    continue;
                stored.Add(place);
                placeOfRun.TryAdd(file, place);
            }

            for (var index = position; index < count && stored.Count > 0; index += points.Count)
                sample.Add(stored[(int)((long)index * stored.Count / count)]);

            // An error rate may be 0 in most trials, whatever the weights are.
            var isEnd = point == points[0] || point == points[^1];
            if (isEnd && stored.Count > 0)
                sample.Add(stored.Take(StoreCheck.MostTrialsSearched).MaxBy(place => store.Read(place).Ratio));
        }

        sample.UnionWith(placeOfRun.Values);
        return ([.. sample], [.. placeOfRun.Keys.Select(RunStamp.Of)]);
    }
}
