using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Added code whose numbers change while its hash stays, through runs, shards and merges.</summary>
public sealed class StaleTrialTests : IDisposable
{
    // The NMSE in dB of least squares in two trials, and of half its estimate.
    private const string Whole = "-2.76563";
    private const string Half = "-2.16499";

    private const string Scaled = "gain() * W @ Y @ np.linalg.pinv(F)";
    private const string ByEnvironment = "def gain(): return float(os.environ['GAIN'])";

    private readonly UserFolder user = new();
    private string code = "mine.py";

    public StaleTrialTests()
    {
        user.Files.Write("one.toml", "trials = 2\nsweep = { snr_db = [10] }\nseries = [{ method = 'ls' }]");
        WriteCode(ByEnvironment);
        Gain = "1";
    }

    private string Gain
    {
        set => user.Variables["GAIN"] = value;
    }

    public void Dispose() => user.Dispose();

    [FactWith(Need.Python)]
    public void A_new_value_in_the_environment_replaces_the_series_and_then_is_up_to_date()
    {
        Run("out");
        Assert.Equal(Whole, Nmse("out"));
        Gain = "0.5";

        Assert.Contains("\"mine\" are replaced", Run("out"));

        Assert.Equal(Half, Nmse("out"));
        Assert.Contains("up to date", Run("out"));
    }

    [FactWith(Need.Python)]
    public void What_fresh_replaced_is_not_used_for_more_trials_nor_borrowed_from_a_copy()
    {
        Run("out", trials: 4);
        Borrow("out", into: "copy");
        Run("out", fresh: true);

        Borrow("out", into: "copy");

        // The code is as it was, so no sample could tell. Our own series cannot have changed, and keeps its trials.
        Assert.Contains("computing 2 trials of 1 of its 2 points, with 2 already stored", Run("copy", trials: 4));
    }

    [FactWith(Need.Python)]
    public void Shards_that_ran_afresh_into_one_folder_keep_each_others_trials_and_overrule_a_whole_run()
    {
        Run("out");
        Borrow("out", into: "merged");
        Gain = "0.5";

        Run("out", shard: "0/2", fresh: true);
        Assert.Contains("cannot be merged", Assert.Throws<BadInputException>(() => Merge("out")).Message);
        Run("out", shard: "1/2", fresh: true);

        Assert.DoesNotContain("stale", Merge("out"));
        Assert.Equal(Half, Nmse("merged"));
    }

    [FactWith(Need.Python)]
    public void A_merge_takes_a_fresh_run_in_place_of_an_earlier_one_in_another_folder()
    {
        Run("old");
        Gain = "0.5";
        Run("new", fresh: true);

        Merge("old", "new");

        Assert.Equal(Half, Nmse("merged"));
    }

    [FactWith(Need.Python)]
    public void Shards_with_other_weights_are_not_merged_until_the_stale_one_has_run_again()
    {
        Run("first", shard: "0/2");
        Gain = "0.5";
        Run("second", shard: "1/2");

        var refusal = Assert.Throws<BadInputException>(() => Merge("first", "second"));
        Run("first", shard: "0/2");
        Merge("first", "second");

        Assert.StartsWith(user.Files["first"], refusal.Message);
        Assert.Equal(Half, Nmse("merged"));
    }

    [FactWith(Need.Python)]
    public void A_merge_names_a_shard_that_was_left_out_when_another_ran_afresh()
    {
        Run("out", shard: "1/2");
        Run("out", shard: "0/2", fresh: true);

        Assert.Contains("in shard 1/2 may be stale", Merge("out"));
    }

    [FactWith(Need.Python)]
    public void An_earlier_merge_does_not_stand_in_for_a_missing_shard()
    {
        Run("merged");
        Gain = "0.5";
        Run("first", shard: "0/2");

        var gap = Assert.Throws<WorkFailedException>(() => Merge("first"));

        Assert.Contains("from shard 1/2", gap.Message);
    }

    [FactWith(Need.Python)]
    public void A_single_stale_trial_from_another_run_is_found()
    {
        Gain = "0.999";
        Run("odd", trials: 40, shard: "7/40");
        Gain = "1";
        Run("out", trials: 7);
        Borrow("odd", into: "out");

        Assert.Contains("\"mine\" are replaced", Run("out", trials: 8));
    }

