namespace ThzRepro.Tests;

public class ChannelTests
{
    [Law]
    public void One_subcarrier_at_the_carrier_is_the_narrowband_model(PaperLink link)
    {
        var narrowband = link.Draw();
        var middleOfFive = link.With("bandwidth=30 GHz", "subcarriers=5").Draw().Channel.Slices[2];

        Assert.Equal(narrowband, link.With("bandwidth=30 GHz", "subcarriers=1").Draw());
        Close(narrowband.Channel.Matrix, middleOfFive);
    }

    [Law]
    public void Each_slice_is_the_sum_of_its_rays(PaperLink link)
    {
        var wide = link.With("bandwidth=30 GHz", "subcarriers=2", "blocks=2");
        var channel = wide.Draw().Channel;
        var layout = wide.Scenario.Layout;

        foreach (var (index, slice) in channel.Slices.Index())
        {
            var relativeFrequency = index % 2 == 0 ? 0.975 : 1.025;
            var sum = ComplexMatrix.Zeros(slice.Rows, slice.Columns);
            foreach (var ray in channel.Rays)
            {
                var arrival = layout.Receiver.Steering(ray.Arrival, relativeFrequency);
                var departure = layout.Transmitter.Steering(ray.Departure, relativeFrequency);
                sum += (arrival * departure.Adjoint()).Map(entry => entry * ray.Gains[index]);
            }

            Close(sum, slice, 1e-11);
        }
    }

    [Law]
    public void A_rays_phase_turns_across_the_band_as_its_delay_says(PaperLink link)
    {
        const double SubcarrierSpacing = 1e9;
        var rays = link.With("bandwidth=2 GHz", "subcarriers=2").Draw().Channel.Rays;

        foreach (var ray in rays)
        {
            var expectedTurn = Complex.FromPolarCoordinates(1, -2 * Math.PI * SubcarrierSpacing * ray.Delay);
            var turn = ray.Gains[1] / ray.Gains[0];
            Assert.Equal(0, (turn / expectedTurn).Phase, 1e-9);
        }
    }

    [Law]
    public void Clusters_on_the_grid_take_distinct_cells(PaperLink link)
    {
        var trial = link.With("angles=on-grid", "rays=1", "grid=19").Draw();
        var cells = ValueList.Build(19, trial.Observation.ReceiveGrid.DirectionOf);

        Assert.Equal(5, trial.Channel.Rays.Select(ray => ray.Arrival).Intersect(cells).Count());
        Assert.Equal(5, trial.Channel.Rays.Select(ray => ray.Departure).Intersect(cells).Count());
    }

    [Law]
    public void Blocks_share_magnitudes_but_not_phases_and_more_of_them_change_no_earlier_one(PaperLink link)
    {
        var trial = link.With("blocks=3").Draw();

        Assert.Equal(link.Draw().Observation.Received, trial.Observation.Received);
        Assert.All(trial.Channel.Rays, ray => Close(ray.Gains[0].Magnitude, ray.Gains[2].Magnitude));
        Assert.NotEqual(trial.Channel.Slices[0], trial.Channel.Slices[2]);
    }

    [Fact]
    public void The_line_of_sight_has_the_amplitude_of_the_link_budget()
    {
        // A ray's gain holds the factor √(N_R N_T) = 16.
        static double Amplitude(Scenario scenario) => scenario.DrawChannel(1, 0).Rays[0].Gains[0].Magnitude / 16;
        var spreading = 299_792_458 / (4 * Math.PI * 3e11 * 10);
        var physical = Scenario.SystemII.With("gain_convention", "physical").With("absorption", "0.2 /m");

        Close(1e5 * spreading * Math.Exp(-5.20729e-4 * 5), Amplitude(Scenario.SystemII), 1e-5);
        Close(Math.Pow(10, 2.5) * spreading * Math.Exp(-1), Amplitude(physical));
    }

    [Fact]
    public void A_surface_without_contrast_reflects_nothing_even_at_grazing_incidence()
    {
        var scenario = Scenario.SystemII.With("refractive_index", "1").With("incidence", "90 deg");

        var rays = scenario.DrawChannel(1, 0).Rays;

        Assert.NotEqual(0, rays[0].Gains[0]);
        Assert.All(rays.Skip(1), ray => Assert.Equal(0, ray.Gains[0]));
    }

    [Fact]
    public void A_band_across_557_GHz_shows_the_notch_of_water()
    {
        var band = Generators.Pairs("frequency=557 GHz", "bandwidth=63 GHz", "subcarriers=21", "distance=2 m");
        var lineOfSight = Scenario.SystemII.WithAll(band).DrawChannel(1, 0).Rays[0];

        var powers = lineOfSight.Gains.Select(gain => gain.SquaredModulus()).ToList();

        Assert.Equal(10, powers.IndexOf(powers.Min()));
        Assert.True(powers[10] < Math.Min(powers[0], powers[20]) / 1000);
    }

    [Law]
    public void A_channel_built_from_the_rays_of_another_is_that_channel(PaperLink link)
    {
        var wide = link.With("bandwidth=30 GHz", "subcarriers=3", "blocks=2");
        var channel = wide.Draw().Channel;

        var rays = channel.Rays.Select(ray => Ray.FromGains(ray.Arrival, ray.Departure, ray.Gains));

        Assert.Equal(channel.Slices, Channel.FromRays(wide.Scenario.Layout, rays).Slices);
    }

    [Fact]
    public void A_ray_of_one_gain_is_spread_over_the_band_by_its_delay()
    {
        var band = Generators.Pairs("bandwidth=2 GHz", "subcarriers=2", "blocks=2");
        var ray = Ray.Create(new(0.3, 0), new(-0.2, 0), 2).WithDelay(0.5e-9);

        var gains = Channel.FromRays(Scenario.SystemII.WithAll(band).Layout, [ray]).Rays[0].Gains;

        // The subcarriers are 0.5 GHz from the carrier, so the delay is a quarter of a turn each way.
        Close(
            [0, 0, 0, 0, 2, -2, 2, -2],
            [.. gains.Select(gain => gain.Real), .. gains.Select(gain => gain.Imaginary)],
            1e-12
        );
    }

    [Fact]
    public void Rays_and_channels_that_make_no_sense_are_refused()
    {
        var ahead = new Direction(0, 0);
        var twoGains = Ray.FromGains(ahead, ahead, [1, 2]);

        Refused(() => Ray.Create(new(1.5, 0), ahead, 1), "cosine is 1.5");
        Refused(() => Ray.Create(ahead, ahead, double.NaN), "gain", "finite");
        Refused(() => Ray.FromGains(ahead, ahead, []), "empty");
        Refused(() => twoGains.WithDelay(-1), "delay is -1");
        Refused(() => Channel.FromRays(Scenario.SystemII.Layout, [twoGains]), "gains is 2");
        Refused(() => Channel.FromSlices([]), "empty");
        Refused(() => Channel.FromSlices([ComplexMatrix.Zeros(2, 3), ComplexMatrix.Zeros(3, 2)]), "3 × 2", "2 × 3");
        Refused(() => Channel.FromMatrix(ComplexMatrix.Identity(2).Map(_ => double.NaN)), "NaN");
    }
}
