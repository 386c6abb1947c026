using static ThzRepro.Tests.Measurements;

namespace ThzRepro.Tests;

[Slow]
public sealed class ChannelsTests : ToolTest
{
    [Theory]
    [InlineData("bl", "npz", "antennas = 8")]
    [InlineData("mbl", "mat", "antennas = 8; blocks = 3")]
    [InlineData("omp", "mat", "tx_antennas = '4x4'; rx_antennas = '2x4'")]
    [InlineData("wideband-bl", "npz", "antennas = 8; bandwidth = '30 GHz'; subcarriers = 3; blocks = 2")]
    [InlineData("gridless", "mat", "antennas = 8; bandwidth = '30 GHz'; subcarriers = 3; angles = 'continuous'")]
    [InlineData("gridless", "npz", "antennas = 8; adc_bits = 3")]
    [InlineData("bl", "mat", "antennas = 8; adc_bits = 1; blocks = 2")]
    public void Estimating_exported_channels_gives_the_NMSE_of_the_experiment(
        string method,
        string format,
        string settings
    )
    {
        var experiment = $$"""
            {{settings.Replace("; ", "\n")}}
            trials = 3
            sweep = { snr_db = [10] }
            series = [{ method = '{{method}}' }]
            """;
        var figure = Figure.Load(Scratch.Write("mine.toml", experiment));
        var point = Assert.Single(figure.Draw(Scratch["out"]));

        Tool($"channels mine.toml --out channels.{format}").Succeeds("Wrote 3 trials");
        Tool($"estimate channels.{format} --method {method} --out estimate.{format}").Succeeds();

        var estimate = Entries(Scratch[$"estimate.{format}"], "H");
        var truth = Entries(Scratch[$"channels.{format}"], "H");
        var nmseDb = 20 * Math.Log10(RelativeError(estimate, truth));
        Assert.Equal(point.Value, nmseDb, tolerance: 1e-6);
    }
}
