namespace ThzRepro.Figures;

/// <summary>
/// Keeps a merge from mixing two states of added code that have one hash, such as those before and after new weights.
/// It goes by the <see cref="FirstTrial"/> of each shard.
/// </summary>
internal sealed class ShardComparison
{
    private readonly ShardSet figure;
    private readonly Plan plan;
    private readonly FigureFolder target;
    private readonly string?[] pointKeys;
    private readonly Replacements replacements;
    private readonly List<(RunRecord Record, FirstTrial First)> shards;

    public ShardComparison(ShardSet figure, Plan plan, FigureFolder target)
    {
        this.figure = figure;
        this.plan = plan;
        this.target = target;
        pointKeys = PointKeys.Of(plan);
        replacements = new(pointKeys, figure.Folders.Append(target));
        shards = [.. figure.Records.Select(record => (record, FirstTrial.Read(record.Path)))];
    }

    /// <summary>Checks the shards, and replaces what the target has from another state of the code.</summary>
    /// <returns>The first trial that the shards agree on.</returns>
    /// <exception cref="BadInputException">They do not agree.</exception>
    public FirstTrial Run(Reporter reporter)
    {
        var points = Enumerable.Range(0, pointKeys.Length).Where(point => figure.Spec.Added.In(plan, point).Any());
        var agreed = new Dictionary<string, double>();
        foreach (var point in points)
        {
            if (AgreedValue(point, reporter) is { } value)
                agreed[pointKeys[point]!] = value;
        }

        var first = new FirstTrial(agreed);
        ReplaceOtherStateInTarget(first);
        return first;
    }

    private double? AgreedValue(int point, Reporter reporter)
    {
        var key = pointKeys[point]!;
        var parts = figure.Spec.Added.In(plan, point).ToList();
        var code = string.Join(" and ", parts.Select(part => part.File));
        var current = shards.FindAll(shard => !WasReplaced(shard.Record.Shard, shard.First, point));
        var known = current.FindAll(shard => shard.First.Values.ContainsKey(key));
        var varies = known.Exists(shard => double.IsNaN(shard.First.Values[key]));

        // With the code at hand, the merge checks a sample itself.
        if (current.Count > 1 && (varies || known.Count < current.Count) && parts.Exists(part => part.IsAbsent))
        {
            var cause = varies ? "It gives other numbers in each call." : "Give it with --add to have them checked.";
            reporter.Warn($"{figure.Spec.Name}: some shards' trials of {code} may be stale. {cause}");
        }

        if (known.Count == 0)
            return null;

        var latest = known.MaxBy(shard => shard.First.Stamp);
        if (varies || known.Find(shard => shard.First.Differs(latest.First, key)).Record is not { } earlier)
        {
            WarnIfOnlySomeWereReplaced(known, point, code, reporter);
            return varies ? double.NaN : latest.First.Values[key];
        }

        throw new BadInputException(
            $"{earlier.Path} and {latest.Record.Path} cannot be merged: {code} gave other numbers for the same trial, "
                + "as it does after a change of its weights or its environment. The first is the earlier run. "
                + "Run each stale shard again, with --fresh."
        );
    }

    // A change may show in only a few trials, and then --fresh is all that tells of it.
    private void WarnIfOnlySomeWereReplaced(
        List<(RunRecord Record, FirstTrial First)> known,
        int point,
        string code,
        Reporter reporter
    )
    {
        bool WasReplacedSince(RunRecord record, long stamp) => replacements.Overrule(point, record.Shard.Index, stamp);

        var untouched = known.FindAll(shard => !WasReplacedSince(shard.Record, stamp: 0));
        if (untouched.Count == 0)
            return;

        var (oldest, first) = untouched.MinBy(shard => shard.First.Stamp);
        if (known.Exists(shard => WasReplacedSince(shard.Record, first.Stamp)))
            reporter.Warn(
                $"{figure.Spec.Name}: the trials of {code} in shard {oldest.Shard} may be stale, since those of "
                    + "another shard were replaced after it ran. If the code has changed, run it again with --fresh."
            );
    }

    private bool WasReplaced(Shard shard, FirstTrial first, int point) =>
        shard.TrialsOf(plan.Experiment.Trials).All(trial => replacements.Overrule(point, trial, first.Stamp));

    // The trials of an earlier merge into this folder would otherwise stand in for a shard that is missing.
    private void ReplaceOtherStateInTarget(FirstTrial agreed)
    {
        var earlier = target.ReadLatestFirstTrial();
        bool IsStale(int point) =>
            pointKeys[point] is { } key && earlier.Differs(agreed, key) && !WasReplaced(Shard.Whole, earlier, point);

        var points = Enumerable.Range(0, pointKeys.Length);
        var staleSeries = points.Where(IsStale).Select(point => point / plan.SweepLength).ToHashSet();
        var isSource = figure.Folders.Any(target.IsSameAs);
        if (staleSeries.Count == 0 || isSource)
            return;

        var stale = points.Where(point => staleSeries.Contains(point / plan.SweepLength));
        replacements.Add(target, stale, Shard.Whole, target.LatestStamp() + 1);
        target.Record(figure.Spec, plan, figure.Shard, agreed);
    }
}
