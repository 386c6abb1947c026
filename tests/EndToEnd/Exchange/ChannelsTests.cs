using static ThzRepro.Tests.Measurements;

namespace ThzRepro.Tests;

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
    public void Estimating_exported_channels_gives_the_NMSE_of_the_experiment(string method, string format, string settings)
    {
        var experiment = Scratch.Write("mine.toml", $"{settings.Replace("; ", "\n")}\ntrials = 3\nsweep = {{ snr_db = [10] }}\nseries = [{{ method = '{method}' }}]");
        Tool($"channels mine.toml --out channels.{format}").Succeeds("Wrote 3 trials");
        Tool($"estimate channels.{format} --method {method} --out estimate.{format}").Succeeds();
        var error = RelativeError(Entries(Scratch[$"estimate.{format}"], "H"), Entries(Scratch[$"channels.{format}"], "H"));
        Assert.Equal(Assert.Single(Figure.Load(experiment).Draw(Scratch["out"])).Value, 20 * Math.Log10(error), tolerance: 1e-6);
    }
}
