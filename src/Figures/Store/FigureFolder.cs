namespace ThzRepro.Figures;

/// <summary>
/// The folder OUT/trials/NAME, which has a folder for each batch of a figure's trials, and a record of each shard that
/// has run into it.
/// </summary>
internal sealed record FigureFolder(string OutFolder, string Figure)
{
    private const string TrialsFolder = "trials";
    private const string RecordPrefix = "shard-";

    // This file names the record that was written last. Time stamps would not survive a copy of the folder.
    private const string LatestFile = "latest";

    public string Location => Path.Combine(OutFolder, TrialsFolder, Figure);

    private string ManifestPath => Path.Combine(OutFolder, Figure + ".json");

    /// <summary>The folders of all figures that have run into an output folder.</summary>
    public static IReadOnlyList<FigureFolder> AllIn(string outFolder) =>
        [
            .. Subfolders(Path.Combine(outFolder, TrialsFolder))
                .Select(path => new FigureFolder(outFolder, Path.GetFileName(path))),
        ];

    public bool IsSameAs(FigureFolder other) => Path.GetFullPath(other.Location) == Path.GetFullPath(Location);

    /// <summary>The files of one kind that lie beside the batches.</summary>
    public string[] FilesWith(string extension) =>
        Directory.Exists(Location) ? Directory.GetFiles(Location, "*" + extension) : [];

    /// <summary>The latest <see cref="RunStamp"/> of any file in the folder.</summary>
    public long LatestStamp()
    {
        var files = Subfolders(Location).SelectMany(Directory.GetFiles).Concat(FilesWith(Replacements.Extension));
        return files.Select(RunStamp.Of).DefaultIfEmpty().Max();
    }

    /// <summary>The present time, but later than all that is here, even if another machine's clock is ahead.</summary>
    public long NextStamp() => Math.Max(DateTime.UtcNow.Ticks, LatestStamp() + 1);

    /// <summary>Writes down what a shard was asked for. It becomes the folder's latest run.</summary>
    public void Record(FigureSpec spec, Plan plan, Shard shard, FirstTrial first)
    {
        var json = Recipe.Write(spec, plan, Identity.Version);
        OutsideParts.WritePaths(json, spec);
        json["code"] = Identity.Code;
        json["shard"] = shard.ToString();
        if (first.Values.Count > 0)
            (first with { Stamp = NextStamp() }).AddTo(json);

        var name = FormattableString.Invariant($"{RecordPrefix}{shard.Index}-of-{shard.Count}.json");
        AtomicFile.Write(Path.Combine(Location, name), JsonText.Write(json));
        AtomicFile.Write(Path.Combine(Location, LatestFile), name);
    }

    /// <summary>The records of the folder's runs, latest first. If there are none, a manifest stands for one.</summary>
    /// <exception cref="BadInputException">A record is damaged.</exception>
    public IReadOnlyList<RunRecord> ReadRecords()
    {
        var latest = LatestRecordName();
        var latestFirst = RecordPaths()
            .OrderByDescending(path => Path.GetFileName(path) == latest)
            .ThenByDescending(File.GetLastWriteTimeUtc)
            .ToList();
        if (latestFirst.Count > 0)
            return [.. latestFirst.Select(RunRecord.Read)];

        // No trials lie behind a manifest of times.
        return ReadThoseThatOpen([ManifestPath]).FindAll(record => !record.Spec.Experiment.Metric.Traits.IsTimed);
    }

    /// <summary>The first trial of the folder's latest run, as far as its record can be read.</summary>
    public FirstTrial ReadLatestFirstTrial()
    {
        var latest = LatestRecordName();
        var path = RecordPaths().FirstOrDefault(path => Path.GetFileName(path) == latest);
        try
        {
            return path is null ? FirstTrial.Unknown : FirstTrial.Read(path);
        }
        catch (BadInputException)
        {
            return FirstTrial.Unknown;
        }
    }

