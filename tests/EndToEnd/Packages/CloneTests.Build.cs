namespace ThzRepro.Tests;

/// <summary>Reproduce.proj in a fresh clone, and then the packages made from that clone.</summary>
[TestCaseOrderer("ThzRepro.Tests.CloneOrder", "ThzRepro.Tests.EndToEnd")]
[Slow]
public sealed partial class CloneTests(Clone clone) : IClassFixture<Clone>
{
    [FactWith(Need.Linux, Need.Git)]
    public void The_build_computes_once_and_again_after_an_edit_to_a_spec_or_to_the_core()
    {
        Build("-p:Figure=tiny", "-p:Out=edits").Succeeds("tiny: computing 6 trials", "tiny: wrote");
        var idle = Build("-p:Figure=tiny", "-p:Out=edits").Succeeds("tiny: up to date").Text;
        Assert.DoesNotContain("computing", idle);
        Assert.DoesNotContain(".dll", idle);

        clone.Scratch.Edit("clone/figures/specs/tiny.toml", "[0, 10]", "[0, 11]");
        Build("-p:Figure=tiny", "-p:Out=edits").Succeeds("tiny: computing 6 trials of 2 of its 4 points");
        Build("-p:Figure=tiny", "-p:Out=edits", "-p:Fresh=true").Succeeds("tiny: computing 6 trials\n");

        // The edit changes OMP alone. Undoing it would cost a compile, and no other test knows OMP's numbers.
        const string Core = "clone/src/Pure/Estimation/Grid/Omp.cs";
        var table = File.ReadAllText(clone.Scratch["clone/edits/tiny.csv"]);
        clone.Scratch.Edit(Core, "Threshold.In(options))", "Threshold.In(options) * 9)");
        var edited = Build("-p:Figure=tiny", "-p:Out=edits").Run();
        edited.Expect(0, "other numbers than were stored for \"OMP\".", "computing 6 trials of 2 of its 4 points");
        Assert.NotEqual(table, File.ReadAllText(clone.Scratch["clone/edits/tiny.csv"]));
    }

    [FactWith(Need.Linux, Need.Git)]
    public void The_word_paper_draws_the_papers_eight_figures_and_reports_on_their_claims()
    {
        Build("-p:Figure=paper", "-p:Profile=quick", "-p:Trials=1", "-p:Out=paper").Succeeds("0 Warning(s)");

        Assert.Equal(8, Directory.GetFiles(clone.Scratch["clone/paper"], "*.png").Length);
        var report = File.ReadAllText(clone.Scratch["clone/paper/REPORT.md"]);
        Assert.Contains("better than OMP. | **too few trials to tell**", report);
        Assert.Contains("from 0 dB upwards. | **not tested**", report);
    }

    [TheoryWith(Need.Linux, Need.Git)]
    [InlineData("-p:Figure=fig2z", "Figure is \"fig2z\", but must be one of: fig1, fig2a")]
    [InlineData("-p:Trials=0", "trials is 0")]
    public void A_bad_property_is_an_ordinary_build_error(string property, string message)
    {
        var outcome = Build(property).Fails(1, "error : " + message, "1 Error(s)");

        Assert.DoesNotContain("computing", outcome.Text);
    }

    [TheoryWith(Need.Linux, Need.Git)]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void A_stopped_build_leaves_no_worker_and_does_not_report_success(string signal)
    {
        var folder = clone.Scratch["stopped-" + signal];
        var longBuild = Build("-p:Figure=tiny", "-p:Set=antennas=64", "-p:Trials=100000", "-p:Out=" + folder);
        using var build = longBuild.AsForegroundJob().Start();
        build.Await(() => StoredTrials.Any(folder));
        Assert.True(WorkerIsRunning(folder));

        build.Signal(signal);
        var outcome = build.Finish();

        var reportsSuccess = outcome.Status == 0 || outcome.Text.Contains("Build succeeded");
        Assert.False(reportsSuccess, $"Status {outcome.Status}\n{outcome.Text}");
        Patience.Until(() => !WorkerIsRunning(folder), pollMilliseconds: 100);
        Assert.False(File.Exists(Path.Combine(folder, "tiny.csv")));
    }

    [FactWith(Need.Linux, Need.Git)]
    public void Verify_passes_a_default_run_that_other_runs_left_alone_and_fails_a_changed_one()
    {
        Build("-p:Figure=tiny").Succeeds("The results are in", Path.Combine("clone", "figures"));
        Build("-p:Figure=tiny", "-p:Seed=5").Succeeds(Path.Combine("results", "seed-5", "tiny.csv"));
        Build("-t:Verify", "-p:Figure=tiny").Succeeds("tiny is verified");
        Build("-t:Verify", "-p:Figure=tiny", "-p:Trials=1").Succeeds("tiny passes the spot check");

        clone.Scratch.Edit("clone/figures/tiny.csv", "LS,ls,", "LS,ls,1");
        Build("-t:Verify", "-p:Figure=tiny").Fails(1, "error : tiny differs: row 3");
    }

    [FactWith(Need.Linux, Need.Git, Need.Python)]
    public void The_build_takes_a_users_code_and_another_source_and_verifies_the_result()
    {
        string[] options = ["-p:Figure=tiny", "-p:Add=samples/methods/mine.py", "-p:Out=added"];
        Command WithPython(Command command) => command.With("THZREPRO_PYTHON", Needs.Python);

        WithPython(Build([.. options, "-p:Set=source=cdl-d", "-p:PerTrial=true"])).Succeeds("tiny.trials.csv");

        Assert.Contains("\nmine,mine,", File.ReadAllText(clone.Scratch["clone/added/tiny.csv"]));
        WithPython(Build([.. options, "-t:Verify"])).Succeeds("tiny is verified");
    }

    [FactWith(Need.Linux, Need.Git)]
    public void The_manuals_builds_run()
    {
        var commands = ManualPage.All.SelectMany(page => page.Commands);
        var builds = commands.Where(line => line.StartsWith("dotnet build Reproduce.proj", StringComparison.Ordinal));

        // Each build is narrowed to one small figure, because all figures take minutes.
        Assert.All(builds.Distinct(), line => clone.Shell(line + " -p:Figure=tiny").Succeeds("The results are in"));
    }

    // Only the worker has the output folder as a whole argument.
    private static bool WorkerIsRunning(string folder) =>
        Directory.GetDirectories("/proc").Any(process => ArgumentsOf(process).Contains(folder));

    private static string[] ArgumentsOf(string processFolder)
    {
        try
        {
            return File.ReadAllText(Path.Combine(processFolder, "cmdline")).Split('\0');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process has ended, or the folder is not one of a process that we may see.
            return [];
        }
    }

    private Command Build(params string[] options) => clone.Dotnet(["build", "Reproduce.proj", .. options]);
}
