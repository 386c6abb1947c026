using System.Numerics;
using ThzRepro.Figures;
using static ThzRepro.Figures.Variables;

namespace ThzRepro.Tests;

public sealed class ArrayRayTests : ArrayChannelsTest
{
    private const double NaN = double.NaN;

    private static readonly ArrayVariable OneGain = Complexes("ray_gain", [1], Complex.ImaginaryOne);
    private static readonly ArrayVariable OneDeparture = Numbers("ray_cos_tx", 0.25);

    [Theory]
    [InlineData("ray_aoa_zenith_deg", 60)]
    [InlineData("ray_aoa_elevation_deg", 30)]
    [InlineData("RAY_AOA_ZENITH_RAD", Math.PI / 3)]
    [InlineData("ray_aoa_elevation_rad", Math.PI / 6)]
    public void Angles_become_cosines(string name, double angle)
    {
        var file = Read(OneGain, OneDeparture, Numbers("ray_aoa_azimuth_deg", -30), Numbers(name, angle));
        var ray = Assert.Single(file.Table.ChannelAt(0).Rays);
        Assert.Equal(-Math.Sqrt(3) / 4, ray.Arrival.CosX, 1e-15);
        Assert.Equal(0.5, ray.Arrival.CosY, 1e-15);
        Assert.Equal(new Direction(0.25, 0), ray.Departure);
        Assert.Contains(name, file.Reading);
    }

    [Theory]
    [InlineData("ray_aoa_zenith", 1, "ray_aoa_zenith_deg, ray_aoa_zenith_rad")]
    [InlineData("ray_aoa_elevation_deg", 120, "named zenith")]
    [InlineData("ray_aoa_zenith_deg", -10, "named elevation")]
    [InlineData("ray_aoa_zenith_rad", 90, "needs radians")]
    [InlineData("ray_aoa_azimuth_rad", 1, "Keep only one")]
    [InlineData("ray_aoa_zenith_deg", NaN, "is NaN")]
    [InlineData("ray_delay", 35, "in seconds")]
    [InlineData("ray_delay", -1e-9, "at least 0")]
    public void A_value_whose_meaning_is_in_doubt_is_refused(string name, double value, string phrase) =>
        AssertRefused(Save(OneGain, OneDeparture, Numbers("ray_aoa_azimuth_deg", 30), Numbers(name, value)), phrase);

    [Fact]
    public void Padding_is_left_out_and_a_NaN_delay_is_unknown()
    {
        var delays = Reals("ray_delay", [2, 3], 1e-9, NaN, 0, NaN, -1, -1);
        var file = Read([.. Rays([2, 3], [1, 2, 3, NaN, 0, 0], [0.1, 0.2, 0.3, NaN, 0, 0]), delays]);
        Assert.Equal(2, file.Table.Count);
        Assert.Equal([1e-9, NaN], file.Table.ChannelAt(0).Rays.Select(ray => ray.Delay));
        Assert.Equal(0.3, Assert.Single(file.Table.ChannelAt(1).Rays).Arrival.CosX);
        Assert.Contains("1 of 3", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Padding_along_the_second_axis_shows_that_the_trials_come_first()
    {
        var path = Save(Rays([2, 3], [1, 2, NaN, 4, NaN, 6], [0.1, 0.2, NaN, 0.4, NaN, 0.6]));
        AssertRefused(path, "\"trials,rx,tx\"");
        var rays = ArrayChannels.Read(path, "trials,rx,tx").Table.ChannelAt(1).Rays;
        Assert.Equal([0.2, 0.4, 0.6], rays.Select(ray => ray.Arrival.CosX));
    }

    [Fact]
    public void Rays_stay_first_beside_an_H_whose_trials_come_first_as_estimate_writes_them()
    {
        var path = Save([CountingH(3, 4, 4), .. Rays([2, 3], [1, 2, 3, 4, 5, 6], [0.1, 0.2, 0.3, 0.4, 0.5, 0.6])]);
        AssertRefused(path, "ray_cos_rx is 2 × 3", "\"trials,rx,tx\"");
        var rays = ArrayChannels.Read(path, "trials,rx,tx").Table.ChannelAt(1).Rays;
        Assert.Equal([0.3, 0.4], rays.Select(ray => ray.Arrival.CosX));
    }

    [Fact]
    public void A_single_gain_is_turned_to_the_middle_of_the_band()
    {
        ArrayVariable[] band = [Numbers("carrier", 100e9), Numbers("frequencies", 100e9, 102e9)];
        var file = Read([OneGain, OneDeparture, Numbers("ray_cos_rx", 0), Numbers("ray_delay", 0.25e-9), .. band]);
        var gain = Assert.Single(file.Table.ChannelAt(0).Rays[0].Gains);
        Assert.Equal(1, gain.Real, 1e-12);
    }

    [Fact]
    public void Incomplete_rays_are_refused()
    {
        AssertRefused(Save(OneGain, OneDeparture), "directions at rx", "ray_cos_rx");
        AssertRefused(Save(OneGain, OneDeparture, Numbers("ray_cos_rx", 0, 1)), "ray_cos_rx is a vector of 2");
        AssertRefused(Save(Numbers("ray_gain", -80), OneDeparture, Numbers("ray_cos_rx", 0)), "decibels");
    }

    private static ArrayVariable[] Rays(int[] shape, Complex[] gains, double[] cosines) =>
        [Complexes("ray_gain", shape, gains), Reals("ray_cos_rx", shape, cosines), Reals("ray_cos_tx", shape, cosines)];
}
