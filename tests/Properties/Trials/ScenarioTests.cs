namespace ThzRepro.Tests;

public class ScenarioTests
{
    [Fact]
    public void Every_settings_default_reads_back_as_itself()
    {
        var defaults = new Configuration();

        Assert.All(Registered.Settings, setting =>
            Assert.Equal(defaults, setting.To(setting.Read(defaults)).ApplyTo(defaults))
        );
    }

    [Fact]
    public void The_papers_systems_have_the_papers_sizes()
    {
        var first = Scenario.SystemI.Draw(1, 0).Observation;
        var second = Scenario.SystemII.Draw(1, 0).Observation;

        Assert.Equal((32, 24, 36), (first.Precoder.Rows, first.Precoder.Columns, first.TransmitGrid.Count));
        Assert.Equal((32, 24, 36), (first.Combiner.Rows, first.Combiner.Columns, first.ReceiveGrid.Count));
        Assert.Equal((16, 12, 20), (second.Precoder.Rows, second.Precoder.Columns, second.TransmitGrid.Count));
        Assert.Equal((16, 12, 20), (second.Combiner.Rows, second.Combiner.Columns, second.ReceiveGrid.Count));
    }

    [Fact]
    public void A_settings_spelling_and_unit_do_not_matter() =>
        Assert.Equal(Scenario.SystemII.With("frequency", "500GHz"), Scenario.SystemII.With("Frequency", "0.5 THz"));

    [Theory]
    [InlineData("distance=-3 m", "distance is -3 m", "from 1 mm")]
    [InlineData("pilots=13", "pilots is 13", "multiple of the 4 frames")]
    [InlineData("rx_rf_chains=5", "rx_rf_chains is 5", "divisor of the 16")]
    [InlineData("grid=8", "grid is 8", "16")]
    [InlineData("rays=0", "rays is 0", "from 1")]
    [InlineData("angles=continous", "angles", "Did you mean continuous?")]
    [InlineData("frequncy=1 THz", "frequncy", "Did you mean frequency?")]
    [InlineData("snr=3", "snr", "Did you mean snr_db?")]
    [InlineData("roughness=0,05 mm", "roughness", "decimal point")]
    [InlineData("antennas=100x100", "antennas", "4096")]
    public void A_bad_setting_is_refused_with_what_is_allowed(string setting, string names, string allows) =>
        Refused(() => Scenario.SystemII.WithAll(Generators.Pairs(setting)).Draw(1, 0), names, allows);
}
