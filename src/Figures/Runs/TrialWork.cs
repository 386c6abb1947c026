namespace ThzRepro.Figures;

/// <summary>The trials of one plan: which are stored, which are needed, and the work of computing the rest.</summary>
internal sealed class TrialWork : IDisposable
{
    private readonly TrialStore store;
    private readonly Shard shard;
    private AddedCodeCheck? codeCheck;
    private bool isWarm;

    /// <summary>Opens the store. With <paramref name="fresh"/>, it replaces what is there.</summary>
    public TrialWork(string name, Plan plan, AddedParts added, FigureFolder folder, Shard shard, bool fresh = false)
    {
        Name = name;
        Plan = plan;
        this.shard = shard;
        store = new TrialStore(folder, plan, added, shard, fresh);
        Times = new PointTimes(plan);

        // A shard sees only its own trials, so it cannot know where a point will stop. The merge finds that out.
        Schedule = shard.IsWhole ? TrialSchedule.Start(plan) : TrialSchedule.Fixed(plan, plan.Experiment.Trials);
    }

    public string Name { get; }

    public Plan Plan { get; }

    /// <inheritdoc cref="Job.IsFigure"/>
    public bool IsFigure { get; init; } = true;

    public TrialSchedule Schedule { get; private set; }

    public PointTimes Times { get; }

    public int DamagedRecords => store.DamagedRecords;

    /// <summary>Whether it uses stored trials of added code that could not be checked.</summary>
    public bool MayBeStale => codeCheck?.HasDoubts == true;

    /// <summary>The trials in order, once none is missing.</summary>
    public IEnumerable<Sample[]> Trials => store.ReadAll(Schedule.Counts);

    /// <summary>The job that computes trials into the store.</summary>
    public Job Job => field ??= new(Name, Plan, store.Add) { Times = Times, IsFigure = IsFigure };

    /// <summary>Checks the trials that other code stored, and those of added code. Only what agrees is used.</summary>
    public void CheckStore(TrialPool pool, Reporter reporter)
    {
        foreach (var path in store.UnreadableFiles)
            reporter.Warn($"{path} is passed over: it is damaged, or holds trials in the format of a later version.");
        var check = new StoreCheck(Name, Plan, store, pool, reporter) { ReportsAgreement = IsFigure };
        List<int> trials = [.. shard.TrialsOf(Plan.Experiment.Trials)];
        check.Run(trials);
        codeCheck = new AddedCodeCheck(Name, Plan, store, pool, reporter);
        codeCheck.Run(trials);
    }

    /// <inheritdoc cref="TrialStore.WasReplaced"/>
    public bool WasReplaced(int trial) => store.WasReplaced(trial);

    /// <summary>Whether a stored trial may be missing because it failed the check.</summary>
    public bool MayHaveFailedCheck(int trial)
    {
        var isOfOtherCode = store.FromOtherCode.Any(other => other.Stored.Batch.Has(trial));
        return isOfOtherCode || (codeCheck?.HasReplaced == true && WasReplaced(trial));
    }

    /// <summary>What added code gives in trial 0. A whole run takes that from the store, if it is there.</summary>
    public FirstTrial FindFirstTrial(TrialPool pool, Reporter reporter)
    {
        var points = Enumerable.Range(0, Plan.Points.Count).Where(store.CanRunAddedCode);
        var values = shard.IsWhole
            ? points
                .Except(store.Missing(0).Points)
                .ToDictionary(point => point, point => store.Read(new(0, point)).Ratio)
            : new AddedCodeCheck(Name, Plan, store, pool, reporter).FirstValues(points);

        var keys = PointKeys.Of(Plan);
        var named = values.DistinctBy(entry => keys[entry.Key]);
        return new(named.ToDictionary(entry => keys[entry.Key]!, entry => entry.Value));
    }

    /// <summary>The points that are known to need a trial, and do not have it yet.</summary>
    public IEnumerable<int> MissingIn(int trial) =>
        trial < Plan.Experiment.Trials
            ? store.Missing(trial).Points.Where(point => trial < Schedule.Counts[point])
            : [];

    /// <summary>
    /// What is to be computed next, or nothing when the work is done. With a precision, more may follow it.
    /// </summary>
    public IReadOnlyList<TrialPart> FindMissing()
    {
        var missing = MissingUnderSchedule();
        while (missing.Count == 0 && !Schedule.IsFinal)
        {
            Schedule = Schedule.Next(Trials);
            missing = MissingUnderSchedule();
        }

        return missing;
    }

    /// <summary>Computes all that is missing.</summary>
    /// <param name="pool">The threads.</param>
    /// <param name="later">The work that follows, and takes from this one what it can use.</param>
    /// <param name="onTrial">Is called after each trial.</param>
    public void Complete(TrialPool pool, IEnumerable<TrialWork> later, Action? onTrial = null)
    {
        void Store(TrialPart part, Sample[] samples)
        {
            store.Add(part, samples);
            onTrial?.Invoke();
        }

        var sharing = new Lazy<SharedEstimates>(() => new(Plan, later));
        while (FindMissing() is [_, ..] missing)
            Compute(Job with { Finished = Store, PassengersOf = sharing.Value.PassengersOf }, missing, pool);
    }

    /// <summary>Computes a few parts before their turn, and stores them.</summary>
    public void ComputeAhead(
        IReadOnlyList<TrialPart> parts,
        string purpose,
        TrialPool pool,
        IEnumerable<TrialWork> later
    )
    {
        if (parts.Count == 0)
            return;
        var sharing = new SharedEstimates(Plan, later);
        Compute(Job with { Purpose = purpose, PassengersOf = sharing.PassengersOf }, parts, pool);
    }

    /// <summary>So many of the first trials, which every point must have.</summary>
    public IEnumerable<Sample[]> FirstTrials(int count) => store.ReadAll(TrialSchedule.Fixed(Plan, count).Counts);

    /// <summary>The result, once no trial is missing.</summary>
    public Result ResultFor(FigureSpec spec) => new(spec, Plan, Trials, Identity.Version) { Counts = Schedule.Counts };

    public void Dispose() => store.Dispose();

    private void Compute(Job job, IReadOnlyList<TrialPart> parts, TrialPool pool)
    {
        if (job.IsTimed && !isWarm)
            WarmUp.Run(Job, pool);
        isWarm = true;
        pool.Run(job, parts);
    }

    private List<TrialPart> MissingUnderSchedule()
    {
        // Millions of trials lack the same points, so they share one list of them.
        var pointLists = new HashSet<IReadOnlyList<int>>();
        var missing = new List<TrialPart>();
        foreach (var trial in shard.TrialsOf(Schedule.Counts.Max()))
        {
            var points = MissingIn(trial).ToValueList();
            if (points.Count == 0)
                continue;

            pointLists.Add(points);
            pointLists.TryGetValue(points, out var sharedList);
            missing.Add(new TrialPart(trial, sharedList!));
        }

        return missing;
    }
}
