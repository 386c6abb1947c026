namespace ThzRepro.Figures;

/// <summary>Gathers the trials of shards into one folder, and writes the results.</summary>
internal static class MergeCommand
{
    /// <summary>Merges the named figures, or all that the folders have if none is named.</summary>
    public static void Run(
        IReadOnlyList<string> folders,
        IReadOnlyList<string> figureNames,
        OutsideParts outside,
        OutputFolder output,
        TrialPool pool,
        Reporter reporter
    )
    {
        var figures = ShardSet.Find(folders, figureNames, reporter).Select(figure => figure.With(outside)).ToList();
        var planned = figures.ConvertAll(figure => new PlannedFigure(figure.Spec, figure.Spec.Plan()));
        output.CheckMayWrite(planned, inputs: []);

        var gaps = new List<string>();
        foreach (var (figure, (_, plan)) in figures.Zip(planned))
        {
            try
            {
                if (Merge(figure, plan, output, pool, reporter) is { } gap)
                    gaps.Add(gap);
            }
            catch (TrialFailedException) when (figure.Spec.Added.All.All(part => part.IsAbsent))
            {
                // No code has failed, so there is no input to export. The user only has to give the code.
                figure.Spec.Added.CheckNoneIsAbsent();
                throw;
            }
        }

        if (gaps.Count > 0)
            throw new WorkFailedException(
                string.Join(' ', gaps) + " Run what is missing with --shard, and merge again."
            );
        reporter.Say($"The results are in {Path.GetFullPath(output.Path)}");
    }

    // Returns null when the figure is written, and otherwise a sentence that says what it lacks.
    private static string? Merge(ShardSet figure, Plan plan, OutputFolder output, TrialPool pool, Reporter reporter)
    {
        var target = output.TrialsOf(figure.Spec.Name);
        var first = new ShardComparison(figure, plan, target).Run(reporter);
        foreach (var source in figure.Folders)
            target.Import(source, plan);

        using var run = new FigureRun(new(figure.Spec, plan), output, Shard.Whole) { FirstOfShards = first };
        run.Work.CheckStore(pool, reporter);

        // A trial that fails the check is computed here. One that no shard has reached is a shard's work.
        var missing = run.Work.FindMissing().Select(part => part.Trial);
        var neverRun = missing.Where(trial => !run.Work.MayHaveFailedCheck(trial)).ToList();
        if (neverRun.Count == 0)
        {
            run.Complete(pool, reporter, later: []);
            if (PlanNotes.OnCorrections(plan) is { } note)
                reporter.Say($"{figure.Spec.Name}: {note}");
            return null;
        }

        // The record lets a later merge go on from this folder.
        target.Record(figure.Spec, plan, figure.Shard, first);
        var indices = neverRun.Select(trial => trial % figure.Shard.Count).Distinct().Order().ToList();
        var shards = string.Join(", ", indices.Select(index => figure.Shard with { Index = index }));
        var gap =
            $"{figure.Spec.Name} is missing {neverRun.Count} of its {run.Work.Schedule.Counts.Max()} trials, "
            + $"from {(indices.Count == 1 ? "shard" : "shards")} {shards}.";
        const string Replaced = "A later run has replaced some that were stored, so those shards need --fresh.";
        return neverRun.Exists(run.Work.WasReplaced) ? $"{gap} {Replaced}" : gap;
    }
}
