using System.Text;

namespace ThzRepro.Figures;

/// <summary>Computes a figure again from its manifest, with no stored trial, and compares.</summary>
internal static class VerifyCommand
{
    private const double Tolerance = 1e-9;

    /// <summary>Checks the whole table or, given a number of trials, the first trials' check values. It returns what it found, or throws what differs.</summary>
    public static string Run(string path, int? spotTrials, TrialPool pool)
    {
        var root = Recipe.Open(path);
        var spec = Recipe.Read(root);
        var plan = spec.Plan();
        var (hash, expected) = (root.Required("csv_sha256").Scalar(), Manifest.ReadCheckValues(root, plan.Points.Count));
        var csvPath = Path.ChangeExtension(path, ".csv");
        var table = File.Exists(csvPath) ? TextFile.Read(csvPath, JsonText.MostBytes) : null;
        var count = Math.Min(plan.Experiment.Trials, spotTrials is { } spot ? Math.Min(spot, expected.Length) : int.MaxValue);
        var scratch = Directory.CreateTempSubdirectory("thzrepro-");
        try
        {
            using var store = new TrialStore(scratch.FullName, "verify", plan.Points.Count, count);
            pool.Run(spec.Name, plan, [.. Enumerable.Range(0, count)], store.Add);
            var result = new Result(spec, plan, store.Read(Enumerable.Range(0, count)), Identity.Version);
            var recomputed = spotTrials is null ? Encoding.UTF8.GetString(ResultTable.Write(result)) : null;
            var difference = (recomputed is null || table is null ? null : FirstRow(csvPath, table, recomputed))
                ?? FirstCheckValue(result, expected)
                ?? (recomputed is not null && Identity.Hash(recomputed) != hash ? "the recomputed table does not have the manifest's hash." : null)
                ?? (table is not null && Identity.Hash(table) != hash ? $"{csvPath} does not have the manifest's hash. Verify without --trials to find the row." : null);
            if (difference is not null)
                throw new WorkFailedException($"{spec.Name} differs: {difference}{Circumstances(root, plan)}");
            return spotTrials is null
                ? $"{spec.Name} is verified: its {plan.Points.Count} rows are the same, byte for byte."
                : $"{spec.Name} passes the spot check: {plan.Points.Count} points agree to 1e-9 in the first {count} of {plan.Experiment.Trials} trials"
                    + (spotTrials > count ? ", which are all that the manifest keeps." : ".");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string? FirstRow(string path, string table, string recomputed)
    {
        string[] ours = recomputed.Split('\n'), theirs = table.Split('\n');
        var line = Enumerable.Range(0, Math.Max(ours.Length, theirs.Length)).FirstOrDefault(index => ours.ElementAtOrDefault(index) != theirs.ElementAtOrDefault(index), -1);
        return line < 0 ? null
            : $"{(line == 0 ? "the header" : $"row {line}")} (line {line + 1} of {path}) is «{theirs.ElementAtOrDefault(line)}», but recomputes as «{ours.ElementAtOrDefault(line)}».";
    }

    private static string? FirstCheckValue(Result result, double[][] expected)
    {
        var sweep = result.Plan.Experiment.Sweep;
        return result.Trials.Zip(expected).SelectMany((trial, number) => trial.First.Select(Manifest.CheckValue).Select((value, point) =>
            Math.Abs(value - trial.Second[point]) <= Tolerance * Math.Abs(value) + 1e-300 ? null
                : $"row {point + 1} ({result.Layout.SeriesNames[point / sweep.Values.Count]}, {sweep.Setting.Key} = {sweep.Values[point % sweep.Values.Count]}) has the check value "
                    + $"{Require.Text(trial.Second[point])} in trial {number}, but recomputes as {Require.Text(value)}.")).FirstOrDefault(difference => difference is not null);
    }

    private static string Circumstances(Node root, Plan plan) =>
        (root.Required("version").Scalar() is var version && version != Identity.Version ? $" It was made by version {version}, and this is {Identity.Version}." : "")
        + (root.Required("absorption").Required("sha256").Scalar() != plan.Experiment.Absorption.Hash ? " It was made with other absorption data." : "");
}
