namespace ThzRepro.Tests;

/// <summary>What every registered transceiver design must do.</summary>
public class DesignLawTests
{
    [Law(25)]
    public void Analog_stages_have_constant_modulus_and_no_hybrid_beats_the_digital_design(Link link, bool feedback)
    {
        var limited = link.With("delay_lines=1", feedback ? "feedback_entries=1" : "feedback_entries=all");
        var estimate = Estimate(link);
        var digitalRates = Rates(link, TransceiverDesign.Digital, Truth(link));

        Assert.All(Registered.HybridDesigns, design =>
        {
            foreach (var (rate, digitalRate) in Rates(limited, design, estimate).Zip(digitalRates))
                Assert.InRange(rate, 0, digitalRate + 1e-9);

            foreach (var transceiver in Run(limited, design, estimate))
            {
                AssertConstantModulus(link.Transmitter, transceiver.AnalogPrecoder);
                AssertConstantModulus(link.Receiver, transceiver.AnalogCombiner);
            }
        });
    }

    [Law(25)]
    public void A_design_keeps_to_its_streams_and_its_power(Link link, bool feedback)
    {
        const double Power = 1.5;
        var limited = link.With("transmit_power=1.5", feedback ? "feedback_entries=1" : "feedback_entries=all");
        var estimate = Estimate(link);

        Assert.All(Registered.Designs, design => Assert.All(Run(limited, design, estimate), transceiver =>
            {
                Assert.Equal(
                    (link.Streams, link.Streams),
                    (transceiver.Precoder.Columns, transceiver.Combiner.Columns)
                );
                Assert.InRange(transceiver.Precoder.Energy, 0, Power * link.Streams * (1 + 1e-6));
            }));
    }

    // Delay lines add phases of their own, which follow the frequency.
    [Law(20)]
    public void Without_delay_lines_all_subcarriers_share_phases_that_the_shifters_can_set(Link link)
    {
        var bits = link.Dice.From(1, 4, "bits");
        var wide = link.With("delay_lines=0", $"phase_bits={bits}", "subcarriers=3", "bandwidth=40 GHz", "blocks=1");

        Assert.All(Registered.HybridDesigns, design =>
        {
            var stages = Run(wide, design, Truth(wide)).Select(each => (each.AnalogPrecoder, each.AnalogCombiner));
            var (precoder, combiner) = Assert.Single(stages.Distinct());

            var entries = precoder.ToArray().Cast<Complex>().Concat(combiner.ToArray().Cast<Complex>());
            var step = 2 * Math.PI / (1 << bits);
            Assert.All(entries, entry => Assert.Equal(0, Math.IEEERemainder(entry.Phase, step), 1e-9));
        });
    }

    // Shifters with few bits round a phase and its turned copy differently.
    [Law(25)]
    public void A_common_phase_of_the_estimate_changes_no_rate(Link link)
    {
        var exact = link.With("phase_bits=inf", "adc_bits=inf");
        var turned = ChannelEstimate.FromSlices(Phases.Turned(Truth(exact).Slices, Phases.Any(exact, "turn")));

        Assert.All(Registered.Designs, design =>
            Close(Rates(exact, design, Truth(exact)), Rates(exact, design, turned), 1e-6)
        );
    }

    [Law(10)]
    public void A_zero_a_rank_one_and_a_vanishing_channel_give_finite_results(Link link, bool feedback)
    {
        var narrow = link.With("subcarriers=1", "blocks=1", feedback ? "feedback_entries=1" : "feedback_entries=all");
        var noise = narrow.Scenario.NoiseVariance;
        var h = narrow.Draw().Channel.Matrix;
        ComplexMatrix[] channels = [0 * h, h.Column(0) * link.Dice.Matrix(1, h.Columns, "row"), 1e-20 * h];

        Assert.All(Registered.Designs, design =>
        {
            foreach (var channel in channels)
            {
                var transceiver = Run(narrow, design, ChannelEstimate.FromSlices([channel]))[0];
                Assert.InRange(transceiver.SpectralEfficiency(channel, noise), 0, 100);
                Assert.InRange(transceiver.BitErrorRate(channel, noise), 0, 1);
            }
        });
    }

    private static void AssertConstantModulus(EndSizes end, ComplexMatrix analog)
    {
        Assert.Equal((end.Antennas, end.RfChains), (analog.Rows, analog.Columns));
        Close(analog.Map(_ => 1.0 / analog.Rows), analog.Powers());
    }

    private static ChannelEstimate Truth(Link link) => ChannelEstimate.FromSlices(link.Draw().Channel.Slices);

    private static ChannelEstimate Estimate(Link link) => Method.Named("omp").Estimate(link.Draw().Observation);

    private static IReadOnlyList<Transceiver> Run(Link link, TransceiverDesign design, ChannelEstimate estimate) =>
        link.Scenario.WithDesign(design).Design(estimate);

    private static double[] Rates(Link link, TransceiverDesign design, ChannelEstimate estimate)
    {
        var noise = link.Scenario.NoiseVariance;
        var transceivers = Run(link, design, estimate);
        return [.. transceivers.Zip(link.Draw().Channel.Slices, (each, h) => each.SpectralEfficiency(h, noise))];
    }
}
