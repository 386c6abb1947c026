namespace ThzRepro.Tests;

public class ChannelTests
{
    [Law]
    public void Dictionaries_of_lines_and_planes_are_semi_unitary(Dice dice)
    {
        var array = AntennaArray.Planar(dice.From(1, 4, "rows"), dice.From(2, 9, "columns"));
        var grid = AngularGrid.Create(array, array.Rows == 1 ? 1 : array.Rows + dice.From(0, 3, "more rows"), array.Columns + dice.From(0, 9, "more columns"));
        Close((double)grid.Count / array.Count * ComplexMatrix.Identity(array.Count), grid.Dictionary().TimesAdjoint(grid.Dictionary()));
    }

    [Law]
    public void An_element_has_the_phase_that_its_place_and_the_frequency_give(Dice dice)
    {
        double azimuth = dice.Between(0, Math.PI, "az"), elevation = dice.Between(-1.5, 1.5, "el"), spacing = dice.Between(0.2, 2, "d"), ratio = dice.Between(0.9, 1.1, "f");
        var direction = Direction.FromAngles(azimuth, elevation);
        var expected = ComplexMatrix.Create(15, 1, (n, _) =>
            Complex.FromPolarCoordinates(1 / Math.Sqrt(15), -2 * Math.PI * spacing * ratio * (n % 5 * Math.Cos(azimuth) * Math.Cos(elevation) + n / 5 * Math.Sin(elevation))));
        Close(expected, AntennaArray.Planar(3, 5).WithSpacing(spacing).Steering(direction, ratio));
        Close([azimuth, elevation], [direction.Azimuth, direction.Elevation], 1e-9);
    }

    [Law]
    public void Transforming_axis_by_axis_equals_multiplying_by_the_dictionary(Dice dice)
    {
        var grid = AngularGrid.Default(AntennaArray.Planar(dice.From(1, 7, "rows"), dice.From(1, 9, "columns")).WithSpacing(dice.Between(0.3, 0.9, "spacing")));
        var (transform, dictionary) = (new GridTransform(grid, 1.04), grid.Dictionary(1.04));
        var (x, y) = (dice.Matrix(grid.Array.Count, 3, "x"), dice.Matrix(grid.Count, 2, "y"));
        Close(dictionary.AdjointTimes(x), transform.Analyse(x));
        Close(dictionary * y, transform.Synthesise(y));
    }

    [Law]
    public void A_planar_array_of_one_row_is_the_line_array(Link link)
    {
        Assert.Equal(link.Draw(), link.With($"tx_antennas=1x{link.Scenario.Get("tx_antennas")}").Draw());

        // And each row of a plane is that line, up to a factor.
        var direction = Direction.FromAngles(link.Dice.Between(0, 3, "az"), link.Dice.Between(-1, 1, "el"));
        Close(AntennaArray.Line(6).Steering(direction), 2 * AntennaArray.Planar(4, 6).Steering(direction).Reshape(6, 4).Column(0));
    }

    [Law]
    public void One_subcarrier_at_the_carrier_is_the_narrowband_model(Link link)
    {
        Assert.Equal(link.Draw(), link.With("bandwidth=30 GHz", "subcarriers=1").Draw());
        Close(link.Draw().Channel.Matrix, link.With("bandwidth=30 GHz", "subcarriers=5").Draw().Channel.Slices[2]);
    }

    [Law]
    public void Each_slice_is_the_sum_of_its_rays(Link link)
    {
        var trial = link.With("bandwidth=30 GHz", "subcarriers=2", "blocks=2").Draw();
        var (receiver, transmitter) = (trial.Observation.ReceiveGrid.Array, trial.Observation.TransmitGrid.Array);
        Assert.All(trial.Channel.Slices, (slice, index) => Close(
            trial.Channel.Rays.Select(ray => (receiver.Steering(ray.Arrival, index % 2 == 0 ? 0.975 : 1.025) * transmitter.Steering(ray.Departure, index % 2 == 0 ? 0.975 : 1.025).Adjoint())
                .Map(entry => entry * ray.Gains[index])).Aggregate((sum, term) => sum + term),
            slice,
            1e-11));
    }

    [Law]
    public void A_rays_phase_turns_across_the_band_as_its_delay_says(Link link)
    {
        var wide = link.With("bandwidth=2 GHz", "subcarriers=2");
        Assert.All(wide.Draw().Channel.Rays, (ray, index) =>
            Assert.Equal(0, (ray.Gains[1] / ray.Gains[0] * Complex.FromPolarCoordinates(1, 2 * Math.PI * 1e9 * wide.Scenario.Delay(link.Seed, 0, index))).Phase, 1e-9));
    }

    [Law]
    public void Clusters_on_the_grid_take_distinct_cells(Link link)
    {
        var trial = link.With("angles=on-grid", "rays=1", "grid=19").Draw();
        var cells = ValueList.Build(19, trial.Observation.ReceiveGrid.DirectionOf);
        Assert.Equal(5, trial.Channel.Rays.Select(ray => ray.Arrival).Intersect(cells).Count());
        Assert.Equal(5, trial.Channel.Rays.Select(ray => ray.Departure).Intersect(cells).Count());
    }

    [Law]
    public void Blocks_share_magnitudes_but_not_phases_and_more_of_them_change_no_earlier_one(Link link)
    {
        var trial = link.With("blocks=3").Draw();
        Assert.Equal(link.Draw().Observation.Received, trial.Observation.Received);
        Assert.All(trial.Channel.Rays, ray => Close(ray.Gains[0].Magnitude, ray.Gains[2].Magnitude));
        Assert.NotEqual(trial.Channel.Slices[0], trial.Channel.Slices[2]);
    }

    [Fact]
    public void The_line_of_sight_has_the_amplitude_of_the_link_budget()
    {
        static double Amplitude(Scenario scenario) => scenario.Draw(1, 0).Channel.Rays[0].Gains[0].Magnitude / 16;
        var spread = 299_792_458 / (4 * Math.PI * 3e11 * 10);
        Close(1e5 * spread * Math.Exp(-5.20729e-4 * 5), Amplitude(Scenario.SystemII), 1e-5);
        Close(Math.Pow(10, 2.5) * spread * Math.Exp(-1), Amplitude(Scenario.SystemII.With("gain_convention", "physical").With("absorption", "0.2 /m")));
    }

    [Fact]
    public void A_band_across_557_GHz_shows_the_notch_of_water()
    {
        var scenario = Scenario.SystemII.WithAll(("frequency", "557 GHz"), ("bandwidth", "63 GHz"), ("subcarriers", "21"), ("distance", "2 m"));
        var powers = scenario.Draw(1, 0).Channel.Rays[0].Gains.Select(gain => gain.Power()).ToList();
        Assert.Equal(10, powers.IndexOf(powers.Min()));
        Assert.True(powers[10] < Math.Min(powers[0], powers[20]) / 1000);
    }
}
