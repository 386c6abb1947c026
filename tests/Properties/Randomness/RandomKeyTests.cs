namespace ThzRepro.Tests;

public class RandomKeyTests
{
    [Theory]
    [InlineData(0u, 0u, 0u, 0u, 0x6b200159u, 0x99ba4efeu)]
    [InlineData(~0u, ~0u, ~0u, ~0u, 0x1cb996fcu, 0xbb002be7u)]
    [InlineData(0x13198a2eu, 0x03707344u, 0x243f6a88u, 0x85a308d3u, 0xc4923a9cu, 0x483df7a0u)]
    public void Threefry_gives_its_published_answers(uint key0, uint key1, uint x0, uint x1, uint y0, uint y1) => Assert.Equal((y0, y1), RandomKey.Threefry(key0, key1, x0, x1));

    [Law]
    public void Equal_keys_give_equal_draws(long seed, int index) =>
        Assert.Equal(RandomKey.FromSeed(seed).Split("noise").At(index).ComplexGaussian(index), RandomKey.FromSeed(seed).Split("noise").At(index).ComplexGaussian(index));

    [Law]
    public void Different_paths_give_different_draws(Dice dice)
    {
        var key = dice.Key;
        RandomKey[] keys = [key, key.Split(""), key.Split("ab"), key.Split("ba"), key.Split("a").Split("b"), key.Split("a"), key.At('a'), key.At(0), key.At(0).At(0)];
        Assert.Distinct(keys.Select(each => each.Uniform(0)));
    }

    [Law(5)]
    public void Draws_have_their_distributions_moments(Dice dice)
    {
        const int Count = 40_000;
        var draws = ValueList.Build(Count, dice.Key.ComplexGaussian);
        var error = 5 / Math.Sqrt(Count);
        Assert.Equal(0.5, Enumerable.Range(0, Count).Average(dice.Key.Uniform), 0.29 * error);
        Assert.Equal(1, draws.Average(z => z.Power()), error);
        Assert.Equal(2, draws.Average(z => z.Power() * z.Power()), 4.5 * error);
        Assert.Equal(0, draws.Average(z => (z * z).Real), error);
        Assert.Equal(0, draws.Zip(draws.Skip(1)).Average(pair => pair.First.Real * pair.Second.Real), error);
    }

    // A cited seed keeps its draws. If this fails, the change must go, not these numbers.
    [Fact]
    public void The_streams_of_a_seed_are_frozen()
    {
        var key = RandomKey.FromSeed(2021).At(3).Split("noise");
        var trial = Scenario.SystemII.WithAll(("rays", "3"), ("angles", "continuous")).Draw(2021, 3);
        var onGrid = Scenario.SystemI.WithAll(("pilot_design", "complex"), ("antennas", "4x8"), ("subcarriers", "2"), ("bandwidth", "10 GHz"), ("blocks", "2")).Draw(7, 0);
        Assert.Equal([0.60127255700787685, 0.14430840262102451, -0.045529602929720761], new[] { key.Uniform(0), key.Uniform(1), key.Gaussian(2) });
        double[] drawn = [trial.Channel.Rays[14].Arrival.CosX, trial.Channel.Matrix[3, 5].Real, trial.Observation.Received[2, 7].Imaginary, onGrid.Observation.Slices[3][1, 4].Real];
        Close([0.9847940110059978, -0.1028922225090886, -0.36665123416865625, 1.0137764230171835], drawn, 1e-13);
    }
}
