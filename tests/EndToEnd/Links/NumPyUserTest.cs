namespace ThzRepro.Tests;

/// <summary>A test in which NumPy makes the measurements and judges the result, without the product.</summary>
public abstract class NumPyUserTest : ToolTest
{
    // H has 3 subcarriers, 4 blocks and 5 trials. F has 7 beams for 8 antennas, and W has 6 for 9.
    private const string Prelude = """
        import scipy.io
        random = np.random.default_rng(1)
        def normal(*shape): return (random.normal(size=shape) + 1j * random.normal(size=shape)) / 2 ** 0.5
        def steer(n, cosine, spacing=0.5): return np.exp(-2j * np.pi * spacing * cosine * np.arange(n)) / n ** 0.5
        def parts(x): return np.stack([x.real, x.imag], -1)
        def save(**variables):
            np.savez('in.npz', **{'noise_variance': 1e-4, 'beams_per_slot': np.inf, **variables})
        def result(name='H'): return np.load('out.npz')[name]
        def check(estimate, truth, tolerance=0.02):
            assert estimate.shape == truth.shape, estimate.shape
            error = np.linalg.norm(estimate - truth) / np.linalg.norm(truth)
            assert error <= tolerance, error

        ratios = np.array([0.97, 1, 1.03])
        cosines = random.uniform(-0.9, 0.9, (2, 5))
        gains = 5 * normal(3, 4, 5)
        H = np.zeros((9, 8, 3, 4, 5), complex)
        for k, b, t in np.ndindex(3, 4, 5):
            arrival = steer(9, cosines[0, t] * ratios[k])
            departure = steer(8, cosines[1, t] * ratios[k])
            H[:, :, k, b, t] = gains[k, b, t] * np.outer(arrival, departure.conj())

        # Fs and Ws have other beams for each subcarrier and trial.
        Fs = normal(8, 7, 3, 5) / 8 ** 0.5
        Ws = normal(9, 6, 3, 5) / 3
        def sound(Fs, Ws):
            Fs = np.broadcast_to(Fs, (8, 7, 3, 5))
            Ws = np.broadcast_to(Ws, (9, 6, 3, 5))
            arrived = np.einsum('rnkbt,nmkt->rmkbt', H, Fs) + 0.01 * normal(9, 7, 3, 4, 5)
            return np.einsum('rqkt,rmkbt->qmkbt', Ws.conj(), arrived)

        # Y has the same beams throughout. "one" is a single slice of Y, and "truth" is its channel.
        F = Fs[:, :, 0, 0]
        W = Ws[:, :, 0, 0]
        Y = sound(Fs[:, :, :1, :1], Ws[:, :, :1, :1])
        one = Y[:, :, 1, 0, 0]
        truth = H[:, :, 1, 0, 0]

        """;

    internal void NumPy(string script) => Interpreter.Python(Scratch, Prelude + script);

    internal Command Estimate(string options = "", string method = "gridless", string file = "in.npz") =>
        Tool($"estimate {file} --method {method} --out out.npz {options}".Trim());

    internal static void SucceedsWithoutWarning(Command command, params string[] phrases)
    {
        var outcome = command.Succeeds(phrases);
        Assert.DoesNotContain("warning", outcome.Errors);
    }
}
