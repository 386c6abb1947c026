namespace ThzRepro.Tests;

public class RandomKeyTests
{
    [Theory]
    [InlineData(0u, 0u, 0u, 0u, 0x6b200159u, 0x99ba4efeu)]
    [InlineData(~0u, ~0u, ~0u, ~0u, 0x1cb996fcu, 0xbb002be7u)]
    [InlineData(0x13198a2eu, 0x03707344u, 0x243f6a88u, 0x85a308d3u, 0xc4923a9cu, 0x483df7a0u)]
    public void Threefry_gives_its_published_answers(uint key0, uint key1, uint x0, uint x1, uint y0, uint y1) =>
        Assert.Equal((y0, y1), RandomKey.Threefry(key0, key1, x0, x1));

    [Law]
    public void Every_bit_of_the_seed_the_trial_and_the_index_changes_the_draw(long seed, ushort trial, ushort index)
    {
        static double Draw(long seed, int trial, int index) => RandomKey.FromSeed(seed).At(trial).Uniform(index);

        var otherSeeds = Enumerable.Range(0, 64).Select(bit => Draw(seed ^ (1L << bit), trial, index));
        var otherTrials = Enumerable.Range(0, 31).Select(bit => Draw(seed, trial ^ (1 << bit), index));
        var otherIndices = Enumerable.Range(0, 31).Select(bit => Draw(seed, trial, index ^ (1 << bit)));

        Assert.Distinct([Draw(seed, trial, index), .. otherSeeds, .. otherTrials, .. otherIndices]);
    }

    [Law]
    public void Different_paths_give_different_draws(Dice dice)
    {
        var key = dice.Key;
        RandomKey[] keys =
        [
            key,
            key.Split(""),
            key.Split("ab"),
            key.Split("ba"),
            key.Split("a").Split("b"),
            key.Split("a"),
            key.At('a'),
            key.At(0),
            key.At(0).At(0),
        ];
        Assert.Distinct(keys.Select(each => each.Uniform(0)));
    }

    [Law(5)]
    public void Draws_have_their_distributions_moments(Dice dice)
    {
        const int Count = 40_000;
        var uniforms = ValueList.Build(Count, dice.Key.Uniform);
        var gaussians = ValueList.Build(Count, dice.Key.ComplexGaussian);
        var neighbours = gaussians.Zip(gaussians.Skip(1));

        // Each mean may be off by five standard errors. The factors are the standard deviations of what is averaged.
        var tolerance = 5 / Math.Sqrt(Count);
        Assert.Equal(0.5, uniforms.Average(), 0.29 * tolerance);
        Assert.Equal(1, gaussians.Average(z => z.SquaredModulus()), tolerance);
        Assert.Equal(2, gaussians.Average(z => z.SquaredModulus() * z.SquaredModulus()), 4.5 * tolerance);
        Assert.Equal(0, gaussians.Average(z => (z * z).Real), tolerance);
        Assert.Equal(0, neighbours.Average(pair => pair.First.Real * pair.Second.Real), tolerance);
    }

    // A cited seed must keep its draws. If this test fails, undo the change. Never update these numbers.
    [Fact]
    public void The_streams_of_a_seed_are_frozen()
    {
        var key = RandomKey.FromSeed(2021).At(3).Split("noise");
        var offGridScenario = Scenario.SystemII.WithAll(("rays", "3"), ("angles", "continuous"));
        var onGridScenario = Scenario.SystemI.WithAll(
            ("pilot_design", "complex"),
            ("antennas", "4x8"),
            ("subcarriers", "2"),
            ("bandwidth", "10 GHz"),
            ("blocks", "2")
        );

        var offGrid = offGridScenario.Draw(seed: 2021, trial: 3);
        var onGrid = onGridScenario.Draw(seed: 7, trial: 0);
        double[] fromKey = [key.Uniform(0), key.Uniform(1), key.Gaussian(2)];
        double[] fromTrials =
        [
            offGrid.Channel.Rays[14].Arrival.CosX,
            offGrid.Channel.Matrix[3, 5].Real,
            offGrid.Observation.Received[2, 7].Imaginary,
            onGrid.Observation.Slices[3][1, 4].Real,
        ];

        Assert.Equal([0.60127255700787685, 0.14430840262102451, -0.045529602929720761], fromKey);
        Close([0.9847940110059978, -0.1028922225090886, -0.36665123416865625, 1.0137764230171835], fromTrials, 1e-13);
    }
}
