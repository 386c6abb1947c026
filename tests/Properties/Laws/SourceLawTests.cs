namespace ThzRepro.Tests;

/// <summary>What every registered channel source must do.</summary>
public class SourceLawTests
{
    [Law(25)]
    public void A_channel_is_finite_and_fits_the_arrays_and_its_rays_have_real_directions(Link link) =>
        Assert.All(WithEachSource(link), each =>
        {
            var channel = each.Draw().Channel;
            var shape = (link.Receiver.Antennas, link.Transmitter.Antennas);
            var directions = channel.Rays.SelectMany(ray => new[] { ray.Arrival, ray.Departure });

            Assert.Equal(each.Scenario.Layout.SliceCount, channel.Slices.Count);
            Assert.All(channel.Slices, h => Assert.Equal(shape, (h.Rows, h.Columns)));
            Assert.All(channel.Slices, h => Assert.InRange(h.Energy, double.Epsilon, double.MaxValue));
            Assert.All(directions, direction => Assert.InRange(direction.CosX, -1, 1));
            Assert.All(directions, direction => Assert.InRange(direction.CosY, -1, 1));
        });

    [Law(15)]
    public void With_exact_elements_a_channel_is_the_sum_of_the_rays_that_it_lists(Link link)
    {
        var exact = link.With("element_gain_error_db=0", "element_phase_error=0 deg");

        Assert.All(WithEachSource(exact).Where(each => !each.Scenario.Source.HasOnlyH), each =>
        {
            var channel = each.Draw().Channel;
            var layout = each.Scenario.Layout;
            var ofEachRay = channel.Rays.Select(ray => Channel.FromRays(layout, [ray]).Slices);
            var sum = ofEachRay.Aggregate((total, next) => [.. total.Zip(next, (first, second) => first + second)]);
            Close(channel.Slices, sum, 1e-10);
        });
    }

    [Law(15)]
    public void A_channel_depends_on_the_seed_and_the_trial_but_not_on_how_it_is_sounded(Link link) =>
        Assert.All(WithEachSource(link), each =>
        {
            var channel = each.Draw().Channel;
            var soundedOtherwise = each.With("snr_db=-20", "pilot_design=random-signs", "tx_pilots=1", "adc_bits=7");

            Assert.Equal(channel, soundedOtherwise.Draw().Channel);
            Assert.NotEqual(channel.Matrix, each.Scenario.DrawChannel(link.Seed, trial: 1).Matrix);
            Assert.NotEqual(channel.Matrix, each.Scenario.DrawChannel(link.Seed + 1, trial: 0).Matrix);
        });

    // A source may scale all blocks of a draw together.
    [Law(15)]
    public void More_blocks_change_at_most_the_level_of_the_first(Link link) => Assert.All(WithEachSource(link), each =>
        {
            var alone = each.With("blocks=1").Draw().Channel.Slices;
            var firstOfThree = each.With("blocks=3").Draw().Channel.Slices.Take(alone.Count).ToArray();
            var level = Math.Sqrt(firstOfThree[0].Energy / alone[0].Energy);
            Close(alone.Select(h => level * h), firstOfThree, 1e-12);
        });

    // A source may refuse a link, as CDL refuses spherical waves.
    private static IEnumerable<Link> WithEachSource(Link link) =>
        Registered.Sources.Select(source => link.With($"source={source}")).Where(each => each.IsLegal);
}
