namespace ThzRepro.Tests;

public class LinkBudgetTests
{
    private static readonly Scenario Real = Scenario.SystemII.WithAll(
        Generators.Pairs(
            "tx_power_dbm=10 dBm",
            "noise_figure_db=7",
            "bandwidth=1 GHz",
            "distance=50 m",
            "antenna_gain_db=20",
            "absorption=5 dB/km"
        )
    );

    private static readonly Scenario DirectOnly = Real.WithAll(
        Generators.Pairs("first_order_clusters=0", "second_order_clusters=0", "streams=1")
    );

    public static TheoryData<string> Estimators => RangeTests.Estimators;

    [Fact]
    public void The_budget_and_the_simulated_link_agree_with_Friis_and_kTB_by_hand()
    {
        // At 0.3 THz, 20 log₁₀(4π · 50 m/λ) is 115.970 dB. Each end has 20 dBi and 10 log₁₀ 16 = 12.041 dB.
        const double Received = 10 + 2 * (20 + 12.041) - 115.970 - 0.25;
        const double Noise = -173.975 + 90 + 7;

        var lines = new LinkBudget(DirectOnly).Lines().ToDictionary();

        Assert.Equal(Received, lines["Received power (dBm)"], tolerance: 0.002);
        Assert.Equal(Noise, lines["Noise power (dBm)"], tolerance: 0.002);
        Assert.Equal(Received - Noise, lines["SNR with aimed beams (dB)"], tolerance: 0.002);
        Close(Math.Log2(1 + Math.Pow(10, (Received - Noise) / 10)), Throughput(DirectOnly, "digital"), 1e-4);
    }

    [Fact]
    public void The_pilots_have_the_noise_of_the_budget()
    {
        var observation = DirectOnly.With("antenna_gain_db", -50).With("blocks", 50).Draw(1, 0).Observation;

        Close(Math.Pow(10, (-76.975 - 10) / 10), observation.MeanPower, 0.05);
    }

    [Theory]
    [InlineData("real", 4)]
    [InlineData("random-signs", 3)]
    public void Throughput_charges_for_the_pilots_of_a_method_that_sends_any(string beams, int frames)
    {
        var free = Real.WithAll(("subcarriers", "2"), ("pilot_design", beams));
        var charged = free.With("coherence_time", "1 us");

        // Each of the 12 transmit beams is sent once for each frame of the receiver, and lasts 2 ns.
        Close((1 - 12 * frames * 2e-3) * Throughput(free, "ls"), Throughput(charged, "ls"));
        Assert.Equal(Throughput(free, "perfect"), Throughput(charged, "perfect"));
        Assert.Equal(0, Throughput(free.With("coherence_time", "50 ns"), "ls"));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void Every_estimator_errs_in_real_units_as_it_does_at_gains_near_1(string method)
    {
        // The printed convention has 10^(dB/10) at each end, so half the decibels give the same amplitude.
        var nearOne = Scenario.SystemII.WithAll(
            Generators.Pairs("distance=50 m", "absorption=5 dB/km", "antenna_gain_db=30", "normalize=true")
        );
        var sameSnr = nearOne.With("snr_db", Real.Configuration.SnrDb - 80);
        double Nmse(Scenario scenario) => Metric.Named("nmse").Evaluate(scenario.Measure(Method.Named(method), 1, 0));

        // The printed OMP goes on until atoms tie, and rounding then decides between them.
        Close(Nmse(sameSnr), Nmse(Real), method == "omp" ? 0.05 : 1e-4);
        Assert.InRange(Nmse(Real), 0, 0.7);
    }

    [Theory]
    [InlineData("snr_db=10", "snr_db conflicts with tx_power_dbm")]
    [InlineData("ebn0_db=3", "ebn0_db conflicts")]
    [InlineData("transmit_power=2", "transmit_power conflicts")]
    [InlineData("gain_convention=printed", "physical gains")]
    [InlineData("bandwidth=0 Hz", "bandwidth")]
    [InlineData("noise_figure_db=none", "noise_figure_db")]
    [InlineData("tx_power_dbm=none", "beside noise_figure_db")]
    [InlineData("source=cdl-a", "real path loss")]
    public void Conflicting_settings_are_refused(string setting, string phrase) =>
        Refused(() => Real.WithAll(Generators.Pairs(setting)), phrase);

    [Theory]
    [InlineData("antenna_gain_db=25", "every element")]
    [InlineData("antennas=4x4", "room for only 5.0 dBi")]
    [InlineData("distance=10 cm", "more power than was sent")]
    [InlineData("frequency=545 GHz", "varies by")]
    public void A_link_that_cannot_be_believed_gets_a_warning(string setting, string phrase)
    {
        IEnumerable<string> WarningsOf(Scenario scenario)
        {
            var sweep = new Sweep(Setting.Named("tx_power_dbm"), ["10"]);
            var series = new Series(Method.Named("digital"), Settings: []);
            var settings = new Layer(Origin.User, [.. Setting.ChangedIn(scenario.Configuration)]);
            return new Plan(new(Metric.Named("throughput"), sweep, [series], 1, 1) { Layers = [settings] }).Warnings;
        }

        var sound = Real.With("absorption", "auto");

        Assert.Empty(WarningsOf(sound));
        Assert.Contains(WarningsOf(sound.WithAll(Generators.Pairs(setting))), warning => warning.Contains(phrase));
    }

    private static double Throughput(Scenario scenario, string method) =>
        Metric.Named("throughput").Evaluate(scenario.Measure(Method.Named(method), 1, 0));
}
