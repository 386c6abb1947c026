using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>What a run shows first and last. Small files stand in for the paper's figures, under their names.</summary>
public sealed class FirstMinuteTests : IDisposable
{
    private const string Small = """
        system = "II"
        trials = 40
        sweep = { snr_db = [0, 10] }
        series = [{ method = ["ls", "mmse"] }]

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_long_run_draws_a_preview_first_from_trials_that_the_final_figures_keep()
    {
        var said = Run(Files("other", "fig2a", "fig2b"));

        var pictures = Directory.GetFileSystemEntries(scratch["out/preview"]).Select(Path.GetFileName).Order();
        Assert.Equal(["fig2a.preview.png", "fig2b.preview.png"], pictures);
        Assert.Matches("(?s)The preview is in .*preview.*fig2a: computing 38 trials, with 2 already stored", said);

        var withoutPreview = Run(Files("fig2a"), "alone");
        Assert.DoesNotContain("preview", withoutPreview);
        Assert.Equal(File.ReadAllBytes(scratch["alone/fig2a.csv"]), File.ReadAllBytes(scratch["out/fig2a.csv"]));

        Directory.Delete(scratch["out/preview"], recursive: true);
        Assert.DoesNotContain("preview", Run(Files("other", "fig2a", "fig2b")));
    }

    [Fact]
    public void A_short_run_has_no_preview()
    {
        Run(Files("fig2a", "fig2b") with { Trials = 3 });

        Assert.False(Directory.Exists(scratch["out/preview"]));
    }

    [Fact]
    public void A_slip_in_the_last_file_stops_the_run_before_the_preview()
    {
        var request = Files("fig2a", "fig2b", "other");
        scratch.Write("other.toml", Small + "tx_pilots = 99");

        Refusal.Expect(() => Run(request), scratch["other.toml"] + ":5", "tx_pilots");
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void Notes_and_warnings_stand_beside_their_figure()
    {
        var request = Files("first", "second") with { Trials = 2 };
        scratch.Write("second.toml", Small + "source = 'cdl-d'\nstreams = 3");

        Assert.Matches("(?s)^first: .*first: wrote.*second: 3GPP.*warning: second: .*second: computing", Run(request));
    }

    [Fact]
    public void A_run_ends_with_the_verdicts()
    {
        const string Claims = """
            [[claim]]
            says = "LS has an error below 30 dB."
            checks = [{ figure = "first", of = "ls", value = 0, below = 30 }]

            [[claim]]
            says = "LS has an error above 30 dB."
            checks = [{ figure = "first", of = "ls", value = 0, above = 30 }]
            """;
        var command = new RunCommand(Files("first"))
        {
            OutFolder = scratch["out"],
            ClaimsPath = scratch.Write("claims.toml", Claims),
        };

        var lines = Run(command).TrimEnd().Split(Environment.NewLine);

        Assert.Equal("Claims, 2 in all. Holds: 1. Does not hold: 1.", lines[^2]);
    }

    [FactWith(Need.Linux, Need.Git)]
    public void A_build_names_the_figures_that_differ_from_the_commit_even_after_it_has_replaced_them()
    {
        const string Commit = "git init -q && git add *.csv && git -c user.name=t -c user.email=t commit -q -m Tables";
        var build = new RunCommand(Files("first", "second")) { ProjectFolder = scratch["figures"] };
        Assert.Contains("There is no earlier table of first, second", Run(build));
        Assert.Contains("The numbers of 2 figures equal those that were in", Run(build));
        Command.Shell(Commit).In(scratch["figures"]).With("GIT_DIR", null).With("GIT_INDEX_FILE", null).Succeeds();

        scratch.Write("second.toml", Small + "rays = 3");
        const string Expected = "second differ from the committed ones. The numbers of 1 figure equal the committed";
        Assert.Contains(Expected, Run(build));
        Assert.Contains(Expected, Run(build));
    }

    private static string Run(RunCommand command)
    {
        using var said = new StringWriter();
        var reporter = new Reporter(said);
        command.Run(new TrialPool(2, reporter, CancellationToken.None), reporter);
        return said.ToString();
    }

    private string Run(RunRequest request, string folder = "out") =>
        Run(new RunCommand(request) { OutFolder = scratch[folder] });

    private RunRequest Files(params string[] names) =>
        new([.. names.Select(name => scratch.Write(name + ".toml", Small))]);
}
