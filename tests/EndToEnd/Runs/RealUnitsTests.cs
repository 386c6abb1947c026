namespace ThzRepro.Tests;

[Slow]
public sealed class RealUnitsTests : ToolTest
{
    private const string Link = """
        metric = "throughput"
        trials = 2
        tx_power_dbm = 10
        noise_figure_db = 7
        bandwidth = "1 GHz"
        absorption_model = "itu-p676"
        sweep.water = { from = "20 %RH", to = "80 %RH", step = "30 %RH" }
        series = [{ method = "mmse" }]

        """;

    [Fact]
    public void A_run_prints_its_budget_and_its_manifest_verifies()
    {
        Scratch.Write("link.toml", Link);

        Tool("run link.toml --out out").Succeeds("Link budget", "50 %RH", "Noise power (dBm)", "-76.98");

        Tool("verify out/link.json").Succeeds("is verified");
    }

    [Fact]
    public void An_SNR_beside_a_power_is_refused_at_its_line_even_at_its_default()
    {
        Scratch.Write("link.toml", Link + "snr_db = 10");

        Tool("run link.toml").Fails(2, "link.toml:9", "snr_db conflicts with tx_power_dbm");
    }

    [Fact]
    public void The_absorption_command_takes_the_model_and_a_humidity()
    {
        const string Command = "absorption --model itu-p676 --frequency";

        Tool($"{Command} 0.3THz --water", "120 %RH").Succeeds("above saturation");
        Tool($"{Command} 0.9THz:1.1THz").Fails(2, "1 THz for itu-p676");
    }
}
