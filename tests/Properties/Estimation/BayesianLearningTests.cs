namespace ThzRepro.Tests;

public class BayesianLearningTests
{
    [Law(10)]
    public void The_fast_form_equals_the_printed_one(PaperLink link, bool coloured, bool severalBlocks)
    {
        var drawn = link.With(severalBlocks ? "blocks=3" : "blocks=1").Draw().Observation;
        var beams = drawn.Combiner.Columns;
        var mixing = ComplexMatrix.Identity(beams) + (coloured ? 0.2 : 0) * link.Dice.Matrix(beams, beams, "mixing");
        var observation = WithPilots(drawn, drawn.Slices.Select(mixing.AdjointTimes), drawn.Combiner * mixing);

        var fast = BayesianLearning.Fit(observation, iterations: 4, tolerance: 0, traceLikelihood: true);
        var printed = Printed.BayesianLearning(observation, iterations: 4);

        Close(ComplexMatrix.SideBySide(printed.Channels), ComplexMatrix.SideBySide(fast.Estimate.Slices), 1e-9);
        Close(printed.Gamma, fast.Gamma, 1e-9);

        // Whitening changes the log-likelihood by a constant.
        var offset = coloured ? printed.LogLikelihoods[0] - fast.LogLikelihoods[0] : 0;
        Close(printed.LogLikelihoods.Select(value => value - offset), fast.LogLikelihoods, 1e-9);
    }

    [Law]
    public void The_likelihood_never_falls(Link link, bool wideband)
    {
        var chosen = wideband ? link.With("subcarriers=3", "bandwidth=60 GHz", "blocks=2") : link;

        var fit = BayesianLearning.Fit(chosen.Draw().Observation, traceLikelihood: true);

        var likelihoods = fit.LogLikelihoods;
        Assert.Equal(fit.Iterations, likelihoods.Count);
        foreach (var (before, after) in likelihoods.Zip(likelihoods.Skip(1)))
            Assert.True(after >= before - 1e-9 * Math.Abs(before));
        Assert.True(likelihoods[^1] > likelihoods[0]);
    }

    [Law]
    public void Gamma_stays_non_negative_at_any_SNR(Link link)
    {
        var snr = link.Dice.From(-30, 180, "snr");
        var observation = link.With($"snr_db={snr}").Draw().Observation;

        var fit = BayesianLearning.Fit(observation, tolerance: 0);

        Assert.All(fit.Gamma, gamma => Assert.InRange(gamma, 0, 1e9));
    }

    [Law]
    public void MBL_with_one_block_is_BL_and_so_is_MBL_on_copies_of_it(PaperLink link)
    {
        var observation = link.Draw().Observation;
        var copies = WithPilots(observation, [observation.Received, observation.Received], observation.Combiner);

        var expected = Method.Named("bl").Estimate(observation);

        Assert.Equal(expected, Method.Named("mbl").Estimate(observation));
        Close(expected.Matrix, Method.Named("mbl").Estimate(copies).Slices[1], 1e-9);
    }

    [Law(15)]
    public void Without_squint_the_wideband_form_is_MBL(PaperLink link)
    {
        var observation = link.With("subcarriers=3", "blocks=2").Draw().Observation;

        var mbl = Method.Named("mbl").Estimate(observation);
        var wideband = Method.Named("wideband-bl").Estimate(observation);

        Close(ComplexMatrix.SideBySide(mbl.Slices), ComplexMatrix.SideBySide(wideband.Slices), 1e-8);
    }

    [Law]
    public void The_real_path_is_found_from_the_values_whatever_phase_each_beam_has(PaperLink link)
    {
        var real = link.With("pilot_design=real").Draw().Observation;
        var turnedPrecoder = real.Precoder.ScaleColumns(beam => Complex.FromPolarCoordinates(1, beam));
        var turned = Observation.Create(real.Received, turnedPrecoder, real.Combiner);
        var complex = link.With("pilot_design=complex").Draw().Observation;

        Assert.False(KroneckerSensing.Of(turned).IsComplex);
        Assert.True(KroneckerSensing.Of(complex).IsComplex);
    }

    [Law(10)]
    public void It_stops_at_the_tolerance_or_at_the_cap(Link link)
    {
        var observation = link.Draw().Observation;

        Assert.Equal(1, BayesianLearning.Fit(observation, tolerance: 1e6).Iterations);
        Assert.Equal(7, BayesianLearning.Fit(observation, iterations: 7).Iterations);
        Assert.Empty(BayesianLearning.Fit(observation, iterations: 2).LogLikelihoods);
    }

    private static Observation WithPilots(Observation drawn, IEnumerable<ComplexMatrix> slices, ComplexMatrix combiner)
    {
        var observation = Observation.FromSlices(slices, drawn.Precoder, combiner);
        return observation.WithGrids(drawn.ReceiveGrid, drawn.TransmitGrid).WithNoiseVariance(drawn.NoiseVariance);
    }
}