    /// <summary>The manifest of the figure's present results, or null if there is none that can be read.</summary>
    public RunRecord? ReadManifest() => ReadThoseThatOpen([ManifestPath]).FirstOrDefault();

    /// <summary>Every record and the manifest, as far as they can be read.</summary>
    public IReadOnlyList<RunRecord> ReadRecordsAndManifest() => ReadThoseThatOpen([.. RecordPaths(), ManifestPath]);

    /// <summary>
    /// What each batch holds. One of 0.1.0 is listed if a record, the manifest or the plan explains it.
    /// </summary>
    public IReadOnlyList<BatchContents> ReadBatches(Plan plan)
    {
        var batches = new List<BatchContents>();
        var unexplained = new HashSet<string>();
        foreach (var folder in Subfolders(Location))
        {
            if (BatchContents.Read(folder) is { } contents)
                batches.Add(contents);
            else
                unexplained.Add(Path.GetFileName(folder));
        }

        if (unexplained.Count > 0)
            batches.AddRange(FirstReleaseBatches.Candidates(this, plan).Where(batch => unexplained.Remove(batch.Key)));
        return batches;
    }

    /// <summary>
    /// Gives each batch of 0.1.0 its points.json, since this run may replace the record that explains it.
    /// </summary>
    public IReadOnlyList<BatchContents> AdoptBatches(Plan plan)
    {
        var batches = ReadBatches(plan);
        foreach (var batch in batches.Where(batch => batch.Corrections == 0))
            batch.Write(Location);
        return batches;
    }

    /// <summary>
    /// Copies from another folder the batches that have a point of the plan, and all that says whether they are stale.
    /// That folder is only read.
    /// </summary>
    public void Import(FigureFolder source, Plan plan)
    {
        if (IsSameAs(source))
            return;

        // These come first, so that a stop cannot leave stale trials without them.
        foreach (var path in source.FilesWith(Replacements.Extension).Concat(source.FilesWith(InputNotes.Extension)))
            CopyIfLonger(path, Path.Combine(Location, Path.GetFileName(path)));

        var wanted = PointKeys.Of(plan).ToHashSet();
        foreach (var batch in source.ReadBatches(plan).Where(batch => batch.Points.Any(wanted.Contains)))
        {
            batch.Write(Location);
            foreach (var path in InputFile.ListFolder(Path.Combine(source.Location, batch.Key)))
            {
                if (path.EndsWith(TrialBatch.Extension, StringComparison.Ordinal) || CheckedColumns.IsItsFile(path))
                    CopyIfLonger(path, Path.Combine(Location, batch.Key, Path.GetFileName(path)));
            }
        }
    }

    // A batch's files have unique names and only ever grow, so the longer of two copies has all that the other has.
    private static void CopyIfLonger(string from, string to)
    {
        if (File.Exists(to) && new FileInfo(to).Length >= new FileInfo(from).Length)
            return;
        using var input = new FileStream(from, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        AtomicFile.Write(to, input.CopyTo);
    }

    private static List<RunRecord> ReadThoseThatOpen(IEnumerable<string> paths)
    {
        var records = new List<RunRecord>();
        foreach (var path in paths.Where(File.Exists))
        {
            try
            {
                records.Add(RunRecord.Read(path));
            }
            catch (BadInputException)
            {
                // The file is damaged, or its figure has a user's own method. Either way it explains no batch.
            }
        }

        return records;
    }

    private static IEnumerable<string> Subfolders(string folder) =>
        Directory.Exists(folder) ? Directory.GetDirectories(folder).Order(StringComparer.Ordinal) : [];

    private string LatestRecordName()
    {
        var path = Path.Combine(Location, LatestFile);
        return File.Exists(path) ? File.ReadAllText(path) : "";
    }

    private IEnumerable<string> RecordPaths() =>
        Directory.Exists(Location)
            ? Directory.GetFiles(Location, RecordPrefix + "*.json").Order(StringComparer.Ordinal)
            : [];
}