    [FactWith(Need.Python)]
    public void Code_with_an_unseeded_generator_keeps_its_trials_and_is_said_to_be_perhaps_stale()
    {
        WriteCode("def gain(): return np.random.default_rng().random()");
        Run("out", shard: "0/2");
        Run("out", shard: "1/2");

        Assert.Contains("may be stale", Merge("out"));
        var said = Run("merged");

        Assert.Contains("may be stale", said);
        Assert.DoesNotContain("computing", said);
        Assert.DoesNotContain("up to date", said);
    }

    // The last weights give the same numbers, as do weights that matter only in rare trials.
    [TheoryWith(Need.Python)]
    [InlineData(
        "import h5py\nwith h5py.File(HERE.with_suffix('.h5')) as file: G = file['g'][0]\ndef gain(): return G",
        "import h5py\nwith h5py.File('mine.h5', 'w') as file: file['g'] = [GAIN, STEP]",
        "mine.h5"
    )]
    [InlineData(
        "def gain(): return np.load(max((HERE.parent / 'checkpoints').glob('*.npy')))",
        "import os; os.makedirs('checkpoints', exist_ok=True); np.save('checkpoints/STEP.npy', GAIN)",
        "checkpoints/*.npy"
    )]
    [Slow]
    public void Weights_that_Python_really_opens_are_watched(string reading, string writing, string file)
    {
        void Train(string gain, string step) =>
            Interpreter.Python(user.Files, writing.Replace("GAIN", gain).Replace("STEP", step));
        WriteCode(reading);
        Train("1", "1");
        Run("out");

        Train("0.5", "2");
        Run("out");
        Assert.Equal(Half, Nmse("out"));
        Assert.Contains("up to date", Run("out"));

        Train("0.5", "3");
        Assert.Contains($"replaced, since {file} has changed", Run("out"));
    }

    [FactWith(Need.Octave)]
    public void Weights_that_Octave_opens_under_a_computed_name_are_noticed()
    {
        const string Body = """
            c = load(fullfile(fileparts(mfilename('fullpath')), 'config.txt'));
            H = c * load([mfilename('fullpath') '.txt']) * W * Y * pinv(F);
            """;
        code = user.WriteEstimator("mine.m", Body);
        user.Files.Write("config.txt", "1");
        user.Files.Write("mine.txt", "1");
        Run("out");

        user.Files.Write("mine.txt", "0.5");
        Run("out");

        Assert.Equal(Half, Nmse("out"));
    }

    [FactWith(Need.Python)]
    public void A_damaged_note_of_replacement_still_replaces()
    {
        Run("out", trials: 3);
        Run("out", fresh: true);
        var folder = new FigureFolder(user.Files["out"], "one");

        File.WriteAllText(Assert.Single(folder.FilesWith(Replacements.Extension)), "{");

        Assert.Contains("computing 1 trial of 1 of its 2 points", Run("out", trials: 3));
    }

    private void WriteCode(string gain) =>
        user.Files.Write(
            "mine.py",
            $"import os, pathlib\nimport numpy as np\nHERE = pathlib.Path(__file__)\n{gain}\n"
                + $"def estimate(Y, F, W, noise_variance): return {Scaled}\n"
        );

    private string Run(string folder, int? trials = null, string shard = "0/1", bool fresh = false)
    {
        using var said = new StringWriter();
        var reporter = new Reporter(said);
        using var added = AddedFiles.Load([user.Files[code]], reporter, user.Variables, user.Stop.Token);
        var request = new RunRequest([user.Files["one.toml"]])
        {
            Added = added,
            Trials = trials,
            Fresh = fresh,
        };
        var command = new RunCommand(request) { OutFolder = user.Files[folder], Shard = Shard.Parse(shard) };
        command.Run(new TrialPool(1, reporter, user.Stop.Token), reporter);
        return said.ToString();
    }

    private string Merge(params string[] folders)
    {
        using var said = new StringWriter();
        var reporter = new Reporter(said);
        var output = new OutputFolder(user.Files["merged"], reporter);
        var pool = new TrialPool(1, reporter, user.Stop.Token);
        MergeCommand.Run([.. folders.Select(name => user.Files[name])], [], OutsideParts.None, output, pool, reporter);
        return said.ToString();
    }

    // This is what a run without --out does with the other folders in results.
    private void Borrow(string folder, string into)
    {
        var source = new FigureFolder(user.Files[folder], "one");
        new FigureFolder(user.Files[into], "one").Import(source, source.ReadRecords()[0].Spec.Plan());
    }

    private string Nmse(string folder)
    {
        var lines = File.ReadAllLines(user.Files[$"{folder}/one.csv"]);
        return lines[^1].Split(',')[Array.IndexOf(lines[0].Split(','), "nmse_db")];
    }
}
