namespace ThzRepro.Tests;

public sealed class SubmitTests : ToolTest
{
    [FactWith(Need.Linux)]
    public void Names_with_spaces_quotes_and_substitutions_stay_text_when_the_scripts_run()
    {
        const string Name = "it's \"my\" $(touch ran) `touch ran`; $HOME", Folder = "to " + Name;
        Scratch.Write(Name + ".toml", Tiny);
        var scripts = Tool("submit --print --jobs 2", Name + ".toml", "--out", Folder).Succeeds("#SBATCH --array=0-1").Output.Split("#!/bin/sh\n")[1..];
        Assert.False(Directory.Exists(Scratch[Folder]));

        foreach (var task in new[] { "0", "1" })
            Command.Shell(scripts[0]).In(Scratch.Folder).With("SLURM_ARRAY_TASK_ID", task).With("SLURM_CPUS_PER_TASK", "1").Succeeds();
        Command.Shell(scripts[1]).In(Scratch.Folder).Succeeds();
        Assert.False(File.Exists(Scratch["ran"]));
        Assert.Equal(TinyTable(), Read($"{Folder}/{Name}.csv"));
    }

    [FactWith(Need.Linux)]
    public void Without_Slurm_it_points_to_print() =>
        Tool("submit tiny.toml --jobs 2 --out out").Under("env", "PATH=" + Scratch.Folder).Fails(1, "sbatch was not found", "--print");
}
