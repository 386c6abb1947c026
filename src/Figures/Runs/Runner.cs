namespace ThzRepro.Figures;

/// <summary>
/// Takes planned figures to their results in a folder. The tool and <c>Figure.Draw</c> both run through it. The
/// results read their trials from the store, so they last until the runner is disposed.
/// </summary>
internal sealed class Runner : IDisposable
{
    // A figure with more missing trials than this takes long enough to repay a preview and a forecast.
    private const int ManyTrials = 20;

    private readonly IReadOnlyList<PlannedFigure> figures;
    private readonly OutputFolder output;
    private readonly TrialPool pool;
    private readonly Reporter reporter;
    private readonly List<FigureRun> runs = [];

    /// <summary>Checks that the figures may be written, and that they would replace none of the inputs.</summary>
    public Runner(
        IReadOnlyList<PlannedFigure> figures,
        IEnumerable<string> inputs,
        OutputFolder output,
        TrialPool pool,
        Reporter reporter
    )
    {
        output.CheckMayWrite(figures, inputs);
        this.figures = figures;
        this.output = output;
        this.pool = pool;
        this.reporter = reporter;
    }

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Whether to compute every trial, whatever is stored.</summary>
    public bool Fresh { get; init; }

    /// <summary>Whether the run counts as long if any trial is missing, however few.</summary>
    public bool IsAlwaysLong { get; init; }

    /// <summary>What a long run draws first, or null.</summary>
    public Preview? Preview { get; init; }

    /// <summary>Gets the running figure's finished trials and all its trials, at its start and after each.</summary>
    public Action<int, int>? OnProgress { get; init; }

    /// <summary>Refuses figures whose trials cannot be divided among shards.</summary>
    public static void CheckMayShare(IEnumerable<PlannedFigure> figures)
    {
        if (figures.FirstOrDefault(figure => figure.Plan.Experiment.Metric.Traits.IsTimed) is not { } timed)
            return;
        throw new BadInputException(
            $"{timed.Spec.Name} has the metric time, which cannot be divided among shards. Times are never stored, "
                + "and those of two machines must not be mixed. Run it whole, on one machine."
        );
    }

    /// <summary>Computes what is missing, and writes each figure as soon as it is complete.</summary>
    /// <param name="reruns">Work that follows the figures, and has no files of its own.</param>
    /// <param name="onResult">Gets the results so far after each figure, and whether trials are still missing.</param>
    /// <returns>The results. A shard has none.</returns>
    public IReadOnlyList<Result> Run(IReadOnlyList<TrialWork> reruns, Action<List<Result>, bool>? onResult = null)
    {
        if (!Shard.IsWhole)
            CheckMayShare(figures);
        foreach (var figure in figures)
            runs.Add(new FigureRun(figure, output, Shard, Fresh));
        List<TrialWork> all = [.. runs.Select(run => run.Work), .. reruns];
        foreach (var work in all)
            work.CheckStore(pool, reporter);

        var shown = runs.FindAll(run => Preview?.Figures.Contains(run.Spec.Name) == true);
        if (Shard.IsWhole && IsLong(shown.Select(run => run.Work)))
            Preview?.Draw(shown, all, pool, reporter);
        var seconds = SayForecast(all);
        var results = new List<Result>();
        foreach (var (index, work) in all.Index())
        {
            var later = all[(index + 1)..];
            pool.SecondsAfterThis = seconds.Skip(index + 1).Sum();
            if (index >= runs.Count)
            {
                work.Complete(pool, later);
                continue;
            }

            figures[index].Introduce(reporter);
            runs[index].Complete(pool, reporter, later, OnProgress);
            if (!Shard.IsWhole)
                continue;
            results.Add(runs[index].Result);
            onResult?.Invoke(results, later.Any(next => next.FindMissing().Count > 0));
        }

        return results;
    }

    public void Dispose() => runs.ForEach(run => run.Dispose());

    private bool IsLong(IEnumerable<TrialWork> works)
    {
        var missing = works.Select(work => work.FindMissing().Count).ToList();
        return IsAlwaysLong ? missing.Sum() > 0 : missing.Count(trials => trials > ManyTrials) >= 2;
    }

    // This gives the seconds that each piece of work will take, or none if the run is short.
    private List<double> SayForecast(List<TrialWork> all)
    {
        if (!IsLong(all))
            return [];

        // A warning must come before its figure's first trial, which may take minutes.
        foreach (var figure in figures)
            figure.Warn(reporter);
        reporter.Say("Timing the first trials, to say how long this will take.");
        var seconds = Forecast.Seconds(all, pool);
        var about = all.All(work => work.Schedule.IsFinal) ? "about" : "at most about";
        var threads = Plural.Of(all.Max(work => pool.ThreadsFor(work.Job)), "thread");
        var exception = all.Exists(work => work.Job.IsTimed) ? ", but measures all times again" : "";
        reporter.Say(
            $"This will take {about} {Reporter.Duration(seconds.Sum())} on {threads}. "
                + $"You can stop at any time: the same command goes on from there{exception}."
        );
        return seconds;
    }
}
