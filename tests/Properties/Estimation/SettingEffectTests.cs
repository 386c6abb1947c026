using Distance = MathNet.Numerics.Distance;

namespace ThzRepro.Tests;

/// <summary>Settings and rarely used branches on the paper's path do exactly what the manual says.</summary>
public class SettingEffectTests
{
    private static readonly Scenario OffGrid = Scenario.SystemII.With("angles", "continuous");

    [Law(5)]
    public void Longer_paths_weaken_every_reflection_and_leave_the_line_of_sight(Dice dice)
    {
        var dry = OffGrid.With("absorption", "0 /m");
        var usual = dry.With("path_stretch", 1).DrawChannel(dice.Seed, 0).Rays;
        var longer = dry.With("path_stretch", 2).DrawChannel(dice.Seed, 0).Rays;

        var ratios = longer.Zip(usual, (first, second) => first.Gains[0].Magnitude / second.Gains[0].Magnitude);

        Close([1, 0.5, 0.5, 0.5, 0.5], ratios, 1e-9);
    }

    [Law(5)]
    public void Static_blocks_repeat_the_channel(Dice dice)
    {
        var channel = OffGrid.WithAll(("blocks", "2"), ("block_fading", "static")).DrawChannel(dice.Seed, 0);

        Assert.Equal(channel.Slices[0], channel.Slices[1]);
    }

    [Law(5)]
    public void Only_a_planar_array_gets_rays_with_a_second_cosine(Dice dice)
    {
        var rays = OffGrid.WithAll(("rx_antennas", "4x4"), ("rays", "3")).DrawChannel(dice.Seed, 0).Rays;

        Assert.All(rays, ray => Assert.NotEqual(0, ray.Arrival.CosY));
        Assert.All(rays, ray => Assert.Equal(0, ray.Departure.CosY));
    }

    [Law(10)]
    public void Learning_stops_at_the_first_iteration_that_changes_gamma_by_no_more_than_the_tolerance(Link link)
    {
        const int Iterations = 12;
        var pilots = link.Draw().Observation;
        double[] GammaAfter(int count) => [.. BayesianLearning.Fit(pilots, count, tolerance: 0).Gamma];
        var gammas = Enumerable.Range(1, Iterations).Select(GammaAfter).ToList();
        gammas.Insert(0, [.. gammas[0].Select(_ => 1.0)]);
        var changes = gammas.Zip(gammas.Skip(1), (before, after) => Distance.Euclidean(before, after)).ToList();

        // A tolerance just above one of the changes, and one just below it, must stop in different places.
        foreach (var factor in new[] { 1.001, 0.999 })
        {
            var tolerance = factor * changes[Iterations / 2];
            var firstSmall = changes.FindIndex(change => change <= tolerance);

            var fit = BayesianLearning.Fit(pilots, Iterations, tolerance);

            Assert.Equal(firstSmall < 0 ? Iterations : firstSmall + 1, fit.Iterations);
            Assert.Equal(gammas[fit.Iterations], fit.Gamma);
        }
    }

    [Law(5)]
    public void Mmse_learns_the_entries_variance_from_the_energy_beyond_the_noise(Dice dice)
    {
        var pilots = OffGrid.Draw(dice.Seed, 0).Observation;
        var variance = pilots.Received.Energy / pilots.Received.Size - pilots.NoiseVariance;

        var learned = LinearEstimators.MmseOfIdentity(pilots);

        Close(LinearEstimators.MmseOfIdentity(pilots, Math.Max(0, variance)).Matrix, learned.Matrix, 1e-9);
    }

    [Law(5)]
    public void The_Bayesian_bound_of_unlike_blocks_is_the_sum_of_each_slice_s_own(Dice dice)
    {
        var band = OffGrid.WithAll(("blocks", "2"), ("subcarriers", "2"), ("bandwidth", "10 GHz"));
        var pilots = band.Draw(dice.Seed, 0).Observation;
        var steady = Ray.FromGains(new(0.3, 0), new(-0.2, 0), [1, 1, 1, 1]);
        var fading = Ray.FromGains(new(-0.6, 0), new(0.5, 0), [1, 2, 0.1, 0.3]);
        var channel = Channel.FromRays(band.Layout, [steady, fading]);

        double OfSlice(int slice)
        {
            var rays = channel.Rays.Select(ray => new Ray(ray.Arrival, ray.Departure, [ray.Gains[slice]]));
            return Bounds.Bayesian(pilots.Slice(slice), new Channel([channel.Slices[slice]], rays));
        }

        Close(Enumerable.Range(0, 4).Sum(OfSlice), Bounds.Bayesian(pilots, channel), 1e-9);
    }

    // The steps for 1, 3 and 8 bits are those of Max (1960). Beyond 8 bits, the range grows as the root of the bits.
    [Theory]
    [InlineData(1, 1.596)]
    [InlineData(3, 0.5860)]
    [InlineData(8, 0.0308)]
    [InlineData(10, 0.008609)]
    public void The_Gaussian_range_takes_the_best_step_for_the_pilots_deviation(int bits, double step)
    {
        var exact = OffGrid.Draw(1, 0).Observation.Received;

        var adc = OffGrid.With("adc_bits", bits).With("adc_range", "gaussian").Draw(1, 0).Observation.Adcs[0];

        Close(step * Math.Sqrt(exact.Energy / (2 * exact.Size)), adc.Step, 1e-4);
    }

    [Fact]
    public void Given_thresholds_must_rise_and_their_mean_gap_is_the_step()
    {
        var adc = Adc.FromThresholds([-1, 0.5, 4]);

        Assert.Equal(2.5, adc.Step);
        Assert.Equal([-2, 1, 8], adc.Scaled(2).Thresholds);
        Assert.Equal(5, adc.Scaled(2).Step);
        Assert.Equal((-1, 0.5), adc.Cell(0.5));
        Refused(() => Adc.FromThresholds([0, 1, 1]), "rising");
        Refused(() => Adc.FromThresholds([]), "adc_thresholds");
    }

    [Fact]
    public void A_noise_level_that_is_not_known_is_not_passed_on()
    {
        Assert.Equal(double.NaN, OffGrid.With("noise_known", "false").Draw(1, 0).Observation.NoiseVariance);
    }
}
