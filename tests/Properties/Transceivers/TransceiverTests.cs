namespace ThzRepro.Tests;

public class TransceiverTests
{
    private static readonly string[] Hybrids = ["beamspace", "somp", "factored", "true-time-delay"];

    [Law(100)]
    public void Water_filling_spends_all_the_power_and_no_other_allocation_beats_it(Dice dice)
    {
        var (streams, noise) = (dice.From(1, 4, "streams"), Math.Pow(10, dice.Between(-2, 2.5, "noise")));
        var h = dice.Matrix(5, 7, "h");
        var best = DigitalDesign.Precoder(h, noise, new() { Streams = streams, TransmitPower = 1.5 });
        double Rate(ComplexMatrix f) => new Transceiver(ComplexMatrix.Identity(7), f, ComplexMatrix.Identity(5), ComplexMatrix.Identity(5)).SpectralEfficiency(h, noise);
        Close(1.5 * streams, best.Energy);
        Assert.All([1, 0.1, 0.01], size =>
        {
            var rival = Svd.Of(h).V.ColumnRange(0, streams).ScaleColumns(stream => Math.Sqrt(best.Column(stream).Energy) + size * dice.Key.Gaussian(stream));
            Assert.InRange(Rate(Math.Sqrt(best.Energy / rival.Energy) * rival), 0, Rate(best) + 1e-12);
        });
    }

    [Law(25)]
    public void Analog_stages_have_constant_modulus_and_no_hybrid_beats_the_digital_design(Link link, bool wideband, bool coarse, bool feedback)
    {
        link = link.With($"subcarriers={(wideband ? 3 : 1)}", "bandwidth=40 GHz", $"phase_bits={(coarse ? "3" : "inf")}", "delay_lines=3");
        var trial = link.Draw();
        var digital = Rates(link.With("design=digital"), ChannelEstimate.FromSlices(trial.Channel.Slices));
        var estimate = Method.Named("omp").Estimate(trial.Observation);
        foreach (var hybrid in Hybrids.Select(design => link.With($"design={design}", $"feedback_entries={(feedback ? "3" : "all")}")))
        {
            Assert.All(Rates(hybrid, estimate).Zip(digital), rates => Assert.InRange(rates.First, 0, rates.Second + 1e-9));
            Assert.All(hybrid.Scenario.Design(estimate), design =>
            {
                Assert.All([design.AnalogPrecoder, design.AnalogCombiner], analog => Close(analog.Map(_ => 1.0 / analog.Rows), analog.Powers()));
                Assert.Equal(hybrid.Scenario.Configuration.Transmitter.RfChains, design.AnalogPrecoder.Columns);
                Assert.InRange((design.AnalogPrecoder * design.BasebandPrecoder).Energy, 0, 2 + 1e-6);
            });
        }
    }

    [Law(15)]
    public void Phase_shifters_are_common_to_all_subcarriers(Link link)
    {
        var wide = link.With("subcarriers=3", "bandwidth=40 GHz");
        var truth = ChannelEstimate.FromSlices(wide.Draw().Channel.Slices);
        Assert.All(Hybrids[..3], design => Assert.Single(wide.Scenario.With("design", design).Design(truth).Select(each => (each.AnalogPrecoder, each.AnalogCombiner)).Distinct()));
    }

    [Law]
    public void Spectral_efficiency_is_the_papers_formula_and_ignores_an_invertible_map_after_the_combiner(Dice dice)
    {
        var design = new Transceiver(dice.Matrix(7, 3, "F_RF"), dice.Matrix(3, 2, "F_BB"), dice.Matrix(5, 4, "W_RF"), dice.Matrix(4, 2, "W_BB"));
        var mapped = new Transceiver(design.AnalogPrecoder, design.BasebandPrecoder, design.AnalogCombiner, design.BasebandCombiner * dice.Matrix(2, 2, "map"));
        var (h, w) = (dice.Matrix(5, 7, "h"), design.AnalogCombiner * design.BasebandCombiner);
        var equivalent = w.Adjoint() * h * design.AnalogPrecoder * design.BasebandPrecoder;
        var printed = ComplexMatrix.Identity(2) + 0.5 * (0.3 * w.AdjointTimes(w)).PseudoInverse() * equivalent.TimesAdjoint(equivalent);
        Close(Math.Log2(printed.ToMathNet().Determinant().Real), design.SpectralEfficiency(h, 0.3), 1e-9);
        Close(design.SpectralEfficiency(h, 0.3), mapped.SpectralEfficiency(h, 0.3), 1e-9);
    }

    [Law]
    public void The_combiner_is_Algorithm_3s_weighted_least_squares_fit(Link link)
    {
        var h = link.Draw().Channel.Matrix;
        var (design, noise) = (link.Scenario.With("design", "somp").Design(ChannelEstimate.FromSlices([h]))[0], link.Scenario.NoiseVariance);
        var (g, analog) = (h * design.AnalogPrecoder * design.BasebandPrecoder, design.AnalogCombiner);
        var ryy = 0.5 * g.TimesAdjoint(g) + noise * ComplexMatrix.Identity(g.Rows);
        var mmse = g * (g.AdjointTimes(g) + 2 * noise * ComplexMatrix.Identity(2)).PseudoInverse();
        Close((analog.Adjoint() * ryy * analog).PseudoInverse() * analog.Adjoint() * ryy * mmse, design.BasebandCombiner, 1e-7);
    }

