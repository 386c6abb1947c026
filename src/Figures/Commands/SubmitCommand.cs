using System.ComponentModel;
using System.Diagnostics;

namespace ThzRepro.Figures;

/// <summary>Sends a run to Slurm: a job array of shards, and a merge job that waits for them.</summary>
/// <param name="Request">What to run.</param>
/// <param name="Jobs">The number of shards.</param>
/// <param name="Threads">The threads of each job, or null for the CPUs that Slurm gives it.</param>
/// <param name="OutFolder">A folder that all nodes see.</param>
/// <param name="Tool">The command that starts this tool.</param>
internal sealed record SubmitCommand(RunRequest Request, int Jobs, int? Threads, string OutFolder, IReadOnlyList<string> Tool)
{
    // No user's text stands in a directive or a comment, where quoting would not protect it.
    private string ShardScript => $"""
        #!/bin/sh
        #SBATCH --job-name=thzrepro
        #SBATCH --array=0-{Jobs - 1}
        #SBATCH --cpus-per-task={Threads ?? 1}
        #SBATCH --output=shard-%A-%a.log
        exec {Shell.Words([.. Tool, "run", .. RunArguments(), "--out", Path.GetFullPath(OutFolder)])} --threads "$SLURM_CPUS_PER_TASK" --shard "$SLURM_ARRAY_TASK_ID/{Jobs}"

        """.ReplaceLineEndings("\n");

    private string MergeScript => $"""
        #!/bin/sh
        # Send this with --dependency=afterok:ID, where ID is the job array's.
        #SBATCH --job-name=thzrepro-merge
        #SBATCH --kill-on-invalid-dep=yes
        #SBATCH --output=merge-%j.log
        exec {Shell.Words([.. Tool, "merge", Path.GetFullPath(OutFolder), "--out", Path.GetFullPath(OutFolder)])}

        """.ReplaceLineEndings("\n");

    /// <summary>Checks the run, then returns the scripts or, having sent them, the jobs' numbers.</summary>
    public string Run(bool print, IReadOnlyList<string> sbatchOptions, Reporter reporter)
    {
        var figures = Request.Load(reporter);
        Require.That(figures.Count > 0, "figure", Catalog.Diagram, "an experiment: a drawing has no trials to share");
        RunCommand.Prepare(Request, figures, OutFolder, reporter);
        if (print)
        {
            if (sbatchOptions.Count > 0)
                reporter.Say($"Both scripts would be sent with: sbatch {Shell.Words(sbatchOptions)}");
            return ShardScript + "\n" + MergeScript.TrimEnd();
        }

        // The merge goes by the shards' records. Those of an earlier run would not fit, but its trials stay, and are used if they do.
        foreach (var record in figures.SelectMany(figure => Shard.Records(TrialStore.FolderOf(OutFolder, figure.Spec.Name))))
            File.Delete(record);
        var folder = Path.GetFullPath(Path.Combine(OutFolder, "slurm"));
        AtomicFile.Write(Path.Combine(folder, "shards.sh"), ShardScript);
        AtomicFile.Write(Path.Combine(folder, "merge.sh"), MergeScript);
        var array = Sbatch(folder, [.. sbatchOptions, "shards.sh"]);
        var merge = Sbatch(folder, [.. sbatchOptions, $"--dependency=afterok:{array}", "merge.sh"]);
        return $"Submitted job array {array} of {Jobs} shards, and merge job {merge}. Scripts and logs are in {folder}";
    }

    private static string Sbatch(string folder, string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo("sbatch", ["--parsable", .. arguments]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEndAsync();
            var job = process.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(';')[0];
            process.WaitForExit();
            return process.ExitCode == 0 && job != "" ? job : throw new WorkFailedException($"sbatch did not take {arguments[^1]}: {errors.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new WorkFailedException("sbatch was not found. Run this on a Slurm cluster's login node, or use --print to see the scripts.");
        }
    }

    private IEnumerable<string> RunArguments()
    {
        (string Option, string? Value)[] options =
        [
            ("--seed", Request.Seed is { } seed ? SpecReader.Seed.Format(seed) : null),
            ("--trials", Request.Trials is { } trials ? Require.Text(trials) : null),
            ("--profile", Request.Profile == Profile.Default ? null : Request.Profile.ToString().ToLowerInvariant()),
            ("--lines", Request.Lines is null ? null : Path.GetFullPath(Request.Lines.Path)),
            ("--columns", Request.Lines?.Columns),
            ("--gas-of-lines", Request.Lines?.Gas),
            .. Request.Changes.Select(change => ("--set", (string?)$"{change.Setting.Key}={change.Value}")),
        ];
        return Request.Figures.Select(figure => Catalog.IsFile(figure) ? Path.GetFullPath(figure) : figure)
            .Concat(options.Where(option => option.Value is not null).SelectMany(option => new[] { option.Option, option.Value! }));
    }
}
