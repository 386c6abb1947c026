namespace ThzRepro.Tests;

public class WarningTests
{
    // For each setting, a valid value that is not its default.
    private static readonly string[] Changes =
    [
        "tx_antennas=12",
        "rx_antennas=12",
        "tx_spacing=0.6",
        "rx_spacing=0.6",
        "tx_rf_chains=2",
        "rx_rf_chains=2",
        "tx_pilots=4",
        "rx_pilots=4",
        "tx_grid=19",
        "rx_grid=19",
        "frequency=0.4THz",
        "bandwidth=9GHz",
        "subcarriers=2",
        "distance=7m",
        "temperature=280K",
        "water=0.02",
        "absorption=0.1/m",
        "antenna_gain_db=22",
        "gain_convention=physical",
        "angles=continuous",
        "line_of_sight=false",
        "first_order_clusters=2",
        "second_order_clusters=0",
        "rays=2",
        "ray_spread=0.3rad",
        "delay_spread=3ns",
        "path_stretch=2",
        "refractive_index=3",
        "roughness=0.01mm",
        "incidence=1rad",
        "blocks=2",
        "block_fading=static",
        "element_gain_error_db=1",
        "element_phase_error=0.1rad",
        "pilot_design=complex",
        "phase_bits=2",
        "adc_bits=3",
        "adc_range=gaussian",
        "bl_iterations=3",
        "bl_tolerance=100",
        "omp_threshold=9",
        "focuss_p=1",
        "focuss_iterations=2",
        "focuss_cutoff=0.3",
        "amp_iterations=2",
        "amp_steps=2",
        "amp_damping=0.3",
        "mmse_variance=9",
        "normalize=true",
        "design=true-time-delay",
        "design=digital",
        "streams=1",
        "transmit_power=2",
        "power_allocation=equal",
        "rescale_precoder=true",
        "delay_lines=2",
        "feedback_entries=3",
        "feedback_gain_bits=1",
        "aim=0.2",
        "tuned_to=0.31THz",
    ];

    private static readonly (string Metric, string Method)[] Curves =
    [
        ("nmse", "bl"),
        ("nmse", "omp"),
        ("nmse", "omp-cfar"),
        ("nmse", "focuss"),
        ("nmse", "amp-sbl"),
        ("nmse", "mmse"),
        ("nmse", "gridless"),
        ("nmse", "crb"),
        ("ase", "omp"),
        ("ase", "perfect"),
        ("ber", "digital"),
        ("gain", "true-time-delay"),
        ("absorption", "line-by-line"),
    ];

    [Law(60)]
    public void A_setting_that_is_said_to_have_no_effect_changes_no_number(Dice dice)
    {
        var (metric, method) = Curves[dice.From(0, Curves.Length - 1, "curve")];
        var others = dice
            .Key.Permutation(Changes.Length)
            .Take(5)
            .Select(index => Changes[index])
            .Where(change => !change.Contains("pilots="));
        var series = $"{method} antennas=8 {string.Join(' ', others)}";
        var plan = Plans.Of(metric, 1, ["10"], series);
        var procedure = plan.Points[0].Procedure;
        var samples = plan.Run(0);

        var idle = Changes.Where(change => !procedure.IsAffectedBy(Assignment.Parse(change).Setting)).ToList();

        Assert.NotEmpty(idle);
        Assert.All(idle, change => Assert.Equal(samples, Plans.Of(metric, 1, ["10"], $"{series} {change}").Run(0)));
    }

    [Theory]
    [InlineData("nmse", "bl streams=4", "streams has no effect")]
    [InlineData("nmse", "bl omp_threshold=9 ray_spread=1rad", "ray_spread, omp_threshold have no effect")]
    [InlineData("ase", "perfect pilots=8", "pilots has no effect")]
    [InlineData("ase", "digital design=somp", "design has no effect")]
    [InlineData("ase", "bl delay_lines=4", "delay_lines has no effect")]
    [InlineData("absorption", "line-by-line distance=3m", "distance has no effect")]
    public void A_setting_with_no_effect_gets_a_warning(string metric, string series, string warning) =>
        Assert.StartsWith(warning, Assert.Single(Plans.Of(metric, 1, ["0"], series).Warnings));

    [Theory]
    [InlineData("nmse", "bl omp_threshold=9", "omp omp_threshold=9")]
    [InlineData("ase", "digital system=I")]
    [InlineData("gain", "phase-shifters antennas=64")]
    public void A_setting_that_some_series_uses_gets_no_warning(string metric, params string[] series) =>
        Assert.Empty(Plans.Of(metric, 1, ["0"], series).Warnings);

    [Fact]
    public void Physical_gains_get_a_warning_and_normalize_cures_FOCUSS()
    {
        var printed = Plans.Of("nmse", 20, ["70"], "focuss gain_convention=physical");
        var scaled = Plans.Of("nmse", 20, ["70"], "focuss gain_convention=physical normalize=true");

        Assert.Contains("normalize = true", Assert.Single(printed.Warnings));
        Assert.Empty(scaled.Warnings);
        Assert.Equal(-9.1, Plans.Summarise(printed).Points()[0].Value, 0.1);
        Assert.Equal(-20, Plans.Summarise(scaled).Points()[0].Value, 1.0);
    }

    [Fact]
    public void A_band_that_opens_a_gap_in_the_grid_gets_a_warning_whose_advice_ends_it()
    {
        const string Wideband = "wideband-bl angles=continuous bandwidth=30GHz subcarriers=8";

        Assert.Contains("no cell near", Assert.Single(Plans.Of("nmse", 1, ["0"], Wideband).Warnings));
        Assert.Empty(Plans.Of("nmse", 1, ["0"], Wideband + " spacing=0.499").Warnings);
    }

    [Theory]
    [InlineData("coding", null)]
    [InlineData("humidity", null)]
    [InlineData("x", null)]
    [InlineData("weather", null)]
    [InlineData("freq", "frequency")]
    [InlineData("carrier_frequency", "frequency")]
    [InlineData("stremas", "streams")]
    [InlineData("antenna", "antennas")]
    public void A_suggestion_is_plausible_or_absent(string typed, string? suggestion) =>
        Assert.Equal(suggestion, Names.Nearest(Setting.All.Select(setting => setting.Key), typed));
}
