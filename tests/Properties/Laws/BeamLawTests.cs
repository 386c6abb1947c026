namespace ThzRepro.Tests;

/// <summary>What all registered training beams must do.</summary>
public class BeamLawTests
{
    // Rounded phases leave the DFT's columns no longer orthogonal, and so move the power of their sums.
    [Law]
    public void Each_end_has_its_number_of_beams_and_they_have_the_unit_norm_that_the_SNR_assumes(Link link) =>
        Assert.All(WithEachDesign(link.With("phase_bits=inf")), each =>
        {
            var pilots = each.Draw().Observation;
            AssertFits(link.Transmitter, pilots.Precoder);
            AssertFits(link.Receiver, pilots.Combiner);
        });

    [Law(15)]
    public void Beams_know_nothing_of_the_channel_or_the_noise(Link link) => Assert.All(WithEachDesign(link), each =>
        {
            var pilots = each.Draw().Observation;
            var elsewhere = each.With("source=cdl-b", "wavefront=plane", "snr_db=-20").Draw().Observation;
            Assert.Equal((pilots.Precoder, pilots.Combiner), (elsewhere.Precoder, elsewhere.Combiner));
        });

    [Law(25)]
    public void After_whitening_the_pilots_are_the_channel_through_the_beams_and_noise_of_the_stated_variance(Link link)
    {
        var manyBlocks = link.With("blocks=100", "adc_bits=inf", "source=paper", "angles=continuous", "rays=1");

        Assert.All(WithEachDesign(manyBlocks), each =>
        {
            var trial = each.Draw();
            var white = trial.Observation.Whitened();
            var noises = white.Slices.Zip(trial.Channel.Slices, (y, h) =>
                y - white.Combiner.Adjoint() * h * white.Precoder
            );

            var samples = white.Slices.Sum(y => y.Size);
            var fiveStandardErrors = 5 / Math.Sqrt(samples);
            Close(each.Scenario.NoiseVariance, noises.Sum(noise => noise.Energy) / samples, fiveStandardErrors);
        });
    }

    private static void AssertFits(EndSizes end, ComplexMatrix beams)
    {
        Assert.Equal((end.Antennas, end.Pilots), (beams.Rows, beams.Columns));
        for (var beam = 0; beam < beams.Columns; beam++)
            Close(1, beams.Column(beam).Energy);
    }

    private static IEnumerable<Link> WithEachDesign(Link link) =>
        Registered.Beams.Select(beams => link.With($"pilot_design={beams}"));
}
