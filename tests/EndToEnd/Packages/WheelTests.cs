using System.Text.Json.Nodes;

namespace ThzRepro.Tests;

/// <summary>The installed wheel, outside the checkout and with no .NET.</summary>
[Slow]
public sealed class WheelTests : ToolTest
{
    [FactWith(Need.Wheel)]
    public void The_sample_notebook_draws_five_figures_and_ends_with_the_citation()
    {
        // The kernel talks over files in this folder, so it opens no port.
        const string Execute = """
            import sys, nbclient, nbformat, traitlets.config
            notebook = nbformat.read(sys.argv[1], as_version=4)
            config = traitlets.config.Config(KernelManager={"transport": "ipc"})
            nbclient.execute(notebook, config=config, startup_timeout=300)
            nbformat.write(notebook, "executed.ipynb")
            """;
        Installed("python", "-c", Execute, Checkout.At("samples/notebook/paper.ipynb")).Succeeds();

        var cells = JsonNode.Parse(Read("executed.ipynb"))["cells"].AsArray();
        var outputs = cells.SelectMany(cell => cell["outputs"]?.AsArray() ?? []).ToArray();
        Assert.Equal(5, outputs.Count(output => output["data"]?["image/png"] is not null));
        Assert.Contains("@software", outputs[^1].ToString());
        Assert.DoesNotContain(outputs, output => output["text"]?.ToString().Contains("Warning") == true);

        // Newton's steps take the error from that of a grid to near the bound.
        var steps = Read("results/steps.csv");
        var nomp = Table.Column(steps, "nmse_db", "nomp");
        var bound = Table.Column(steps, "nmse_db", "crb")[^1];
        Assert.InRange(nomp[0] - bound, 6, 20);
        Assert.InRange(nomp[^1] - bound, -1, 2);
    }

    [FactWith(Need.Wheel)]
    public void The_example_in_the_README_runs()
    {
        var example = new ManualPage("README.md").Blocks.Single(block => block.Language == "python").Code;

        var outcome = Installed("python", "-c", example + "print(result.csv)").Succeeds("@software", "\nmine,mine,");

        Assert.DoesNotContain("Warning", outcome.Text);
    }

    [FactWith(Need.Wheel)]
    public void Its_command_has_the_tools_version_numbers_and_exit_status()
    {
        const string ShowVersion = "import importlib.metadata; print(importlib.metadata.version('thzrepro'))";
        Assert.Equal(Identity.Version, Installed("python", "-c", ShowVersion).Succeeds().Output.Trim());

        Installed("thzrepro", "run", "tiny.toml", "--out", "out").Succeeds();
        Assert.Equal(TinyTable(), Read("out/tiny.csv"));
        Assert.Equal(StoredBits("undisturbed"), StoredBits("out"));

        Installed("python", "-m", "thzrepro", "run", "tiny.toml", "--trials", "0").Fails(2, "trials is 0");
    }

    [FactWith(Need.Wheel)]
    public void A_signal_to_its_command_reaches_the_tool()
    {
        var command = Installed("thzrepro", "run", "tiny.toml", "--trials=100000", "--threads=1", "--out=out");
        using var run = command.Start();
        run.Await(() => Directory.Exists(Scratch["out"]));

        run.Signal("TERM");

        run.Finish().Expect(1, "Stopped before the end");
    }

    [FactWith(Need.Wheel)]
    public void A_job_script_runs_added_code_in_the_Python_that_has_the_wheel()
    {
        Scratch.Write("mine.py", "import thzrepro\ndef estimate(Y, F, W, noise_variance): return W @ Y @ F.conj().T");
        var submit = Installed("thzrepro", "submit", "tiny.toml", "--add=mine.py", "--jobs=1", "--out=out", "--print");
        var script = submit.Succeeds().Output.Split("#!/bin/sh\n")[1];

        var job = Command.Shell(script).Under("env", "-i", "SLURM_CPUS_PER_TASK=1", "SLURM_ARRAY_TASK_ID=0");
        job.Succeeds();

        Tool("merge out --out out").Succeeds();
        Assert.Equal(2, Table.Column(Read("out/tiny.csv"), "nmse_db", "mine").Length);
    }

    [FactWith(Need.Wheel)]
    public void Building_it_without_the_SDK_says_what_to_install()
    {
        var build = Installed("python", "-m", "pip", "wheel", "--no-index", "--no-build-isolation", Checkout.Root);
        build.Fails(1, "needs the .NET SDK");
    }

    private Command Installed(string name, params string[] arguments) =>
        InstalledWheel.Command(name, arguments).In(Scratch.Folder);
}
