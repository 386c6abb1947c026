namespace ThzRepro.Figures;

/// <summary>One checked figure on its way into a folder: what is stored, what is missing, and its result.</summary>
internal sealed class FigureRun : IDisposable
{
    private readonly OutputFolder folder;
    private readonly Shard shard;
    private readonly string key;
    private readonly TrialStore store;

    // Nothing tells one version of a user's code from the next, so its trials last only as long as the run.
    private readonly DirectoryInfo? temporary;

    public FigureRun(FigureSpec spec, Plan plan, OutputFolder folder, Shard shard)
    {
        (Spec, Plan, this.folder, this.shard) = (spec, plan, folder, shard);
        temporary = Recipe.OwnMethods(plan.Experiment).Any() ? Directory.CreateTempSubdirectory("thzrepro-") : null;
        key = temporary is null ? TrialStore.KeyOf(plan.Experiment) : Guid.NewGuid().ToString("N");
        store = new(temporary?.FullName ?? TrialStore.FolderOf(folder.Path, spec.Name), key, plan.Points.Count, plan.Experiment.Trials);
        Missing = [.. Enumerable.Range(0, plan.Experiment.Trials).Where(trial => shard.Has(trial) && !store.Has(trial))];
    }

    public FigureSpec Spec { get; }

    public Plan Plan { get; }

    /// <summary>This shard's trials that were not stored when the run began.</summary>
    public IReadOnlyCollection<int> Missing { get; }

    public Result Result => field ??= new(Spec, Plan, store.Read(Enumerable.Range(0, Plan.Experiment.Trials)), Identity.Version);

    /// <summary>Computes what is missing and, unless this is only a shard, writes the results.</summary>
    public void Complete(TrialPool pool, Reporter reporter)
    {
        if (temporary is null)
            shard.Record(TrialStore.FolderOf(folder.Path, Spec.Name), Spec, Plan, key);
        var stored = Enumerable.Range(0, Plan.Experiment.Trials).Count(shard.Has) - Missing.Count;
        if (Missing.Count > 0)
        {
            reporter.Say($"{Spec.Name}: computing {Missing.Count} trial{(Missing.Count == 1 ? "" : "s")}" + (stored > 0 ? $", with {stored} already stored" : "")
                + (store.Damaged > 0 ? $", passing over {store.Damaged} that {(store.Damaged == 1 ? "was" : "were")} cut short or damaged" : ""));
            pool.Run(Spec.Name, Plan, Missing, store.Add);
        }

        if (shard.Count > 1)
            reporter.Say($"{Spec.Name}: shard {shard} is stored in {folder.Path}. When all are, run merge.");
        else
            folder.Write(Result, key);
    }

    public void Dispose()
    {
        store.Dispose();
        temporary?.Delete(recursive: true);
    }
}
