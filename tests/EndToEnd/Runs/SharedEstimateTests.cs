namespace ThzRepro.Tests;

[Slow]
public sealed class SharedEstimateTests : ToolTest
{
    [Theory]
    [InlineData("", "rates: computing 2 trials, with 6 already stored")]
    [InlineData("phase_bits = 3", "rates: computing 2 trials, with 6 already stored")]
    [InlineData("phase_bits = 2", "rates: computing 8 trials\n")]
    [InlineData("seed = 5", "rates: computing 8 trials\n")]
    [InlineData("omp_threshold = 3", "rates: computing 8 trials\n")]
    public void A_later_figure_takes_the_estimates_that_are_its_own_and_keeps_every_bit(string change, string message)
    {
        Scratch.Write("rates.toml", $"base = 'tiny.toml'\nmetric = 'ase'\ntrials = 8\n{change}");

        Tool("run tiny.toml rates.toml --out together").Succeeds(message);
        Figure.Load(Scratch["rates.toml"]).Draw(Scratch["alone"]);

        Assert.Equal(8, StoredBits("together", "rates").Length);
        Assert.Equal(StoredBits("alone", "rates"), StoredBits("together", "rates"));
    }
}
