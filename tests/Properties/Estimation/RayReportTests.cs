namespace ThzRepro.Tests;

public class RayReportTests
{
    private static readonly AntennaArray Transmitter = AntennaArray.Line(4);
    private static readonly Direction Departure = new(0.25, 0);
    private static readonly double[] Carrier = [1];

    [Fact]
    public void Two_aliases_share_the_probability()
    {
        var receiver = AntennaArray.Line(8).WithSpacing(1);
        var ray = Gridless.Fit(OneRay(receiver, new(0.7, 0), Carrier, noise: 0.01, seed: 1)).Rays[0];
        var alias = Assert.Single(ray.ArrivalAliases);
        Assert.True(ray.IsAmbiguous);
        Assert.Empty(ray.DepartureAliases);
        Assert.Equal(-0.3, ray.Ray.Arrival.CosX, 0.005);
        Assert.Equal(0.7, alias.Direction.CosX, 0.005);
        Assert.Equal(0.5, ray.Probability, 1e-6);
        Assert.Equal(0.5, alias.Probability, 1e-6);
    }

    [Theory]
    [InlineData(0.5, 0.9)]
    [InlineData(0.6, 0.2)]
    public void A_direction_whose_aliases_do_not_exist_is_certain(double spacing, double cosine)
    {
        var receiver = AntennaArray.Line(8).WithSpacing(spacing);
        var ray = Gridless.Fit(OneRay(receiver, new(cosine, 0), Carrier, noise: 0.01, seed: 1)).Rays[0];
        Assert.False(ray.IsAmbiguous);
        Assert.Equal(1, ray.Probability);
    }

    [Fact]
    public void The_aliases_of_a_plane_lie_within_the_unit_circle()
    {
        // Of the four candidates, (−0.8, −0.7) does not exist.
        var receiver = AntennaArray.Planar(4, 4).WithSpacing(1);
        var ray = Gridless.Fit(OneRay(receiver, new(0.2, 0.3), Carrier, noise: 0.01, seed: 1)).Rays[0];
        var cosines = ray.ArrivalAliases.SelectMany(alias => new[] { alias.Direction.CosX, alias.Direction.CosY });
        Close([0.2, -0.7, -0.8, 0.3], cosines, 0.01);
        Assert.Equal(1 / 3.0, ray.Probability, 1e-6);
    }

    // The bands run from one that cannot tell aliases apart to one that always can.
    [Theory]
    [InlineData(0, 0.49, 0.51)]
    [InlineData(0.0001, 0.49, 0.6)]
    [InlineData(0.004, 0.6, 0.95)]
    [InlineData(0.1, 0.99, 1)]
    [Slow]
    public void A_reported_direction_is_right_as_often_as_its_probability_says(double band, double least, double most)
    {
        const int Trials = 400;
        var receiver = AntennaArray.Line(8).WithSpacing(1);
        var right = 0.0;
        var stated = 0.0;
        for (var seed = 0; seed < Trials; seed++)
        {
            var cosine = new Dice(seed).Between(-1, 1, "cosine");
            var observation = OneRay(receiver, new(cosine, 0), [1 - band, 1 + band], noise: 0.5, seed);
            var ray = Gridless.Fit(observation).Rays[0];
            right += Math.Abs(ray.Ray.Arrival.CosX - cosine) < 0.1 ? 1 : 0;
            stated += ray.Probability;
        }

        Assert.InRange(stated / Trials, least, most);
        Assert.Equal(stated / Trials, right / Trials, 0.06);
    }

    [Theory]
    [InlineData(1, 0.25, 0)]
    [InlineData(1, 0.5, 0.02)]
    [InlineData(3, 0.5, 0)]
    [InlineData(3, 0.4, 0.05)]
    public void Rays_near_endfire_have_directions_that_exist_and_gains_that_fit_them(
        int rows,
        double spacing,
        double band
    )
    {
        var receiver = AntennaArray.Planar(rows, 6).WithSpacing(spacing);
        Direction arrival = rows == 1 ? new(1, 0) : new(0.8, 0.6);
        double[] frequencies = band == 0 ? Carrier : [1 - band, 1 + band];
        for (var seed = 0; seed < 40; seed++)
        {
            var fit = Gridless.Fit(OneRay(receiver, arrival, frequencies, noise: 0.2, seed));
            var found = fit.Rays[0].Ray;
            Assert.InRange(found.Arrival.CosX * found.Arrival.CosX + found.Arrival.CosY * found.Arrival.CosY, 0, 1);
            foreach (var (slice, ratio) in frequencies.Index())
            {
                var rebuilt = Response(receiver, found.Arrival, found.Departure, ratio, found.Gains[slice]);
                Close(Response(receiver, arrival, Departure, ratio, 6), rebuilt, 0.2);
            }
        }
    }