    [Law(8)]
    public void The_exact_error_rate_agrees_with_counted_bits(Dice dice)
    {
        const int Symbols = 20_000;
        var (streams, noise) = (dice.From(1, 3, "streams"), dice.Between(2, 20, "noise"));
        var (h, f) = (dice.Matrix(4, 6, "h"), dice.Matrix(6, streams, "f"));
        var w = h * f + dice.Matrix(4, streams, "mismatch");
        var x = dice.Matrix(streams, Symbols, "bits").Map(z => new Complex(Math.Sign(z.Real), Math.Sign(z.Imaginary)) / Math.Sqrt(2 * streams));
        var y = w.AdjointTimes(h * f * x + Math.Sqrt(noise) * dice.Matrix(4, Symbols, "noise"));
        var counted = Enumerable.Range(0, x.Size).Average(i => ((x[i].Real * y[i].Real < 0 ? 1 : 0) + (x[i].Imaginary * y[i].Imaginary < 0 ? 1 : 0)) / 2.0);
        var exact = new Transceiver(ComplexMatrix.Identity(6), f, ComplexMatrix.Identity(4), w).BitErrorRate(h, noise);
        Assert.Equal(exact, counted, 4.5 * Math.Sqrt(exact / Symbols) + 1e-4);
    }

    [Law(10)]
    public void A_zero_a_rank_one_and_a_vanishing_channel_give_finite_results(Link link, bool feedback)
    {
        var (trial, noise) = (link.Draw(), link.Scenario.NoiseVariance);
        var h = trial.Channel.Matrix;
        foreach (var channel in new[] { 0 * h, h.Column(0) * link.Dice.Matrix(1, h.Columns, "row"), 1e-20 * h })
        {
            Assert.All([.. Hybrids, "digital"], name =>
            {
                var design = link.With($"design={name}", $"feedback_entries={(feedback ? "2" : "all")}").Scenario.Design(ChannelEstimate.FromSlices([channel]))[0];
                Assert.InRange(design.SpectralEfficiency(channel, noise), 0, 100);
                Assert.InRange(design.BitErrorRate(channel, noise), 0, 1);
            });
        }

        // The SNR decides, not the scale.
        var digital = link.Scenario.With("design", "digital").With("power_allocation", "equal");
        Close(digital.Design(ChannelEstimate.FromSlices([h]))[0].SpectralEfficiency(h, noise), digital.Design(ChannelEstimate.FromSlices([1e-20 * h]))[0].SpectralEfficiency(1e-20 * h, 1e-40 * noise), 1e-8);
    }

    [Law]
    public void With_two_chains_for_each_stream_the_factored_design_loses_nothing(Link link)
    {
        link = link.With("streams=1");
        var truth = ChannelEstimate.FromSlices(link.Draw().Channel.Slices);
        Close(Rates(link.With("design=digital"), truth), Rates(link.With("design=factored"), truth), 1e-10);
    }

    [Fact]
    public void With_fewer_chains_alternating_minimisation_beats_SOMP()
    {
        var gain = Plans.Summarise(Plans.Of("ase", 30, ["10"], "perfect design=factored rf_chains=2 rays=3", "perfect design=somp rf_chains=2 rays=3")).Contrasts([[(0, 1), (1, -1)]]);
        Assert.True(gain[0].Low > 0);
    }

    [Law]
    public void Feedback_of_enough_entries_and_bits_changes_nothing(Link link)
    {
        var estimate = Method.Named("omp-cfar").Estimate(link.With("snr_db=10").Draw().Observation);
        Close(Rates(link.With("snr_db=10"), estimate), Rates(link.With("snr_db=10", "feedback_entries=16", "feedback_gain_bits=16"), estimate), 0.02);
    }

    [Fact]
    public void Feedback_costs_the_peak_and_an_index_and_a_gain_for_each_entry() =>
        Assert.Equal(8 + 4 * (9 + 2 * 3), Scenario.SystemII.With("feedback_entries", 4).With("feedback_gain_bits", 3).FeedbackBits);

    [Law(100)]
    public void Phase_shifters_squint_as_the_Dirichlet_kernel_and_delays_as_that_of_one_tile(Dice dice)
    {
        var ratio = dice.Between(0.95, 1.05, "f");
        double Dirichlet(int n) => Math.Pow(Math.Sin(Math.PI * n * (ratio - 1) / 4) / (n * Math.Sin(Math.PI * (ratio - 1) / 4)), 2);
        Assert.Equal(Dirichlet(256), DelayNetwork.Gain(AntennaArray.Line(256), 0, null, new(0.5, 0), ratio), 1e-10);
        Assert.Equal(Dirichlet(16), DelayNetwork.Gain(AntennaArray.Line(256), 16, null, new(0.5, 0), ratio), 1e-10);
        Assert.Equal(Dirichlet(8) * Dirichlet(8), DelayNetwork.Gain(AntennaArray.Planar(32, 32), 16, null, new(0.5, 0.5), ratio), 1e-10);
    }

    private static double[] Rates(Link link, ChannelEstimate estimate) =>
        [.. link.Scenario.Design(estimate).Zip(link.Draw().Channel.Slices, (design, h) => design.SpectralEfficiency(h, link.Scenario.NoiseVariance))];
}
