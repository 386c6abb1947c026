namespace ThzRepro.Figures;

/// <summary>
/// The finished trials of one plan, gathered point by point from the batches in its folder. Resuming, more trials,
/// more series, redrawing, shards and merging all go through it. Several threads may use it.
/// </summary>
internal sealed class TrialStore : IDisposable
{
    private readonly FigureFolder folder;
    private readonly Plan plan;
    private readonly string?[] pointKeys;
    private readonly Shard shard;
    private readonly Replacements replacements;
    private readonly InputNotes inputs;

    // The added code of each point.
    private readonly AddedPart[][] codeOfPoint;
    private readonly Lock gate = new();

    // Every batch that is open, by the name of its folder.
    private readonly Dictionary<string, TrialBatch> batches = [];

    // What the trials are read from.
    private readonly List<StoredColumns> sources = [];
    private readonly List<(BatchContents Contents, StoredColumns Stored)> fromOtherCode = [];

    // The batch that new samples of these points go into, by the points' indices.
    private readonly Dictionary<IReadOnlyList<int>, TrialBatch> targets = [];

    // Times, and the samples of a user's own method, last only as long as the run.
    private DirectoryInfo? temporaryFolder;

    // It is taken with the first new sample, and so is later than all that this run has replaced.
    private long? ownStamp;

    /// <summary>Opens the store. With <paramref name="fresh"/>, it replaces all that is there of the shard.</summary>
    public TrialStore(FigureFolder folder, Plan plan, AddedParts? added = null, Shard? shard = null, bool fresh = false)
    {
        this.folder = folder;
        this.plan = plan;
        this.shard = shard ?? Shard.Whole;
        added ??= AddedParts.None;
        pointKeys = PointKeys.Of(plan);
        codeOfPoint = [.. Enumerable.Range(0, pointKeys.Length).Select(point => added.In(plan, point).ToArray())];
        replacements = new(pointKeys, [folder]);
        inputs = new(folder, [.. codeOfPoint.SelectMany(code => code).Distinct()]);
        var stored = folder.AdoptBatches(plan);
        if (fresh)
            Replace(Enumerable.Range(0, pointKeys.Length));
        foreach (var contents in fresh ? [] : stored)
            Load(contents);
    }

    /// <summary>The batches that other code wrote. None of their samples is used until it is accepted.</summary>
    public IReadOnlyList<(BatchContents Contents, StoredColumns Stored)> FromOtherCode => fromOtherCode;

    public int DamagedRecords => batches.Values.Sum(batch => batch.DamagedRecords);

    public IEnumerable<string> UnreadableFiles => batches.Values.SelectMany(batch => batch.UnreadableFiles);

    /// <summary>Starts to use columns that other code wrote.</summary>
    public void Accept(StoredColumns columns)
    {
        lock (gate)
            sources.Add(columns);
    }

    /// <summary>Whether a point has added code, all of which was given to this command.</summary>
    public bool CanRunAddedCode(int point) =>
        codeOfPoint[point].Length > 0 && !Array.Exists(codeOfPoint[point], part => part.IsAbsent);

    /// <summary>A file that these points' code opened in one of these runs and that has changed, or null.</summary>
    public string? ChangedInput(IEnumerable<int> points, IReadOnlySet<long> runs)
    {
        var parts = points.SelectMany(point => codeOfPoint[point]).Distinct();
        return parts.Select(part => inputs.ChangedFile(part, runs)).FirstOrDefault(file => file is not null);
    }

    /// <summary>Gives up for good what is stored of these points, in all trials of the shard.</summary>
    public void Replace(IEnumerable<int> points)
    {
        lock (gate)
            replacements.Add(folder, points, shard, folder.NextStamp());
    }

    /// <summary>Whether a batch has a sample that has not been replaced.</summary>
    public bool IsCurrent(StoredColumns source, int point, int trial)
    {
        if (!source.Batch.Has(trial))
            return false;

        // This code would give the same again. So a short run with --fresh costs a long run none of its trials.
        var cannotBeStale = source.IsFromThisCode && codeOfPoint[point].Length == 0;
        return cannotBeStale || !replacements.Overrule(point, trial, source.Batch.FileOf(trial).Stamp);
    }

    /// <summary>Whether a stored sample of this trial has been replaced.</summary>
    public bool WasReplaced(int trial) =>
        SourcesOf(trial).Any(source => source.Columns.Any(column => !IsCurrent(source, column.Point, trial)));

    /// <summary>The points for which a trial has no sample yet.</summary>
    public TrialPart Missing(int trial)
    {
        var isStored = new bool[pointKeys.Length];
        lock (gate)
        {
            foreach (var source in sources.Where(source => source.Batch.Has(trial)))
            {
                foreach (var column in source.Columns)
                    isStored[column.Point] |= IsCurrent(source, column.Point, trial);
            }
        }

        return new(trial, Enumerable.Range(0, isStored.Length).Where(point => !isStored[point]).ToValueList());
    }

