namespace ThzRepro.Tests;

[Slow]
public sealed class SubmitTests : ToolTest
{
    [FactWith(Need.Linux)]
    public void Names_with_spaces_quotes_and_substitutions_stay_text_when_the_scripts_run()
    {
        const string Name = "it's \"my\" $(touch ran) `touch ran`; $HOME";
        const string Folder = "to " + Name;
        Scratch.Write(Name + ".toml", Tiny);

        var outcome = Tool("submit --print --jobs 2", Name + ".toml", "--out", Folder).Succeeds("#SBATCH --array=0-1");
        Assert.False(Directory.Exists(Scratch[Folder]));

        var scripts = outcome.Output.Split("#!/bin/sh\n")[1..];
        var shardJob = Command.Shell(scripts[0]).In(Scratch.Folder).With("SLURM_CPUS_PER_TASK", "1");
        var mergeJob = Command.Shell(scripts[1]).In(Scratch.Folder);
        shardJob.With("SLURM_ARRAY_TASK_ID", "0").Succeeds();
        shardJob.With("SLURM_ARRAY_TASK_ID", "1").Succeeds();
        mergeJob.Succeeds();

        Assert.False(File.Exists(Scratch["ran"]));
        Assert.Equal(TinyTable(), Read($"{Folder}/{Name}.csv"));
    }

    [TheoryWith(Need.Linux)]
    [InlineData("--array=0-1%1")]
    [InlineData("--array 0-1%1")]
    [InlineData("--arr=0-1%1")]
    [InlineData("-a 0-1%1")]
    [InlineData("-a0-1%1")]
    public void The_merge_job_is_no_array_and_takes_only_the_submitted_figure(string array)
    {
        WithMockSlurm($"submit tiny.toml --jobs 2 --out out -- {array} --time=5").Succeeds("merge job 7");

        string[] calls =
        [
            $"--parsable {array} --time=5 shards.sh",
            "--parsable --time=5 --dependency=afterok:7 merge.sh",
        ];
        Assert.Equal(calls, File.ReadAllLines(Scratch["out/slurm/calls"]));
        Assert.Contains("--figure=tiny", Read("out/slurm/merge.sh"));
    }

    [FactWith(Need.Linux)]
    public void A_refused_submission_leaves_the_earlier_shards_ready_to_merge()
    {
        Tool("run tiny.toml --shard 0/2 --out out").Succeeds();
        Tool("run tiny.toml --shard 1/2 --out out").Succeeds();

        var submit = WithMockSlurm("submit tiny.toml --jobs 3 --trials 9 --out out", refuses: "shards.sh");
        submit.Fails(1, "no such queue");

        Tool("merge out --out out").Succeeds();
        Assert.Equal(TinyTable(), Read("out/tiny.csv"));
    }

    [FactWith(Need.Linux)]
    public void A_refused_merge_job_says_that_the_array_is_under_way()
    {
        var submit = WithMockSlurm("submit tiny.toml --jobs 2 --out out", refuses: "merge.sh");
        submit.Fails(1, "job array 7 was submitted");
    }

    [FactWith(Need.Linux)]
    public void More_jobs_than_trials_or_than_the_cluster_takes_are_pointed_out()
    {
        WithMockSlurm("submit tiny.toml --jobs 51 --trials 99 --out out").Fails(2, "at most 50", "MaxArraySize");
        Assert.False(Directory.Exists(Scratch["out"]));

        WithMockSlurm("submit tiny.toml --jobs 8 --out out").Succeeds("warning: ", "8 jobs but only 6 trials");
        Tool("submit tiny.toml --jobs 2000 --trials 2000 --out out --print").Succeeds("warning: ", "MaxArraySize");
    }

    [FactWith(Need.Linux)]
    public void Without_Slurm_it_points_to_print()
    {
        var submit = Tool("submit tiny.toml --jobs 2 --out out").Under("env", "PATH=" + Scratch.Folder);
        submit.Fails(1, "sbatch was not found", "--print");
    }

    // The mock sbatch only writes down its arguments. The mock cluster allows at most 50 jobs in an array.
    private Command WithMockSlurm(string line, string refuses = "nothing")
    {
        var sbatch = $"""
            #!/bin/sh
            case "$*" in *{refuses}) echo "no such queue" >&2; exit 1;; esac
            echo "$*" >> calls
            echo 7
            """;
        Scratch.Write("bin/sbatch", sbatch);
        Scratch.Write("bin/scontrol", "#!/bin/sh\necho 'MaxArraySize            = 50'");
        Command.Shell("chmod +x bin/*").In(Scratch.Folder).Succeeds();
        return Tool(line).Under("env", "PATH=" + Scratch["bin"]);
    }
}
