using System.Globalization;

namespace ThzRepro.Tests;

[Slow]
public sealed class OtherLanguageTests : ToolTest
{
    [FactWith(Need.Python)]
    public void NumPy_and_SciPy_files_go_in_and_come_back()
    {
        Interpreter.Python(
            Scratch,
            """
            import scipy.io
            draw = lambda *shape: np.random.default_rng(shape).normal(size=(*shape, 2)) @ [1, 1j]
            H = draw(4, 6)
            F = draw(6, 7).real
            W = np.asfortranarray(draw(4, 5))
            Y = (W.conj().T @ H @ F).astype(np.complex64)
            data = dict(Y=Y, F=F, W=W, noise_variance=0.01, truth=H, note='ignored')
            np.savez_compressed('in.npz', **data)
            scipy.io.savemat('in.mat', data, do_compression=True)
            """
        );
        Tool("estimate in.npz --method ls --out out.mat").Succeeds();
        Tool("estimate in.mat --method ls --out out.npz").Succeeds();

        var matches = Interpreter.Python(
            Scratch,
            """
            import scipy.io
            truth = np.load('in.npz')['truth']
            files = [np.load('out.npz'), scipy.io.loadmat('out.mat')]
            print(*(np.allclose(file['H'], truth, atol=1e-4) for file in files))
            """
        );
        Assert.Equal("True True", matches);
    }

    [FactWith(Need.Octave)]
    public void An_Octave_file_of_two_blocks_goes_in_and_comes_back()
    {
        Interpreter.Octave(
            Scratch,
            """
            randn('state', 1);
            truth = complex(randn(4, 6, 2), randn(4, 6, 2));
            F = randn(6, 7);
            W = complex(randn(4, 5), randn(4, 5));
            Y = cat(3, W' * truth(:, :, 1) * F, W' * truth(:, :, 2) * F);
            noise_variance = 0.01;
            save -v7 in.mat
            """
        );
        Tool("estimate in.mat --method ls --out out.mat").Succeeds();

        var matches = Interpreter.Octave(
            Scratch,
            """
            load in.mat; load out.mat;
            printf('%d %d', size_equal(H, truth), norm(H(:) - truth(:)) < 1e-9)
            """
        );
        Assert.Equal("1 1", matches);
    }

    [FactWith(Need.Python)]
    public void The_NumPy_sample_finds_our_NMSE_of_least_squares()
    {
        var sample = new Command(Needs.Python, Checkout.At("samples/numpy/nmse.py"));
        AssertLeastSquares("channels.npz", sample);
    }

    [FactWith(Need.Octave)]
    public void The_Octave_sample_finds_our_NMSE_of_least_squares()
    {
        var sample = new Command("octave-cli", "--norc", "--no-history", Checkout.At("samples/octave/nmse.m"));
        AssertLeastSquares("channels.mat", sample);
    }

    private void AssertLeastSquares(string file, Command sample)
    {
        Tool($"channels tiny.toml --at 0 --out {file}").Succeeds();
        var expected = Table.Column(TinyTable(), "nmse_db", "ls")[0];

        var output = sample.In(Scratch.Folder).Succeeds("NMSE ").Output;

        var printed = double.Parse(output.Split(' ')[1], CultureInfo.InvariantCulture);
        Assert.Equal(expected, printed, tolerance: 2e-4);
    }
}