    /// <summary>Stores new samples. The array has a place for every point, of which only the part's are read.</summary>
    public void Add(TrialPart part, Sample[] samples)
    {
        lock (gate)
        {
            ownStamp ??= folder.NextStamp();
            inputs.Update(ownStamp.Value);
            foreach (var group in part.Points.GroupBy(point => pointKeys[point] is null))
            {
                var points = group.ToValueList();
                TargetFor(points).Add(part.Trial, [.. points.Select(point => samples[point])], ownStamp.Value);
            }
        }
    }

    /// <summary>
    /// The trials in order, each read when it is asked for. Each point must have its count of them. Beyond that its
    /// samples are empty, even if some are stored.
    /// </summary>
    public IEnumerable<Sample[]> ReadAll(IReadOnlyList<int> counts) =>
        Enumerable.Range(0, counts.Max()).Select(trial => Read(trial, counts));

    /// <summary>One of those trials.</summary>
    public Sample[] Read(int trial, IReadOnlyList<int> counts)
    {
        Sample?[] samples = [.. counts.Select(count => trial < count ? (Sample?)null : new Sample(0, 0))];
        lock (gate)
        {
            foreach (var source in SourcesOf(trial))
            {
                Sample[]? record = null;
                foreach (var (point, column) in source.Columns)
                {
                    if (samples[point] is not null || !IsCurrent(source, point, trial))
                        continue;
                    record ??= source.Batch.Read(trial);
                    samples[point] = record[column];
                }
            }
        }

        return Array.ConvertAll(samples, sample =>
            sample ?? throw new InvalidOperationException($"Trial {trial} is not whole.")
        );
    }

    /// <summary>The file that a sample is read from, or null if the sample is missing.</summary>
    public string? FileOf(SamplePlace place)
    {
        lock (gate)
            return Find(place)?.Batch.FileOf(place.Trial).Path;
    }

    /// <summary>One sample, which must not be missing.</summary>
    public Sample Read(SamplePlace place)
    {
        lock (gate)
        {
            var (batch, column) = Find(place)!.Value;
            return batch.Read(place.Trial)[column];
        }
    }

    public void Dispose()
    {
        foreach (var batch in batches.Values)
            batch.Dispose();
        temporaryFolder?.Delete(recursive: true);
    }

    // Where several have a sample, this code's comes before other code's, and then a later run's before an earlier's.
    private IEnumerable<StoredColumns> SourcesOf(int trial) =>
        sources
            .Where(source => source.Batch.Has(trial))
            .OrderByDescending(source => (source.IsFromThisCode, source.Batch.FileOf(trial).Stamp));

    private (TrialBatch Batch, int Column)? Find(SamplePlace place)
    {
        foreach (var source in SourcesOf(place.Trial).Where(source => IsCurrent(source, place.Point, place.Trial)))
        {
            foreach (var (point, column) in source.Columns)
            {
                if (point == place.Point)
                    return (source.Batch, column);
            }
        }

        return null;
    }

    private void Load(BatchContents contents)
    {
        var columns = ColumnsOf(contents);
        if (columns.Count == 0)
            return;

        var batch = Open(folder.Location, contents.Key, contents.Points.Count);
        batch.Load();
        if (contents.IsFromThisCode)
            sources.Add(new(batch, columns, IsFromThisCode: true));
        else
            fromOtherCode.Add((contents, new(batch, columns, IsFromThisCode: false)));
    }

    private List<StoredColumn> ColumnsOf(BatchContents contents)
    {
        var columnOfKey = new Dictionary<string, int>();
        foreach (var (column, key) in contents.Points.Index())
            columnOfKey.TryAdd(key, column);

        var columns = new List<StoredColumn>();
        foreach (var (point, key) in pointKeys.Index())
        {
            if (key is not null && columnOfKey.TryGetValue(key, out var column))
                columns.Add(new(point, column));
        }

        return columns;
    }

    private TrialBatch TargetFor(IReadOnlyList<int> points)
    {
        if (targets.TryGetValue(points, out var known))
            return known;

        var batch = pointKeys[points[0]] is null ? OpenTemporary(points.Count) : OpenLasting(points);
        targets[points] = batch;
        var columns = points.Select((point, column) => new StoredColumn(point, column));
        sources.Add(new(batch, [.. columns], IsFromThisCode: true));
        return batch;
    }

    private TrialBatch OpenLasting(IReadOnlyList<int> points)
    {
        var contents = BatchContents.ForThisCode([.. points.Select(point => pointKeys[point]!)]);
        contents.Write(folder.Location);
        return batches.GetValueOrDefault(contents.Key) ?? Open(folder.Location, contents.Key, points.Count);
    }

    private TrialBatch OpenTemporary(int points)
    {
        temporaryFolder ??= Directory.CreateTempSubdirectory("thzrepro-");
        return Open(temporaryFolder.FullName, Guid.NewGuid().ToString("N"), points);
    }

    private TrialBatch Open(string parent, string key, int points)
    {
        batches[key] = new TrialBatch(Path.Combine(parent, key), points, plan.Experiment.Trials);
        return batches[key];
    }
}
