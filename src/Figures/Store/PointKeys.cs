namespace ThzRepro.Figures;

/// <summary>
/// Names a point by all that decides its numbers, such as "nmse; bl; seed=2021; air=…; rays=3; snr_db=20". A setting
/// is left out while it does what earlier versions did, so a new one changes a name only if it changes the numbers.
/// </summary>
internal static class PointKeys
{
    private const int HashLetters = 16;

    /// <summary>A name for each point of the plan, or null where the point's trials cannot be stored.</summary>
    public static string?[] Of(Plan plan) => [.. plan.Points.Select(point => Of(point, plan.Experiment))];

    private static string? Of(Point point, Experiment experiment)
    {
        // A time belongs to one machine at one moment.
        if (experiment.Metric.Traits.IsTimed)
            return null;

        // Nothing tells one version of a user's C# or F# code from the next. Added files have a hash.
        var codeHashes = experiment.CodeHashes.Where(code => point.OwnParts.Contains(code.Name)).ToList();
        var known = codeHashes.Where(code => code.Hash != ICodeHost.NoHash).Select(code => code.Name);
        if (point.OwnParts.Except(known).Any())
            return null;

        bool Counts(Setting setting) =>
            !setting.OnlyAverages && (!setting.BelongsToParts || point.Procedure.IsAffectedBy(setting));
        var changes = ChangedDefault.DeparturesOf(point).Where(change => Counts(change.Setting));
        List<string> parts =
        [
            experiment.Metric.Name,
            point.Method.Name,
            $"seed={SpecReader.Seed.Format(experiment.Seed)}",
            $"air={Shortened(experiment.AbsorptionHash)}",
            .. changes.Select(change => change.ToString()).Order(StringComparer.Ordinal),
            .. codeHashes.Select(code => $"code={Shortened(code.Hash)}").Order(StringComparer.Ordinal),
        ];
        if (point.SourceHash is { } hash)
            parts.Add($"file={Shortened(hash)}");
        if (point.Procedure.Learns && point.Configuration.TrainingTable is { } training)
            parts.Add($"training file={Shortened(training.Hash)}");
        return string.Join("; ", parts);
    }

    private static string Shortened(string hash) => string.Concat(hash.Take(HashLetters));
}
