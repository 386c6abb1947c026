namespace ThzRepro.Tests;

public class BayesianLearningTests
{
    [Law(10)]
    public void The_fast_form_equals_the_printed_one(Link link, bool coloured, bool severalBlocks)
    {
        var drawn = link.With($"blocks={(severalBlocks ? 3 : 1)}").Draw().Observation;
        var mixing = ComplexMatrix.Identity(drawn.Combiner.Columns) + (coloured ? 0.2 : 0) * link.Dice.Matrix(drawn.Combiner.Columns, drawn.Combiner.Columns, "mixing");
        var o = Observation.FromSlices(drawn.Slices.Select(mixing.AdjointTimes), drawn.Precoder, drawn.Combiner * mixing)
            .WithGrids(drawn.ReceiveGrid, drawn.TransmitGrid).WithNoiseVariance(drawn.NoiseVariance);
        var (fast, printed) = (BayesianLearning.Fit(o, iterations: 4, tolerance: 0, traceLikelihood: true), Printed.BayesianLearning(o, 4));
        Close(ComplexMatrix.Beside(printed.Channels), ComplexMatrix.Beside(fast.Estimate.Slices), 1e-9);
        Close(printed.Gamma, fast.Gamma, 1e-9);

        // Whitening changes the likelihood by a constant.
        Close(printed.LogLikelihoods.Select(value => value - (coloured ? printed.LogLikelihoods[0] - fast.LogLikelihoods[0] : 0)), fast.LogLikelihoods, 1e-9);
    }

    [Law]
    public void The_likelihood_never_falls(Link link, bool wideband)
    {
        var fit = BayesianLearning.Fit((wideband ? link.With("subcarriers=3", "bandwidth=60 GHz", "blocks=2") : link).Draw().Observation, traceLikelihood: true);
        Assert.Equal(fit.Iterations, fit.LogLikelihoods.Count);
        Assert.All(fit.LogLikelihoods.Zip(fit.LogLikelihoods.Skip(1)), step => Assert.True(step.Second >= step.First - 1e-9 * Math.Abs(step.First)));
        Assert.True(fit.LogLikelihoods[^1] > fit.LogLikelihoods[0]);
    }

    [Law]
    public void Gamma_stays_non_negative_at_any_SNR(Link link) =>
        Assert.All(BayesianLearning.Fit(link.With($"snr_db={link.Dice.From(-30, 180, "snr")}").Draw().Observation, tolerance: 0).Gamma, gamma => Assert.InRange(gamma, 0, 1e9));

    [Law]
    public void MBL_with_one_block_is_BL_and_so_is_MBL_on_copies_of_it(Link link)
    {
        var o = link.Draw().Observation;
        var copies = Observation.FromSlices([o.Received, o.Received], o.Precoder, o.Combiner).WithGrids(o.ReceiveGrid, o.TransmitGrid).WithNoiseVariance(o.NoiseVariance);
        Assert.Equal(Method.Named("bl").Estimate(o), Method.Named("mbl").Estimate(o));
        Close(Method.Named("bl").Estimate(o).Matrix, Method.Named("mbl").Estimate(copies).Slices[1], 1e-9);
    }

    [Law(15)]
    public void Without_squint_the_wideband_form_is_MBL(Link link)
    {
        var o = link.With("subcarriers=3", "blocks=2").Draw().Observation;
        Close(ComplexMatrix.Beside(Method.Named("mbl").Estimate(o).Slices), ComplexMatrix.Beside(Method.Named("wideband-bl").Estimate(o).Slices), 1e-8);
    }

    [Law]
    public void The_real_path_is_found_from_the_values_whatever_phase_each_beam_has(Link link)
    {
        var o = link.With("pilot_design=real").Draw().Observation;
        var turned = o.Precoder.ScaleColumns(beam => Complex.FromPolarCoordinates(1, beam));
        Assert.False(KroneckerSensing.Of(Observation.Create(o.Received, turned, o.Combiner)).IsComplex);
        Assert.True(KroneckerSensing.Of(link.With("pilot_design=complex").Draw().Observation).IsComplex);
    }

    [Law(10)]
    public void It_stops_at_the_tolerance_or_at_the_cap(Link link)
    {
        var o = link.Draw().Observation;
        Assert.Equal(1, BayesianLearning.Fit(o, tolerance: 1e6).Iterations);
        Assert.Equal(7, BayesianLearning.Fit(o, iterations: 7).Iterations);
        Assert.Empty(BayesianLearning.Fit(o, iterations: 2).LogLikelihoods);
    }
}