    [Fact]
    public void A_ray_far_beyond_endfire_gets_the_gain_that_is_best_for_its_reported_direction()
    {
        var receiver = AntennaArray.Line(8).WithSpacing(0.25);
        var observation = OneRay(receiver, new(1.15, 0), Carrier, noise: 0.001, seed: 1);
        var ray = Gridless.Fit(observation).Rays[0];
        var atom = Response(receiver, ray.Ray.Arrival, ray.Ray.Departure, 1, 1);
        var projection = atom.Reshape(atom.Size, 1).AdjointTimes(observation.Received.Reshape(atom.Size, 1))[0];
        Assert.Equal(1, ray.Ray.Arrival.CosX);
        Assert.True(ray.LiesBeyondEndfire);
        Assert.InRange((ray.Ray.Gains[0] - projection).Magnitude, 0, 1e-4);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1, 1, 5)]
    [InlineData(2, 1, 1)]
    [InlineData(1, 3, 1)]
    [InlineData(2, 2, 1)]
    public void The_smallest_links_list_their_ray(int receivers, int transmitters, int blocks)
    {
        var gain = new Complex(2, 1);
        var arrival = AntennaArray.Line(receivers).Steering(new(0.4, 0));
        var departure = AntennaArray.Line(transmitters).Steering(new(-0.3, 0));
        var channel = arrival.TimesAdjoint(departure).Map(entry => gain * entry);
        var received = ValueList.Build(blocks, b => channel + 0.01 * new Dice(b).Matrix(receivers, transmitters, "n"));
        var observation = Observation.FromSlices(
            received,
            ComplexMatrix.Identity(transmitters),
            ComplexMatrix.Identity(receivers)
        );
        var fit = Gridless.Fit(observation.WithNoiseVariance(1e-4));
        var ray = Assert.Single(fit.Rays);
        Assert.InRange((ray.Ray.Gains[0] - gain).Magnitude, 0, 0.05);
        Assert.Equal(1, ray.Probability);
        Assert.False(fit.ReachedRayLimit);
        Close(channel, fit.Estimate.Matrix, 0.02);
    }

    [Theory]
    [InlineData(80, true)]
    [InlineData(5, false)]
    public void The_fit_says_whether_it_ran_out_of_rays(int rays, bool reached)
    {
        var array = AntennaArray.Line(20);
        var channel = 0.001 * new Dice(1).Matrix(20, 20, "noise");
        for (var ray = 0; ray < rays; ray++)
        {
            var arrival = array.Steering(new(-0.9 + 0.21 * (ray % 9), 0));
            var departure = array.Steering(new(-0.9 + 0.21 * (ray / 9), 0));
            channel += Math.Pow(0.96, ray) * arrival.TimesAdjoint(departure);
        }

        var identity = ComplexMatrix.Identity(20);
        var fit = Gridless.Fit(Observation.Create(channel, identity, identity).WithNoiseVariance(1e-6));
        Assert.Equal(reached, fit.ReachedRayLimit);
        Assert.NotEmpty(fit.Rays);
    }

    [Law(10)]
    public void Describing_the_rays_does_not_change_the_estimate(Link link)
    {
        var observation = link.With("spacing=0.9", "subcarriers=2", "bandwidth=5 GHz").Draw().Observation;
        Assert.Equal(Method.Named("gridless").Estimate(observation), Gridless.Fit(observation).Estimate);
    }

    private static ComplexMatrix Response(
        AntennaArray receiver,
        Direction arrival,
        Direction departure,
        double ratio,
        Complex gain
    ) => receiver.Steering(arrival, ratio).TimesAdjoint(Transmitter.Steering(departure, ratio)).Map(h => gain * h);

    // A ray of gain 6, measured at every antenna.
    private static Observation OneRay(AntennaArray receiver, Direction arrival, double[] band, double noise, int seed)
    {
        ComplexMatrix Received(double ratio, int slice) =>
            Response(receiver, arrival, Departure, ratio, 6)
            + noise * new Dice(seed).Matrix(receiver.Count, Transmitter.Count, $"noise{slice}");

        var precoder = ComplexMatrix.Identity(Transmitter.Count);
        return Observation
            .FromSlices(band.Select(Received), precoder, ComplexMatrix.Identity(receiver.Count))
            .WithGrids(AngularGrid.Default(receiver), AngularGrid.Default(Transmitter))
            .WithSubcarriers(band)
            .WithNoiseVariance(noise * noise);
    }
}
