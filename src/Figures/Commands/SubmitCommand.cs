namespace ThzRepro.Figures;

/// <summary>Sends a run to Slurm: a job array of shards, and a merge job that waits for them.</summary>
/// <param name="Request">What to run.</param>
/// <param name="Jobs">The number of shards.</param>
/// <param name="Threads">The threads of each job, or null for the CPUs that Slurm gives it.</param>
/// <param name="OutFolder">A folder that all nodes see.</param>
/// <param name="Tool">The command that starts this tool.</param>
internal sealed record SubmitCommand(
    RunRequest Request,
    int Jobs,
    int? Threads,
    string OutFolder,
    IReadOnlyList<string> Tool
)
{
    private const string ShardFile = "shards.sh";
    private const string MergeFile = "merge.sh";

    private string FullOutFolder => Path.GetFullPath(OutFolder);

    /// <summary>Checks the run. Then it returns the scripts or, having sent them, the jobs' numbers.</summary>
    public string Run(bool print, IReadOnlyList<string> sbatchOptions, Reporter reporter)
    {
        var figures = Request.Load(reporter);
        Require.That(figures.Count > 0, "figure", Catalog.Diagram, "an experiment: a drawing has no trials to share");
        Runner.CheckMayShare(figures);
        new OutputFolder(OutFolder, reporter).CheckMayWrite(figures, Request.InputsOf([]));
        CheckJobs(figures.Max(figure => figure.Plan.Experiment.Trials), print ? null : Slurm.MaxArraySize(), reporter);

        var mergeScript = MergeScript(figures.Select(figure => figure.Spec.Name));
        var mergeOptions = Slurm.WithoutArray(sbatchOptions);
        if (print)
        {
            if (sbatchOptions.Count > 0)
            {
                reporter.Say($"The shards would be sent with: {Shell.Words(["sbatch", .. sbatchOptions])}");
                reporter.Say($"The merge would be sent with: {Shell.Words(["sbatch", .. mergeOptions])}");
            }

            return ShardScript() + "\n" + mergeScript.TrimEnd();
        }

        var folder = Path.Combine(FullOutFolder, "slurm");
        AtomicFile.Write(Path.Combine(folder, ShardFile), ShardScript());
        AtomicFile.Write(Path.Combine(folder, MergeFile), mergeScript);
        var array = Slurm.Submit(folder, ShardFile, sbatchOptions);
        try
        {
            var merge = Slurm.Submit(folder, MergeFile, [.. mergeOptions, $"--dependency=afterok:{array}"]);
            return $"Submitted job array {array} of {Jobs} shards, and merge job {merge}. "
                + $"Scripts and logs are in {folder}";
        }
        catch (WorkFailedException refusal)
        {
            var script = Shell.Word(Path.Combine(folder, MergeFile));
            throw new WorkFailedException(
                $"{refusal.Message} The job array {array} was submitted. When it has finished, run: sh {script}"
            );
        }
    }

    private void CheckJobs(int trials, int? maxArraySize, Reporter reporter)
    {
        if (Jobs > maxArraySize)
            throw Require.Refusal("jobs", NumberText.Of(Jobs), $"at most {maxArraySize}, this cluster's MaxArraySize");
        if (maxArraySize is null && Jobs > Slurm.UsualMaxArraySize)
            reporter.Warn(
                $"Slurm takes at most {Slurm.UsualMaxArraySize} jobs in an array, "
                    + "unless the cluster has raised its MaxArraySize."
            );
        if (Jobs > trials)
            reporter.Warn(
                $"There are {Jobs} jobs but only {Plural.Of(trials, "trial")}, "
                    + $"so {Jobs - trials} would have nothing to do. Use --jobs {trials} or fewer."
            );
    }

    // No user's text stands in a directive or a comment, where quoting would not protect it.
    private string ShardScript()
    {
        List<string> words = [.. Tool, "run", .. Request.ToArguments()];
        if (Request.CdfAt is not null)
            words.Add($"--cdf-at={Request.CdfAt}");
        if (Request.Fresh)
            words.Add("--fresh");
        var command = Shell.Words([.. words, "--out", FullOutFolder]);
        var script = $"""
            #!/bin/sh
            #SBATCH --job-name=thzrepro
            #SBATCH --array=0-{Jobs - 1}
            #SBATCH --cpus-per-task={Threads ?? 1}
            #SBATCH --output=shard-%A-%a.log
            {PythonLine()}exec {command} --threads "$SLURM_CPUS_PER_TASK" --shard "$SLURM_ARRAY_TASK_ID/{Jobs}"

            """;
        return script.ReplaceLineEndings("\n");
    }

    // A job need not inherit this environment, and the wheel's command sets the variable for this process alone.
    private string PythonLine()
    {
        var python = Environment.GetEnvironmentVariable("THZREPRO_PYTHON");
        if (string.IsNullOrEmpty(python) || !Request.Added.Arguments.Any())
            return "";
        return $"[ -n \"$THZREPRO_PYTHON\" ] || export THZREPRO_PYTHON={Shell.Word(python)}\n";
    }

    // The folder may hold other figures, whose shards are none of this job's business.
    private string MergeScript(IEnumerable<string> figureNames)
    {
        var options = figureNames.Select(name => $"--figure={name}").ToList();
        if (Request.PerTrial)
            options.Add("--per-trial");
        var command = Shell.Words([.. Tool, "merge", FullOutFolder, .. options, "--out", FullOutFolder]);
        var script = $$"""
            #!/bin/sh
            # Send this with --dependency=afterok:ID, where ID is the job array's.
            #SBATCH --job-name=thzrepro-merge
            #SBATCH --kill-on-invalid-dep=yes
            #SBATCH --output=merge-%j.log
            exec {{command}} --threads "${SLURM_CPUS_PER_TASK:-1}"

            """;
        return script.ReplaceLineEndings("\n");
    }
}
