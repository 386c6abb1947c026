namespace ThzRepro.Figures;

/// <summary>One checked figure on its way into a folder: its trials, the record of its run, and its result.</summary>
internal sealed class FigureRun : IDisposable
{
    private readonly OutputFolder output;
    private readonly FigureFolder folder;
    private readonly Shard shard;

    /// <summary>Opens the figure's store. With <paramref name="fresh"/>, it replaces what is there.</summary>
    public FigureRun(PlannedFigure figure, OutputFolder output, Shard shard, bool fresh = false)
    {
        Figure = figure;
        this.output = output;
        this.shard = shard;
        folder = output.TrialsOf(Spec.Name);
        Work = new TrialWork(Spec.Name, Plan, Spec.Added, folder, shard, fresh);
    }

    public PlannedFigure Figure { get; }

    public FigureSpec Spec => Figure.Spec;

    public TrialWork Work { get; }

    public Plan Plan => Figure.Plan;

    /// <summary>In a merge, the first trial that the shards agree on.</summary>
    public FirstTrial FirstOfShards { get; init; } = FirstTrial.Unknown;

    /// <summary>The figure's result, once all of its trials are there.</summary>
    public Result Result => field ??= Work.ResultFor(Spec);

    /// <summary>Computes what is missing and, unless this is only a shard, writes the results.</summary>
    /// <param name="pool">The threads.</param>
    /// <param name="reporter">Where messages go.</param>
    /// <param name="later">The work that follows, and takes from this figure the estimates that it can use.</param>
    /// <param name="onProgress">Gets the finished trials and all trials, at the start and after each.</param>
    public void Complete(
        TrialPool pool,
        Reporter reporter,
        IEnumerable<TrialWork> later,
        Action<int, int>? onProgress = null
    )
    {
        Record(pool, reporter);
        var missing = Work.FindMissing();
        if (missing.Count > 0)
            reporter.Note($"{Spec.Name}: {DescribeWork(missing)}");

        // With a precision, the trials that are left are the most that may be needed.
        var trials = Plan.Experiment.Trials;
        var done = missing.Count == 0 ? trials : Work.Schedule.Counts.Max() - missing.Count;
        onProgress?.Invoke(done, trials);
        Work.Complete(pool, later, onTrial: () =>
        {
            done = Math.Min(done + 1, trials);
            onProgress?.Invoke(done, trials);
        });
        if (done < trials)
            onProgress?.Invoke(trials, trials);

        // A whole run knows its first trial only now.
        if (shard.IsWhole && missing.Count > 0 && Spec.Added.All.Count > 0)
            Record(pool, reporter);

        if (Work.Times.Describe() is { } sentence)
            reporter.Note($"{Spec.Name}: {sentence}");
        if (shard.IsWhole)
            WriteResult(reporter);
        else
            reporter.Say($"{Spec.Name}: {DescribeShard()}");
    }

    public void Dispose() => Work.Dispose();

    private void Record(TrialPool pool, Reporter reporter)
    {
        // A merge has no use for a figure with trials that cannot be stored, so such a figure leaves no record.
        if (PointKeys.Of(Plan).Contains(null))
            return;

        var values = Work.FindFirstTrial(pool, reporter).Values.ToDictionary();
        foreach (var (point, value) in FirstOfShards.Values)
        {
            if (double.IsNaN(value) || !values.ContainsKey(point))
                values[point] = value;
        }

        folder.Record(Spec, Plan, shard, new FirstTrial(values));
    }

    private void WriteResult(Reporter reporter)
    {
        output.Write(Result, Work.MayBeStale);
        if (Result.IsTimed)
            reporter.Note($"{Spec.Name}: {Result.TimeRemark}");
        if (Result.PrecisionRemark is { } remark)
            reporter.Say($"{Spec.Name}: {remark}");
    }

    private string DescribeShard()
    {
        var trials = Plan.Experiment.Trials;
        if (shard.Index >= trials)
            return $"shard {shard} has nothing to do, since there are only {Plural.Of(trials, "trial")}.";

        var text = $"shard {shard} is stored in {output.Path}. When all are, run merge.";
        if (Plan.Points.All(point => point.Precision is null))
            return text;
        return $"{text} A shard cannot see the others' trials, so precision saves it no work. The merge stops each "
            + "point where a single run would.";
    }

    private string DescribeWork(IReadOnlyList<TrialPart> missing)
    {
        var text = $"computing {Plural.Of(missing.Count, "trial")}";
        var missingPoints = missing.SelectMany(part => part.Points).Distinct().Count();
        if (missingPoints < Plan.Points.Count)
            text += $" of {missingPoints} of its {Plan.Points.Count} points";

        var wholeTrials = shard.TrialsOf(Work.Schedule.Counts.Max()).Count() - missing.Count;
        if (wholeTrials > 0)
            text += $", with {wholeTrials} already stored";
        var verb = Work.DamagedRecords == 1 ? "was" : "were";
        if (Work.DamagedRecords > 0)
            text += $", passing over {Work.DamagedRecords} that {verb} cut short or damaged";
        if (!Work.Schedule.IsFinal)
            text += $", and then more until each point has its precision or {Plan.Experiment.Trials} trials";
        return text;
    }
}
