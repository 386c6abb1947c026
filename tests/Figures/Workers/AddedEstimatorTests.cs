using ThzRepro.Figures;
using static ThzRepro.Tests.UserFolder;

namespace ThzRepro.Tests;

public sealed class AddedEstimatorTests : IDisposable
{
    private static readonly Scenario Wideband = Scenario.SystemII.WithAll(
        ("subcarriers", "3"),
        ("bandwidth", "10 GHz"),
        ("blocks", "2")
    );

    private readonly UserFolder user = new();

    public void Dispose() => user.Dispose();

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "return " + PythonLeastSquares)]
    [InlineData("mine.py", "Y *= 2; F[0, 0] += 0; return np.matrix(" + PythonLeastSquares + ") / 2")]
    [InlineData("mine.py", "return (" + PythonLeastSquares + ").tolist()")]
    [InlineData("mine.m", "H = pinv(W') * Y * pinv(F);")]
    [InlineData("mine.m", "H = sparse(pinv(W') * Y * pinv(F)); fclose('all'); clear functions")]
    [InlineData("mine.m", "evalin('base', 'clear all'); H = pinv(W') * Y * pinv(F);")]
    public void Least_squares_equals_ours_on_every_slice(string file, string body)
    {
        var pilots = Wideband.With("pilot_design", "complex").Draw(1, 0).Observation;

        var theirs = user.Estimator(file, body).Estimate(pilots);

        var ours = Method.Named("ls").Estimate(pilots);
        Assert.All(ours.Slices.Zip(theirs.Slices), pair => AssertClose(pair.First, pair.Second));
        Assert.Equal([user.Files[file]], Directory.GetFileSystemEntries(user.Files.Folder));
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "return np.full((16, 16), 2, np.complex64)")]
    [InlineData("mine.py", "return np.full((16, 16), 2)")]
    [InlineData("mine.m", "H = single(2 * ones(16));")]
    public void A_result_may_be_of_any_type_of_number(string file, string body) =>
        Assert.Equal(2, user.Estimator(file, body).Estimate(Pilots).Matrix[3, 5]);

    [FactWith(Need.Python)]
    public void A_vector_serves_for_an_end_with_one_antenna()
    {
        var one = ComplexMatrix.Identity(1);
        var row = ComplexMatrix.Create(1, 3, (_, column) => new(column, 1));
        var pilots = Observation.Create(row, ComplexMatrix.Identity(3), one);

        AssertClose(row, user.Estimator("mine.py", "return Y[0]").Estimate(pilots).Matrix);
    }

    [FactWith(Need.Python)]
    public void A_joint_estimator_in_Python_gets_the_variables_that_channels_exports()
    {
        var scenario = Wideband.With("adc_bits", 2);
        var code = user.Load(
            "mine.py",
            """
            import numpy as np
            def estimate_jointly(Y, W, F, noise_variance, rx_shape, tx_grid, frequencies, rank=3, *,
                                 carrier, adc_thresholds, tx_spacing):
                assert Y.shape == (12, 12, 3, 2) and adc_thresholds.shape == (3, 3, 2)
                assert np.zeros(rx_shape).shape == (1, 16) and tx_grid.dtype.kind == "i"
                assert frequencies.shape == (3,) and frequencies[1] == carrier and (rank, tx_spacing) == (3, 0.5)
                return np.einsum("am,mnkb,tn->atkb", W, Y, F.conj())
            """
        );

        Assert.False(code.Parts.EstimatesSlices);
        AssertMatchesBeams(code.Parts.Estimator, scenario.Draw(1, 0).Observation);
    }

    [FactWith(Need.Octave)]
    public void A_joint_estimator_in_Octave_gets_its_inputs_by_name()
    {
        var code = user.Load(
            "mine_jointly.m",
            """
            %{
            function [a, b] = not_this(x)
            %}
            function H = mine_jointly(Y, W, F, ~, ... the noise isn't used
                                      rx_shape, frequencies, carrier, adc_thresholds)
                assert(size(zeros(rx_shape')), [1, 16]);
                assert(frequencies(2) == carrier && isempty(adc_thresholds));
                for k = 1:3, for b = 1:2, H(:, :, k, b) = W * Y(:, :, k, b) * F'; end, end
            end
            """
        );

        AssertMatchesBeams(code.Parts.Estimator, Wideband.Draw(1, 0).Observation);
    }

    [FactWith(Need.Python)]
    public void A_named_function_gives_its_name_and_may_call_its_parameters_otherwise()
    {
        var code = user.Load("mine.py:matched", "def matched(y, pilots, w, s2):\n    return w @ y @ pilots.conj().T");

        Assert.Equal("matched", code.Parts.Estimator.Name);
        Assert.Equal(user.Files["mine.py"] + ":matched", code.Host.Argument);
        Assert.Null(code.Parts.Design);
        Assert.Contains(user.Said, line => line.Contains("s2 in the place of noise_variance"));
        AssertMatchesBeams(code.Parts.Estimator, Pilots.Whitened());
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "import random; return np.random.randn(16, 16) * random.random()")]
    [InlineData("mine.m", "H = randn(16) * rand();")]
    public void Random_numbers_depend_only_on_the_input(string file, string body)
    {
        var method = user.Estimator(file, body);

        var first = method.Estimate(Pilots);

        Assert.NotEqual(first, method.Estimate(Scenario.SystemII.Draw(1, 1).Observation));
        Assert.Equal(first, method.Estimate(Pilots));
        Assert.Equal(first, user.Load(file).Parts.Estimator.Estimate(Pilots));
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "print('hello'); os.write(1, b'raw\\xff\\n'); sys.stdin.read(); return np.ones((16, 16))")]
    [InlineData("mine.m", "disp('hello'); warning('careful'); H = ones(16)")]
    public void What_the_code_prints_is_shown_up_to_a_limit(string file, string body)
    {
        var code = user.Load(user.WriteEstimator(file, body));

        for (var call = 0; call < 300; call++)
            Assert.Equal(256, code.Parts.Estimator.Estimate(Pilots).Matrix.Energy);
        code.Dispose();

        Assert.Contains($"{file}: hello", user.Said);
        Assert.Equal(WorkerOutput.MostLines + 1, user.Said.Count);
        Assert.Contains("not shown", user.Said.Last());
    }

    [FactWith(Need.Python)]
    public void A_worker_has_our_working_folder_and_one_BLAS_thread_unless_the_user_chose()
    {
        const string Body = "print(os.getcwd()); return np.full((16, 16), int(os.environ['OMP_NUM_THREADS']))";
        foreach (var name in user.Variables.Keys.Where(name => name.EndsWith("_THREADS", StringComparison.Ordinal)))
            user.Variables.Remove(name);

        Assert.Equal(1, user.Estimator("mine.py", Body).Estimate(Pilots).Matrix[0, 0]);
        user.Variables["OMP_NUM_THREADS"] = "3";
        Assert.Equal(3, user.Estimator("mine.py", Body).Estimate(Pilots).Matrix[0, 0]);
        Patience.Until(() => !user.Said.IsEmpty);
        Assert.Equal($"mine.py: {Environment.CurrentDirectory}", user.Said.First());
    }

    private static void AssertMatchesBeams(Method method, Observation pilots)
    {
        var estimate = method.Estimate(pilots);
        foreach (var (received, slice) in pilots.Slices.Zip(estimate.Slices))
            AssertClose(pilots.Combiner * received * pilots.Precoder.Adjoint(), slice);
    }
}
