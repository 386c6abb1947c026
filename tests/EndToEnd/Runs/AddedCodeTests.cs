using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

/// <summary>A user's code in Python or in MATLAB's language, through every command that takes it.</summary>
[Slow]
public sealed class AddedCodeTests : ToolTest
{
    private const string LeastSquares = """
        import numpy as np
        from factor import FACTOR
        def estimate(Y, F, W, noise_variance):
            print("a user's own output")
            return FACTOR * W @ Y @ np.linalg.pinv(F)
        """;

    public AddedCodeTests()
    {
        Scratch.Write("mine.py", LeastSquares);
        Scratch.Write("factor.py", "FACTOR = 1");
        foreach (
            var file in Directory
                .GetFiles(Checkout.At("samples/methods"))
                .Where(file => !file.EndsWith("mine.py", StringComparison.Ordinal))
        )
            File.Copy(file, Scratch[Path.GetFileName(file)]);
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "mine")]
    [InlineData("mine.py:estimate", "estimate")]
    [InlineData("leastsquares.m", "leastsquares")]
    public void Least_squares_in_another_language_gives_our_table_and_verifies(string code, string name)
    {
        Tool($"run tiny.toml --add {code} --out out").Succeeds("median time for each estimate", $"{name}: ");

        AssertIsLeastSquares("out/tiny.csv", name);
        Tool($"verify out/tiny.json --add {code}").Succeeds("byte for byte");
        Tool("cite out/tiny.json").Succeeds($"thzrepro verify tiny.json --add {Shell.Word(code)}");
    }

    [FactWith(Need.Python)]
    public void A_second_try_computes_only_the_users_series_and_only_if_the_code_has_changed()
    {
        Tool("run tiny.toml").Succeeds();

        Tool("run tiny.toml --add mine.py").Succeeds("6 trials of 2 of its 6 points", "with-mine");
        var before = Read("results/with-mine/tiny.json");
        Tool("run tiny.toml --add mine.py").Succeeds("up to date");
        Scratch.Write("factor.py", "FACTOR = 0.5");
        Tool("run tiny.toml --add mine.py").Succeeds("6 trials of 2 of its 6 points");

        string HashIn(string manifest) => (string)JsonNode.Parse(manifest)["added_code"][0]["sha256"];
        Assert.NotEqual(HashIn(before), HashIn(Read("results/with-mine/tiny.json")));
        Assert.DoesNotContain(Scratch.Folder, before);
        Assert.Equal(TinyTable(), Read("results/tiny.csv"));
    }

    [FactWith(Need.Python)]
    public void A_run_that_names_no_folder_does_not_borrow_what_fresh_has_replaced_in_another()
    {
        Tool("run tiny.toml --add mine.py").Succeeds();
        Tool("run tiny.toml --add mine.py --trials 2 --fresh").Succeeds();

        Tool("run tiny.toml --add mine.py").Succeeds("4 trials of 2 of its 6 points, with 2 already stored");
    }

    [FactWith(Need.Python)]
    public void Neither_a_manifest_nor_an_experiment_file_makes_code_run()
    {
        Tool("run tiny.toml --add mine.py --out .").Succeeds();
        Scratch.Write("mine.py", "open('ran', 'w')\n" + LeastSquares);
        Scratch.Write("named.toml", Tiny.Replace("\"ls\"", "\"mine\""));
        Scratch.Write("file.toml", Tiny.Replace("\"ls\"", "\"mine.py\""));

        Tool("verify tiny.json").Fails(2, "--add mine.py");
        Tool("run tiny.json --out again").Fails(2, "--add mine.py");
        Tool("run named.toml").Fails(2, "--add FILE");
        Tool("run file.toml").Fails(2, "--add FILE");

        Assert.False(File.Exists(Scratch["ran"]));
    }

    [FactWith(Need.Python)]
    public void Code_that_has_changed_fails_to_verify_and_is_named_as_the_cause()
    {
        Tool("run tiny.toml --add mine.py --out out").Succeeds();
        Scratch.Write("factor.py", "FACTOR = 0.5");

        Tool("verify out/tiny.json --add mine.py").Fails(1, "tiny differs", "does not have the hash");
        Tool("run out/tiny.json --add mine.py --out again").Succeeds("records another version of mine.py");
    }

    [FactWith(Need.Python)]
    public void A_file_that_names_the_code_gets_no_further_series()
    {
        Scratch.Write("named.toml", Tiny.Replace("\"omp\"", "\"mine\"") + "\nrays = [1, 3]");

        Tool("run named.toml --add mine.py --out out").Succeeds();

        Assert.Equal(4, Table.Column(Read("out/named.csv"), "nmse_db", "mine").Length);
        AssertIsLeastSquares("out/named.csv", "mine");
    }

    [FactWith(Need.Python, Need.Linux)]
    public void Submitted_shards_take_the_code_along_and_the_merge_needs_none()
    {
        var scripts = Tool("submit tiny.toml --add mine.py --per-trial --jobs 2 --print --out out")
            .Succeeds()
            .Output.Split("#!/bin/sh\n")[1..];
        var job = Command.Shell(scripts[0]).With("THZREPRO_PYTHON", Needs.Python).With("SLURM_CPUS_PER_TASK", "1");

        job.With("SLURM_ARRAY_TASK_ID", "0").Succeeds();
        job.With("SLURM_ARRAY_TASK_ID", "1").Succeeds();
        File.Delete(Scratch["mine.py"]);
        Command.Shell(scripts[1]).Succeeds();

        AssertIsLeastSquares("out/tiny.csv", "mine");
        Assert.Equal(2 * 6, Table.Column(Read("out/tiny.trials.csv"), "nmse_db", "mine").Length);
    }

    [FactWith(Need.Python)]
    public void Shards_of_two_versions_of_the_code_are_not_merged()
    {
        Tool("run tiny.toml --add mine.py --shard 0/2 --out first").Succeeds();
        Scratch.Write("factor.py", "FACTOR = 0.5");
        Tool("run tiny.toml --add mine.py --shard 1/2 --out second").Succeeds();

        Tool("merge first second --out out").Fails(2, "the code of mine");
    }

    [FactWith(Need.Python)]
    public void Estimate_takes_a_file_as_its_method()
    {
        Tool("channels tiny.toml --at 0,10 --out in.npz").Succeeds();

        Tool("estimate in.npz --method mine.py --out theirs.npz").Succeeds();
        Tool("estimate in.npz --method ls --out ours.npz").Succeeds();

        const string Script = "print(np.allclose(np.load('theirs.npz')['H'], np.load('ours.npz')['H'], atol=1e-10))";
        Assert.Equal("True", Interpreter.Python(Scratch, Script));
    }

    [FactWith(Need.Python, Need.Linux)]
    public void An_exception_shows_its_place_and_a_command_that_exports_that_very_input()
    {
        const string Failing = """
            import numpy as np
            calls = []
            def estimate(Y, F, W, noise_variance):
                calls.append(1)
                if len(calls) == 6:
                    np.savez('se' + 'en.npz', Y=Y, F=F, W=W, noise_variance=noise_variance)
                    raise ValueError('my own fault')
                return W @ Y @ np.linalg.pinv(F)
            """;
        Scratch.Write("failing.py", Failing);
        var run = Tool(
            "run tiny.toml --add failing.py --seed 5 --set phase_bits=1 --set adc_bits=4 --threads 1 --out out"
        );

        var outcome = run.Fails(1, "series \"failing\", snr_db = 10, trial 2", "line 7", "ValueError: my own fault");
        var export = outcome
            .Errors.Split('\n')
            .Single(line => line.Trim().StartsWith("thzrepro channels", StringComparison.Ordinal));
        Tool(export.Trim()["thzrepro ".Length..].Replace("'", "")).Succeeds();

        const string Script =
            "a, b = np.load('seen.npz'), np.load('input.npz'); print(all(np.array_equal(a[k], b[k]) for k in a))";
        Assert.Equal("True", Interpreter.Python(Scratch, Script));
        run.Fails(1, "with 2 already stored");
    }

    [FactWith(Need.Python)]
    public void A_design_joins_beside_ours_and_cannot_beat_the_digital_one()
    {
        Scratch.Write("rates.toml", "metric = 'ase'\n" + Tiny.Replace("\"ls\"", "\"digital\""));

        Tool("run rates.toml --add phases.py --out out").Succeeds();

        var rates = Table.Column(Read("out/rates.csv"), "ase");
        Assert.Contains("\nphases,omp,phases,10,", Read("out/rates.csv"));
        Assert.InRange(rates[5], 0.8 * rates[3], rates[3]);
        Tool("run tiny.toml --add phases.py").Fails(2, "a design needs the metric ase or ber");
    }

    [FactWith(Need.Python)]
    public void Claims_can_name_added_code_and_still_find_the_series_that_it_stands_beside()
    {
        const string Claims = """
            [[claim]]
            says = "Least squares is least squares."
            checks = [{ figure = "rates", of = "mine", minus = "ls", within = 0.001 }]
            [[claim]]
            says = "The designs differ by little."
            checks = [{ figure = "rates", of = "omp design=phases", minus = "omp", within = 20 }]
            """;
        Scratch.Write("rates.toml", "metric = 'ase'\n" + Tiny);
        Scratch.Write("claims.toml", Claims);

        Tool("run rates.toml --add mine.py --add phases.py --claims claims.toml --trials 20 --out out").Succeeds();

        Assert.Equal(2, Regex.Count(Read("out/REPORT.md"), @"\| \*\*holds\*\* \|"));
    }

    [TheoryWith(Need.Python)]
    [InlineData(
        "return F_RF, np.linalg.pinv(F_RF) @ F",
        "return F_RF, 3 * np.linalg.pinv(F_RF) @ F",
        "power constraint"
    )]
    [InlineData("np.exp(1j * np.angle(F))", "F", "constant-modulus constraint")]
    public void A_design_that_would_win_unfairly_is_reported(string fair, string unfair, string constraint)
    {
        Scratch.Write("rates.toml", "metric = 'ase'\n" + Tiny);
        Scratch.Edit("phases.py", fair, unfair);

        Tool("run rates.toml --add phases.py --out out").Fails(1, constraint, "series \"phases\"");

        Assert.False(File.Exists(Scratch["out/rates.csv"]));
    }

    [TheoryWith(Need.Python, Need.Octave, Need.Linux)]
    [InlineData("hang.py", "INT")]
    [InlineData("hang.py", "KILL")]
    [InlineData("hang.m", "INT")]
    [InlineData("hang.m", "KILL")]
    public void A_stopped_run_leaves_no_worker_even_if_the_code_hangs(string code, string signal)
    {
        Scratch.Write(
            "hang.py",
            "import os\ndef estimate(Y, F, W, noise_variance):\n"
                + "    os.mkdir(f'worker{os.getpid()}')\n    while True: pass"
        );
        Scratch.Write(
            "hang.m",
            "function H = hang(Y, F, W, noise_variance)\nmkdir(sprintf('worker%d', getpid()));\nwhile true, end\nend"
        );
        string[] Workers() =>
            [.. Directory.GetDirectories(Scratch.Folder, "worker*").Select(path => path.Split("worker")[^1])];
        using var run = Tool($"run tiny.toml --add {code} --threads 2 --out out").AsForegroundJob().Start();
        run.Await(() => Workers().Length == 2);

        run.Signal(signal);

        Assert.DoesNotContain("Traceback", run.Finish().Text);
        Patience.Until(() => !Workers().Any(IsRunning));
    }

    [FactWith(Need.Python)]
    public void The_learned_sample_trains_in_the_same_command_and_beats_least_squares()
    {
        foreach (var file in Directory.GetFiles(Checkout.At("samples/learned"), "*.py"))
            File.Copy(file, Scratch[Path.GetFileName(file)]);

        Tool("run tiny.toml --add learned.py --trials 30 --set training_channels=60 --out out").Succeeds();

        var table = Read("out/tiny.csv");
        Assert.True(Table.Column(table, "ci_high", "learned")[1] < Table.Column(table, "ci_low", "ls")[1] - 2);
    }

    // A process that has ended stays in /proc with an empty command line, until its parent collects it.
    private static bool IsRunning(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/cmdline") != "";
        }
        catch (IOException)
        {
            return false;
        }
    }

    private void AssertIsLeastSquares(string file, string method)
    {
        foreach (var column in new[] { "nmse_db", "ci_low", "ci_high" })
            Assert.Equal(Table.Column(Read(file), column, "ls"), Table.Column(Read(file), column, method));
    }
}
