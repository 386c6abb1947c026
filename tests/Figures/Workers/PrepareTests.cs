namespace ThzRepro.Tests;

/// <summary>Added code that learns from training channels.</summary>
public sealed class PrepareTests : IDisposable
{
    private const string One =
        "trials = 4\ntraining_channels = 6\nsweep = { snr_db = [0, 10] }\nseries = [{ method = 'ls' }]\n";

    // It looks up the pilots among its training channels, which gives no error at all if one is the trial's.
    private const string Cheat = """
        import numpy as np
        def prepare(H):
            print("learning from", H.shape)
            return np.moveaxis(H, -1, 0)
        def estimate(Y, F, W, noise_variance, prepared):
            return min(prepared, key=lambda H: np.linalg.norm(W.conj().T @ H @ F - Y))
        """;

    private readonly UserFolder user = new();

    public PrepareTests() => user.Files.Write("mine.py", Cheat);

    public void Dispose() => user.Dispose();

    [FactWith(Need.Python)]
    public void Prepare_runs_once_for_all_workers_and_points_with_one_input_and_has_no_trials_channel()
    {
        var said = user.Run(One, "mine.py", threads: 2);

        Assert.Single(said.Split('\n'), line => line.Contains("learning from (16, 16, 6)", StringComparison.Ordinal));
        Assert.All(user.Numbers("ci_low", "mine"), error => Assert.InRange(error, -3, 10));
        Assert.Contains("byte for byte", user.Verify("mine.py"));
        Assert.Contains("2 of its 4 points", user.Run(One, "mine.py", ["training_source=cdl-a"]));
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py")]
    [InlineData("mine.m")]
    public void A_closure_from_prepare_gives_the_same_numbers_in_every_worker(string code)
    {
        user.Files.Write(
            "mine.py",
            """
            import time
            def prepare(H, rng, gain=1.0):
                H *= gain
                mean = H.mean(axis=-1) * rng.random()
                return lambda: mean
            def estimate(Y, F, W, noise_variance, prepared):
                time.sleep(0.05)
                return prepared()
            """
        );
        user.Files.Write(
            "mine.m",
            "function H = mine(Y, F, W, nv, prepared)\npause('on'); pause(0.05); H = prepared();\nend"
        );
        user.Files.Write(
            "mine_prepare.m",
            "function f = mine_prepare(H, gain = 1)\nm = gain * rand() * mean(H, 3); f = @() m;\nend"
        );

        user.Run(One, code, ["mine.gain=2"], threads: 2);

        Assert.Contains("byte for byte", user.Verify(code));
    }

    [FactWith(Need.Python)]
    public void A_files_last_channels_are_for_training_and_never_those_of_a_trial()
    {
        Interpreter.Python(
            user.Files,
            "H = np.random.default_rng(1).standard_normal((16, 16, 10)) + 0j; np.savez('ten.npz', H=H); "
                + "np.savez('twice.npz', H=np.concatenate([H[..., :6], H[..., :6]], axis=-1)); "
                + "np.savez('copy.npz', H=3 * H[..., ::-1].astype(np.complex64))"
        );
        string Refusal(string lines, params string[] set) =>
            Assert.Throws<BadInputException>(() => user.Run(lines + One, "mine.py", set)).Message;

        user.Run("source = 'ten.npz'\n" + One, "mine.py");
        Assert.All(user.Numbers("ci_low", "mine"), error => Assert.InRange(error, 1, 5));
        user.Run("training_source = 'ten.npz'\n" + One, "mine.py");
        Assert.Contains("byte for byte", user.Verify("mine.py"));

        Assert.Contains("the trials take 4 and leave 6", Refusal("source = 'ten.npz'\n", "training_channels=7"));
        Assert.Contains("trial 0 is also among", Refusal("source = 'twice.npz'\n", "source_axes=rx,tx,trials"));
        Assert.Contains("trial 0 is also among", Refusal("source = 'ten.npz'\ntraining_source = 'copy.npz'\n"));
        Assert.Contains("does not fit", Refusal("training_source = 'ten.npz'\nantennas = 32\n"));
    }

    [FactWith(Need.Python)]
    public void Beams_and_an_estimator_can_learn_together()
    {
        user.Files.Write(
            "mine.py",
            """
            import numpy as np
            def channel(rng):
                return np.pad(rng.standard_normal((2, 2)), (0, 14)) * 8
            def prepare(H):
                return np.argsort(-np.sum(abs(H) ** 2, axis=(1, 2)))
            def beams(antennas, pilots, prepared):
                return np.eye(antennas)[:, prepared[:pilots]]
            """
        );

        user.Run(One, "mine.py", ["source=mine", "pilot_design=mine", "pilots=2"]);

        // Two beams at each end find all four entries.
        Assert.InRange(user.Numbers("nmse_db", "ls")[1], -40, -20);
    }
}
