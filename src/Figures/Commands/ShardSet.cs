namespace ThzRepro.Figures;

/// <summary>The shards of one figure that a merge has found, in one or several folders.</summary>
/// <param name="Folders">The folders that have its trials.</param>
/// <param name="Records">The records of each folder's latest run.</param>
internal sealed record ShardSet(IReadOnlyList<FigureFolder> Folders, IReadOnlyList<RunRecord> Records)
{
    public FigureSpec Spec => Lead.Spec;

    /// <summary>One of the shards, which says how many there are.</summary>
    public Shard Shard => Lead.Shard;

    // Shards of this release ask for the corrected numbers, so they decide before those of an earlier one.
    private RunRecord Lead =>
        Records
            .OrderByDescending(record => record.Spec.Experiment.Trials)
            .ThenBy(record => record.Spec.Experiment.EarlierDefaults.Count)
            .ThenByDescending(record => record.Shard.Count)
            .First();

    private bool LacksShards =>
        Records.DistinctBy(record => record.Shard).Count() < Records.Min(record => record.Shard.Count);

    /// <summary>Finds the named figures, or all, and checks that the shards of each belong together.</summary>
    public static IReadOnlyList<ShardSet> Find(
        IReadOnlyList<string> outFolders,
        IReadOnlyList<string> figureNames,
        Reporter reporter
    )
    {
        var setsOfFolder = outFolders.Select(folder => SetsIn(folder, figureNames, reporter)).ToList();
        var figures = new List<ShardSet>();
        foreach (var same in setsOfFolder.SelectMany(sets => sets).GroupBy(set => set.Spec.Name))
        {
            var figure = new ShardSet(
                [.. same.SelectMany(set => set.Folders)],
                [.. same.SelectMany(set => set.Records)]
            );
            figure.CheckAlike(reporter);
            figures.Add(figure);
        }

        var absent = figureNames.Except(figures.Select(figure => figure.Spec.Name)).FirstOrDefault();
        if (absent is not null)
            throw new BadInputException($"No folder has shards of the figure {absent}.");

        // Whole figures may come from different folders. But parts of different figures mean a wrong folder.
        var contents = setsOfFolder.Select(sets => string.Join(", ", sets.Select(set => set.Spec.Name))).Distinct();
        if (figures.Count(figure => figure.LacksShards) > 1 && contents.ToList() is [var first, var second, ..])
            throw new BadInputException(
                $"The folders hold shards of different experiments: one has {first}, and another has {second}."
            );
        return figures;
    }

    /// <summary>The same shards, with the code and the files of channels that the command line gave.</summary>
    /// <exception cref="BadInputException">The code is not that which the shards ran.</exception>
    public ShardSet With(OutsideParts outside)
    {
        var changed = Spec.Added.All.FirstOrDefault(part =>
            outside.Added.Find(part.Name)?.Hash is { } hash && hash != part.Hash
        );
        if (changed is not null)
            throw new BadInputException($"The shards of {Spec.Name} ran another version of {changed.File}.");
        return this with { Records = [.. Records.Select(record => RunRecord.Read(record.Path, outside))] };
    }

    private static List<ShardSet> SetsIn(string outFolder, IReadOnlyList<string> figureNames, Reporter reporter)
    {
        var sets = new List<ShardSet>();
        foreach (var folder in FigureFolder.AllIn(outFolder))
        {
            var isWanted = figureNames.Count == 0 || figureNames.Contains(folder.Figure);
            if (isWanted && folder.ReadRecords() is [_, ..] records)
                sets.Add(new([folder], LatestRun(records, reporter)));
        }

        if (sets.Count > 0 || (figureNames.Count > 0 && Directory.Exists(outFolder)))
            return sets;
        var fault = Directory.Exists(outFolder) ? "this folder holds no stored trials" : "there is no such folder";
        throw new BadInputException($"{outFolder}: {fault}. Name the --out folders of the shards.");
    }

    // A folder keeps the records of earlier runs, with other settings or trial counts. They must not decide a merge.
    private static List<RunRecord> LatestRun(IReadOnlyList<RunRecord> latestFirst, Reporter reporter)
    {
        var runs = latestFirst.GroupBy(record => record.Request).ToList();
        var latest = latestFirst[0];
        foreach (var earlier in runs.Skip(1).Select(run => run.First()))
        {
            var differences = latest
                .DifferencesFrom(earlier)
                .DefaultIfEmpty($"trials ({latest.Spec.Experiment.Trials} and {earlier.Spec.Experiment.Trials})");
            reporter.Say(
                $"{latest.Spec.Name}: taking the latest run, {latest.Path}, and passing over {earlier.Path}. "
                    + $"They differ in {string.Join(", in ", differences)}."
            );
        }

        return [.. runs[0]];
    }

    private void CheckAlike(Reporter reporter)
    {
        var first = Records[0];
        foreach (var other in Records)
        {
            var differences = string.Join(", in ", first.DifferencesFrom(other));
            if (differences.Length > 0)
            {
                var message = $"{first.Path} and {other.Path} cannot be merged: they differ in {differences}.";
                throw new BadInputException(message);
            }
        }

        var counts = Records.Select(record => record.Spec.Experiment.Trials).Distinct().Order().ToList();
        if (counts.Count > 1)
            reporter.Warn(
                $"{Spec.Name}: the folders' runs were asked for {string.Join(" and ", counts)} trials. "
                    + $"The result has {counts[^1]}."
            );
    }
}
