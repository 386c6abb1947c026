namespace ThzRepro.Tests;

public class DesignTests
{
    [Law(100)]
    public void Water_filling_spends_all_the_power_and_no_other_allocation_beats_it(Dice dice)
    {
        var streams = dice.From(1, 4, "streams");
        var noise = Math.Pow(10, dice.Between(-2, 2.5, "noise"));
        var h = dice.Matrix(5, 7, "h");
        var allAntennas = ComplexMatrix.Identity(5);
        double Rate(ComplexMatrix f) =>
            new Transceiver(ComplexMatrix.Identity(7), f, allAntennas, allAntennas).SpectralEfficiency(h, noise);

        var best = DigitalDesign.Precoder(h, noise, streams, transmitPower: 1.5);

        Close(1.5 * streams, best.Energy);
        var directions = Svd.Of(h).V.ColumnRange(0, streams);
        foreach (var change in new[] { 1, 0.1, 0.01 })
        {
            double Amplitude(int stream) => Math.Sqrt(best.Column(stream).Energy) + change * dice.Key.Gaussian(stream);
            var rival = directions.ScaleColumns(stream => Amplitude(stream));
            var rivalOfSamePower = Math.Sqrt(best.Energy / rival.Energy) * rival;
            Assert.InRange(Rate(rivalOfSamePower), 0, Rate(best) + 1e-12);
        }
    }

    [Fact]
    public void Water_stands_level_over_the_wet_floors_and_leaves_the_others_dry()
    {
        Close([0, 2, 1], WaterFilling.Allocate([5, 1, 2], totalPower: 3), 1e-15);
        Close([1, 0], WaterFilling.Allocate([1e40, 2e40], totalPower: 1), 1e-15);
        Close([0, 1], WaterFilling.Allocate([double.PositiveInfinity, 0], totalPower: 1), 1e-15);
        Assert.Empty(WaterFilling.Allocate([], totalPower: 1));
        Refused(() => WaterFilling.Allocate([-1], totalPower: 1), "floor is -1");
        Refused(() => WaterFilling.Allocate([1], totalPower: 0), "total power is 0");
    }

    [Law]
    public void Algorithm_3_called_directly_gives_the_scenarios_transceiver(PaperLink link, bool rescale)
    {
        var scenario = link.With($"rescale_precoder={rescale}").Scenario;
        var estimate = Method.Named("omp").Estimate(link.Draw().Observation);
        var receiver = HybridEnd.Create(scenario.Layout.ReceiveGrid, scenario.Receiver.RfChains);
        var transmitter = HybridEnd.Create(scenario.Layout.TransmitGrid, scenario.Transmitter.RfChains);

        var problem = DesignProblem.Create(estimate, receiver, transmitter, scenario.NoiseVariance);

        Assert.Equal(scenario.Design(estimate), BeamspaceDesign.Run(problem, rescale));
    }

    [Law]
    public void The_combiner_is_Algorithm_3s_weighted_least_squares_fit(PaperLink link)
    {
        const int Streams = 2;
        var transceiver = link.Scenario.With("design", "somp").Design(Truth(link))[0];
        var noise = link.Scenario.NoiseVariance;
        var g = link.Draw().Channel.Matrix * transceiver.Precoder;
        var analog = transceiver.AnalogCombiner;

        var ryy = 1.0 / Streams * g.TimesAdjoint(g) + noise * ComplexMatrix.Identity(g.Rows);
        var mmse = g * (g.AdjointTimes(g) + Streams * noise * ComplexMatrix.Identity(Streams)).PseudoInverse();
        var printed = (analog.Adjoint() * ryy * analog).PseudoInverse() * analog.Adjoint() * ryy * mmse;

        Close(mmse, DigitalDesign.MmseCombiner(g, noise), 1e-7);
        Close(printed, transceiver.BasebandCombiner, 1e-7);
    }

