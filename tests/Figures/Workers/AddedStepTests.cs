using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>A user's channel, beams and metric in Python and in MATLAB's language.</summary>
public sealed class AddedStepTests : IDisposable
{
    private const string One = "trials = 3\nsweep = { snr_db = [10] }\nseries = [{ method = ['ls', 'mmse'] }]\n";

    private const string Steps = """
        import numpy as np
        def channel(rng, rx_antennas, tx_antennas, power=1.0):
            parts = rng.standard_normal((2, rx_antennas, tx_antennas))
            return np.sqrt(power / 2) * (parts[0] + 1j * parts[1])
        def beams(rng, antennas, pilots, size=1.0):
            return size * np.linalg.qr(rng.standard_normal((antennas, pilots)))[0]
        def metric(H, H_estimate):
            return np.sum(abs(H) ** 2) / H.size
        """;

    private readonly UserFolder user = new();

    public AddedStepTests() => user.Files.Write("mine.py", Steps);

    public void Dispose() => user.Dispose();

    [FactWith(Need.Python)]
    public void All_series_share_the_users_draws_which_repeat_with_the_seed_alone()
    {
        const string Mine = "source = 'mine'\npilot_design = 'mine'\nmetric = 'mine'\nmine.power = 4\n";

        user.Run(Mine + One, "mine.py", threads: 2);
        var power = user.Numbers("mine", "ls");

        // The mean of 768 entries of power 4, which is not rescaled.
        Assert.InRange(power[0], 3.5, 4.5);
        Assert.Equal(power, user.Numbers("mine", "mmse"));
        Assert.NotEqual(power, user.Numbers("ci_low", "ls"));
        Assert.Contains("byte for byte", user.Verify("mine.py"));
        user.Run("seed = 5\n" + Mine + One, "mine.py");
        Assert.NotEqual(power, user.Numbers("mine", "ls"));
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "mine")]
    [InlineData("gaussian.m unitary.m", "gaussian")]
    public void Least_squares_on_a_users_channel_and_beams_has_the_error_of_the_formula(string code, string source)
    {
        user.Files.Write(
            "gaussian.m",
            "function H = gaussian(rx_antennas, tx_antennas)\n"
                + "H = complex(randn(rx_antennas, tx_antennas), randn(rx_antennas, tx_antennas)) / sqrt(2);\nend"
        );
        user.Files.Write(
            "unitary.m",
            "function B = unitary(antennas, pilots)\nB = orth(randn(antennas, pilots));\nend"
        );
        var beams = source == "mine" ? "mine" : "unitary";

        user.Run(One, code, [$"source={source}", $"pilot_design={beams}", "pilots=16"]);

        // With square unitary beams the error is the noise, 10 dB below the channel.
        Assert.InRange(user.Numbers("nmse_db", "ls")[0], -10.7, -9.3);
    }

    [FactWith(Need.Python)]
    public void Beams_alone_get_a_series_and_unfair_ones_are_refused()
    {
        user.Files.Write("mine.py", Steps);

        user.Run(One, "mine.py:beams");

        Assert.Equal(["LS", "beams"], user.Column("series", "ls"));
        var failure = Assert.Throws<TrialFailedException>(() => user.Run(One, "mine.py:beams", ["beams.size=2"]));
        Assert.Contains("higher SNR than the axis says", failure.Message);
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("guess.py", "score.py")]
    [InlineData("guess.m", "score.m")]
    [InlineData("guess.m", "score.py")]
    public void A_metric_gets_further_arrays_and_is_shown_in_its_scale(string estimator, string metric)
    {
        user.Files.Write(
            "guess.py",
            "def estimate(Y, F, W, nv): return {'H': W @ Y @ F.T, 'sizes': [1, 9], 'note': 'x'}"
        );
        user.Files.Write("guess.m", "function out = guess(Y, F, W, nv)\nout.H = W * Y * F.'; out.sizes = [1, 9];\nend");
        user.Files.Write("score.py", "def metric(H, H_estimate, sizes, scale='decibels'): return sizes.sum()");
        user.Files.Write("score.m", "function x = score(H, sizes, scale = 'decibels')\nx = sum(sizes);\nend");

        user.Run(
            "metric = 'score'\ntrials = 2\nsweep = { snr_db = [10] }\nseries = [{ method = 'guess' }]",
            $"{estimator} {metric}"
        );

        Assert.Equal([10], user.Numbers("score", "guess"));
    }

    [FactWith(Need.Python)]
    public void A_default_of_a_metric_never_hides_a_further_array()
    {
        const string Figure =
            "metric = 'score'\ntrials = 2\nsweep = { snr_db = [10] }\nseries = [{ method = 'guess' }]";
        user.Files.Write("guess.py", "def estimate(Y, F, W, nv): return {'H': W @ Y @ F.T, 'rank': 3}");
        user.Files.Write("score.py", "def metric(H, H_estimate, rank=0): return rank");

        var failure = Assert.Throws<TrialFailedException>(() => user.Run(Figure, "guess.py score.py"));
        Assert.Contains("the estimator returns rank too", failure.Message);

        user.Files.Write("score.py", "def metric(H, H_estimate, rank=None): return rank");
        user.Run(Figure, "guess.py score.py");
        Assert.Equal([3], user.Numbers("score", "guess"));
    }

    [FactWith(Need.Python)]
    public void A_metric_that_names_the_design_gives_our_rate()
    {
        user.Files.Write(
            "rate.py",
            """
            import numpy as np
            def metric(H, F_RF, F_BB, W_RF, W_BB, noise_variance, streams):
                W = W_RF @ W_BB
                link = W.conj().T @ H @ F_RF @ F_BB
                ratio = np.linalg.solve(noise_variance * W.conj().T @ W, link @ link.conj().T) / streams
                return np.log2(abs(np.linalg.det(np.eye(streams) + ratio)))
            """
        );
        user.Files.Write("idle.py", "def estimate(Y, F, W, nv): return W @ Y @ F.conj().T");
        const string Equal = "design = 'digital'\npower_allocation = 'equal'\n";
        user.Run(Equal + One, "idle.py", ["metric=ase"]);
        var ours = user.Numbers(Metric.Named("ase").Column, "ls")[0];

        user.Run(Equal + One, "rate.py", ["metric=rate"]);

        Assert.Equal(ours, user.Numbers("rate", "ls")[0], precision: 4);
    }

    [TheoryWith(Need.Python)]
    [InlineData("def metric(H, H_estimate): return H_estimate", "metric=mine", "must be one number")]
    [InlineData("def metric(H, H_estimate): return 1j", "metric=mine", "must be real")]
    [InlineData("def metric(H, H_hat): return 1", "metric=mine", "H_hat, which this series does not have")]
    [InlineData("def channel(rng): return rng.random((8, 8))", "source=mine", "8 × 8, but must be 16 × 16")]
    [InlineData("def beams(rng, antennas, pilots, H): pass", "pilot_design=mine", "never gets the true channel")]
    [InlineData("def channel(rng): pass", "snr_db=3", "set source=mine")]
    [InlineData("def channel(rng): pass", "metric=mine", "has no function metric")]
    public void A_step_that_does_not_fit_says_why(string code, string change, string cause)
    {
        user.Files.Write("mine.py", code);
        const string Figure = "trials = 2\nsweep = { pilots = [12] }\nseries = [{ method = 'ls' }]";

        Assert.Contains(cause, Assert.ThrowsAny<Exception>(() => user.Run(Figure, "mine.py", [change])).Message);
    }

    [FactWith(Need.Python)]
    public void Helpers_and_parameters_of_an_older_file_keep_their_meaning()
    {
        user.Files.Write(
            "paper.py",
            """
            def prepare(matrix, other): return matrix @ other
            def channel(taps): raise ValueError
            def metric(): raise ValueError
            def estimate(Y, F, W, noise_variance, rng=None):
                assert rng is None
                return prepare(W @ Y, F.conj().T)
            """
        );

        user.Run(One, "paper.py");

        Assert.Equal(user.Column("nmse_db", "ls"), user.Column("nmse_db", "paper"));
    }

    [FactWith(Need.Python)]
    public void A_built_in_name_that_is_newer_than_the_first_release_gives_way()
    {
        user.Files.Write("adaptive.py", "def estimate(Y, F, W, nv): return 0 * W @ Y @ F.T");
        user.Files.Write("time.py", "def metric(H, H_estimate): return abs(H_estimate).max() + 7");
        const string Figure =
            "trials = 2\nmetric = 'time'\nsweep = { snr_db = [10] }\nseries = [{ method = 'adaptive' }]";

        Assert.Contains("means yours", user.Run(Figure, "adaptive.py time.py"));

        Assert.Equal([7], user.Numbers("time", "adaptive"));
        Assert.Contains("byte for byte", user.Verify("adaptive.py time.py"));
    }
}
