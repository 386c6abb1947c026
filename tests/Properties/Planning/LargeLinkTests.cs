namespace ThzRepro.Tests;

public class LargeLinkTests
{
    private const string WideSubarrays =
        "antennas=16x16 subarrays=2x2 subarray_gap=50 pilots=64 angles=continuous pilot_design=random-signs";

    // The first was measured at 44 s, and the second at 57 s and 1.4 GB.
    [Theory]
    [InlineData("adaptive source=cdl-a subcarriers=1024", "1024 subcarriers", "45 s")]
    [InlineData("bcrlb rays=100 first_order_clusters=8 subcarriers=64", "1000 rays", "65 s and 1.4 GB")]
    [InlineData("bl system=I subcarriers=256", "24 × 24 pilots on 256 subcarriers", "39 s")]
    [InlineData("ls antennas=128 distance=40m subcarriers=1024", "96 × 96 pilots", "1.2 GB")]
    public void A_long_or_large_trial_gets_a_warning_with_its_cause(string series, string cause, string cost)
    {
        var warning = Assert.Single(Plans.Of("nmse", 1, ["0", "10"], series + " bandwidth=30GHz").Warnings);

        Assert.Contains(cause, warning);
        Assert.Contains(cost, warning);
    }

    [Theory]
    [InlineData("adaptive subcarriers=256")]
    [InlineData("adaptive source=cdl-a subcarriers=8")]
    [InlineData("mbl system=I subcarriers=256")]
    public void A_short_trial_gets_no_warning(string series) =>
        Assert.Empty(Plans.Of("nmse", 1, ["0"], series + " bandwidth=30GHz").Warnings);

    [Theory]
    [InlineData("adaptive")]
    [InlineData("omp-cfar")]
    [InlineData("gridless", " grid=16")]
    public void Arrays_that_are_too_wide_are_refused_without_blaming_the_grid(string method, string more = "")
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            Plans.Of("nmse", 1, ["0"], $"{method} {WideSubarrays}{more}")
        );

        Assert.Contains($"too wide for {method}", refusal.Message);
        Assert.Contains("subarray_gap", refusal.Message);
        Assert.DoesNotContain("grid ", refusal.Message);
    }

    [Fact]
    public void A_grid_that_was_set_too_fine_is_blamed() =>
        Refused(() => Plans.Of("nmse", 1, ["0"], "omp-cfar grid=4096"), "grid is 4096 × 4096");

    [Fact]
    public void Least_squares_needs_no_grid_and_so_takes_wide_arrays()
    {
        var sample = Assert.Single(Plans.Of("nmse", 1, ["60"], $"ls {WideSubarrays}").Run(0));

        // The beams span a sixteenth of the channel's dimensions, and the rest is missed.
        Assert.Equal(15.0 / 16, sample.Ratio, 0.03);
    }

    [Fact]
    public void Too_many_streams_for_the_error_rate_are_refused_with_the_reason()
    {
        const string Series = "digital antennas=64 streams=64";

        Refused(() => Plans.Of("ber", 1, ["0"], Series), "at most 8 for the metric ber", "patterns");
        Assert.Single(Plans.Of("ase", 1, ["0"], Series).Points);
        Assert.Contains("ber takes at most 8", Setting.Named("streams").Description);
    }
}