    [Law(10)]
    public void The_rate_depends_on_the_SNR_and_not_on_the_scale(PaperLink link)
    {
        var digital = link.With("design=digital", "power_allocation=equal").Scenario;

        double RateAt(double scale)
        {
            var h = scale * link.Draw().Channel.Matrix;
            var transceiver = digital.Design(ChannelEstimate.FromSlices([h]))[0];
            return transceiver.SpectralEfficiency(h, scale * scale * digital.NoiseVariance);
        }

        Close(RateAt(1), RateAt(1e-20), 1e-8);
    }

    [Law]
    public void With_two_chains_for_each_stream_the_factored_design_loses_nothing(PaperLink link)
    {
        var digital = link.With("streams=1", "design=digital");
        var factored = link.With("streams=1", "design=factored");

        Close(Rates(digital, Truth(link)), Rates(factored, Truth(link)), 1e-10);
    }

    [Fact]
    public void With_fewer_chains_alternating_minimisation_beats_SOMP()
    {
        string[] series = ["perfect design=factored rf_chains=2 rays=3", "perfect design=somp rf_chains=2 rays=3"];
        var summary = Plans.Summarise(Plans.Of("ase", 30, ["10"], series));

        var advantage = summary.Contrasts([
            [(0, 1), (1, -1)],
        ])[0];

        Assert.True(advantage.Low > 0);
    }

    [Law]
    public void Feedback_of_enough_entries_and_bits_changes_nothing(PaperLink link)
    {
        var unlimited = link.With("snr_db=10");
        var limited = unlimited.With("feedback_entries=16", "feedback_gain_bits=16");
        var estimate = Method.Named("omp-cfar").Estimate(unlimited.Draw().Observation);

        Close(Rates(unlimited, estimate), Rates(limited, estimate), 0.02);
    }

    [Fact]
    public void Feedback_costs_the_peak_and_an_index_and_a_gain_for_each_entry()
    {
        var plan = Plans.Of("ase", 1, ["10"], "bl feedback_entries=4 feedback_gain_bits=3");

        // An index into 400 cells takes 9 bits, and a gain has a real and an imaginary part.
        Assert.Equal(8 + 4 * (9 + 2 * 3), plan.Points[0].Procedure.FeedbackBits);
    }

    [Law(100)]
    public void Phase_shifters_squint_as_the_Dirichlet_kernel_and_delays_as_that_of_one_tile(Dice dice)
    {
        var relativeFrequency = dice.Between(0.95, 1.05, "f");
        var halfPhaseStep = Math.PI * (relativeFrequency - 1) / 4;
        double Dirichlet(int antennas) =>
            Math.Pow(Math.Sin(antennas * halfPhaseStep) / (antennas * Math.Sin(halfPhaseStep)), 2);
        double Gain(AntennaArray array, int lines, Direction aim) =>
            DelayNetwork.Gain(HybridEnd.Create(AngularGrid.Default(array), 1), lines, aim, relativeFrequency);

        Assert.Equal(Dirichlet(256), Gain(AntennaArray.Line(256), lines: 0, new(0.5, 0)), 1e-10);
        Assert.Equal(Dirichlet(16), Gain(AntennaArray.Line(256), lines: 16, new(0.5, 0)), 1e-10);
        Assert.Equal(Dirichlet(8) * Dirichlet(8), Gain(AntennaArray.Planar(32, 32), lines: 16, new(0.5, 0.5)), 1e-10);
    }

    private static ChannelEstimate Truth(Link link) => ChannelEstimate.FromSlices(link.Draw().Channel.Slices);

    private static double[] Rates(Link link, ChannelEstimate estimate)
    {
        var noise = link.Scenario.NoiseVariance;
        var transceivers = link.Scenario.Design(estimate);
        return [.. transceivers.Zip(link.Draw().Channel.Slices, (each, h) => each.SpectralEfficiency(h, noise))];
    }
}
