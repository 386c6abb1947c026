using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class AddedDesignTests : IDisposable
{
    private const string Python = """
        import numpy as np
        def design(H, noise_variance, streams, rf_chains, transmit_power, phase_step, H_transmitter, carrier):
            assert type(streams) is int and rf_chains >= streams and (transmit_power, phase_step) == (1, 0)
            assert np.array_equal(H, H_transmitter) and carrier > 1e9
            return np.eye(16)[:, :3], np.eye(3, streams), np.exp(1j * np.angle(H[:, :3])), np.eye(3, streams)
        """;

    private const string JointPython = """
        import numpy as np
        def design_jointly(H, streams):
            baseband = np.stack([np.eye(3, streams)] * H.shape[2], axis=-1)
            return np.eye(16)[:, :3], baseband, np.exp(1j * np.angle(H[:, :3, :])), baseband
        """;

    private const string Matlab = """
        function [F_RF, F_BB, W_RF, W_BB] = mine_jointly(H, noise_variance, streams)
            F_RF = eye(16, 3);
            W_RF = exp(1i * angle(H(:, 1:3, :)));
            F_BB = repmat(eye(3, streams), [1, 1, size(H, 3)]);
            W_BB = F_BB;
        end
        """;

    private readonly UserFolder user = new();

    public void Dispose() => user.Dispose();

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", Python, 3)]
    [InlineData("mine.py", JointPython, 1)]
    [InlineData("mine.py", JointPython, 3)]
    [InlineData("mine_jointly.m", Matlab, 1)]
    [InlineData("mine_jointly.m", Matlab, 3)]
    public void Each_subcarrier_gets_the_stages_that_the_code_made_for_it(string file, string text, int subcarriers)
    {
        var scenario = Scenario.SystemII.With("bandwidth", "10 GHz").With("subcarriers", subcarriers);
        var channel = scenario.DrawChannel(1, 0);
        var code = user.Load(file, text);

        var transceivers = scenario.WithDesign(code.Parts.Design).Design(ChannelEstimate.FromSlices(channel.Slices));

        Assert.Null(code.Parts.Estimator);
        Assert.Equal(subcarriers, transceivers.Count);
        foreach (var (slice, transceiver) in channel.Slices.Zip(transceivers))
        {
            var columns = slice * transceiver.Precoder;
            var phases = ComplexMatrix.Create(16, 2, (row, column) =>
                columns[row, column] / columns[row, column].Magnitude
            );
            UserFolder.AssertClose(phases, transceiver.Combiner);
        }
    }

    [TheoryWith(Need.Python)]
    [InlineData("A, B, A", "3 results, but must return the four")]
    [InlineData("A.T, B, A, B", "F_RF is 3 × 16, but must be 16 × 3 (antennas × RF chains). It seems to be transposed")]
    [InlineData("A, B, A, B[:2]", "W_BB is 2 × 2, but must be 3 × 2")]
    [InlineData("A, B * np.nan, A, B", "F_BB holds NaN")]
    public void Stages_that_do_not_fit_are_named(string results, string phrase)
    {
        var text = $"import numpy as np\nA, B = np.eye(16, 3), np.eye(3, 2)\ndef own(H):\n    return {results}";
        var scenario = Scenario.SystemII.WithDesign(user.Load("mine.py:own", text).Parts.Design);
        var estimate = ChannelEstimate.FromSlices(scenario.DrawChannel(1, 0).Slices);

        Assert.Contains(phrase, Assert.Throws<AddedCodeException>(() => scenario.Design(estimate)).Message);
    }
}
