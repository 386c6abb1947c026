namespace ThzRepro.Tests;

public class CdlTests
{
    private static readonly double[] Offsets =
    [
        0.0447,
        0.1413,
        0.2492,
        0.3715,
        0.5129,
        0.6797,
        0.8844,
        1.1481,
        1.5195,
        2.1551,
    ];

    public static TheoryData<string> Letters => ["A", "B", "C", "D", "E"];

    [Theory]
    [InlineData("A", 23 * 20)]
    [InlineData("B", 23 * 20)]
    [InlineData("C", 24 * 20)]
    [InlineData("D", 1 + 13 * 20)]
    [InlineData("E", 1 + 14 * 20)]
    public void The_rays_have_unit_power_per_entry_and_the_delay_spread_that_was_set(string letter, int count)
    {
        var rays = Of(letter).With("delay_spread", "30 ns").DrawChannel(1, 0).Rays;
        var powers = rays.Select(ray => ray.Gains[0].SquaredModulus() / (16 * 16)).ToList();

        var meanDelay = rays.Zip(powers, (ray, power) => power * ray.Delay).Sum();
        var variance = rays.Zip(powers, (ray, power) => power * Math.Pow(ray.Delay - meanDelay, 2)).Sum();

        Assert.Equal(count, rays.Count);
        Close(1, powers.Sum());

        // The standard's delays are normalised to a spread of 1, as nearly as their four decimals allow.
        Close(30e-9, Math.Sqrt(variance), 0.01);
    }

    [Theory]
    [InlineData("D", 13.3)]
    [InlineData("E", 22)]
    public void The_first_cluster_has_the_standards_K_factor(string letter, double kFactorDb)
    {
        var powers = Of(letter).DrawChannel(1, 0).Rays.Select(ray => ray.Gains[0].SquaredModulus()).ToList();

        Assert.Equal(kFactorDb, 10 * Math.Log10(powers[0] / powers.Skip(1).Take(20).Sum()), 0.01);
    }

    [Theory]
    [MemberData(nameof(Letters))]
    [Slow]
    public void The_spatial_covariance_at_each_end_is_that_of_the_tables_angles(string letter)
    {
        const int Trials = 800;
        var scenario = Of(letter).With("antennas", "2x4");
        var channels = ValueList.Build(Trials, trial => scenario.DrawChannel(7, trial).Matrix);

        var atReceiver = Mean(channels.Select(h => 1.0 / 8 * h.TimesAdjoint(h)));
        var transposed = channels.Select(h => ComplexMatrix.Create(8, 8, (row, column) => h[column, row]));
        var atTransmitter = Mean(transposed.Select(h => 1.0 / 8 * h.TimesAdjoint(h)));

        var model = ModelOf(letter);
        Close(Covariance(model, angles => (angles.ArrivalAzimuth, angles.ArrivalZenith)), atReceiver, 0.08);
        Close(Covariance(model, angles => (angles.DepartureAzimuth, angles.DepartureZenith)), atTransmitter, 0.08);
    }

    [Fact]
    public void Angles_along_travel_mirror_the_receive_array_and_change_nothing_else()
    {
        var scenario = Of("C").With("antennas", "2x4");

        var rays = scenario.DrawChannel(1, 0).Rays;
        var mirrored = scenario.With("arrival_angles", "along-travel").DrawChannel(1, 0).Rays;

        Assert.Equal(rays, mirrored.Select(ray => ray.WithArrival(new(-ray.Arrival.CosX, -ray.Arrival.CosY))));
    }

    [TheoryWith(Need.Channels)]
    [MemberData(nameof(Letters))]
    public void The_tables_are_the_standards(string letter)
    {
        double[][] RowsOf(string file) =>
            [
                .. File.ReadLines(Path.Combine(Checkout.Shared, "channels", file))
                    .Where(line => line.StartsWith(letter + ",", StringComparison.Ordinal))
                    .Select(line => line.Split(',')[1..].Select(KnownProblem.Number).ToArray()),
            ];
        double[] Angles(CdlAngles angles) =>
            [angles.DepartureAzimuth, angles.ArrivalAzimuth, angles.DepartureZenith, angles.ArrivalZenith];
        var model = ModelOf(letter);

        double[] Row(CdlCluster row) =>
            [ReferenceEquals(row, model.LineOfSight) ? 1 : 0, row.Delay, row.PowerDb, .. Angles(row.Angles)];
        var rows = model.Clusters.Prepend(model.LineOfSight).Where(row => row is not null).Select(Row);

        Assert.Equal(RowsOf("cdl.csv"), rows);
        Assert.Equal(RowsOf("cdl_spreads.csv").Single(), Angles(model.Spreads));
    }

    [Fact]
    public void A_band_and_more_blocks_leave_the_first_block_at_the_carrier_as_it_was()
    {
        var wide = Of("C").WithAll(("bandwidth", "2 GHz"), ("subcarriers", "3"), ("blocks", "2"));

        var channel = wide.DrawChannel(1, 0);

        Close(Of("C").DrawChannel(1, 0).Matrix, channel.Slices[1]);
        Assert.NotEqual(channel.Slices[1], channel.Slices[4]);
        var ray = channel.Rays[100];
        var expectedTurn = Complex.FromPolarCoordinates(1, -2 * Math.PI * 2e9 / 3 * ray.Delay);
        Assert.Equal(0, (ray.Gains[2] / ray.Gains[1] / expectedTurn).Phase, 1e-9);
    }

    [Fact]
    public void The_standards_range_is_named_only_outside_it_and_needs_no_absorption_data()
    {
        Assert.Contains("0.5 to 100 GHz", Assert.Single(Plans.Of("nmse", 1, ["0"], "ls source=cdl-a").Notes));
        Assert.Empty(Plans.Of("nmse", 1, ["0"], "ls source=cdl-a frequency=3.5GHz").Notes);
    }

    [Fact]
    public void The_bound_with_unknown_directions_is_refused_for_hundreds_of_rays() =>
        Refused(() => Plans.Of("nmse", 1, ["0"], "crb source=cdl-d"), "at most 100 rays", "cdl-d has 261");

    // The reference is an independent NumPy implementation of linear MMSE that is told each ray's directions and power.
    [Theory]
    [InlineData("D", -12.8, -25.8)]
    [InlineData("E", -11.7, -23.4)]
    public void The_Bayesian_bound_is_the_error_of_the_genie(string letter, double at0Db, double at20Db)
    {
        var bounds = Plans.Summarise(Plans.Of("nmse", 2, ["0", "20"], $"bcrlb system=I source=cdl-{letter}")).Points();

        Assert.Equal(at0Db, bounds[0].Value, 0.4);
        Assert.Equal(at20Db, bounds[1].Value, 0.4);
    }

    private static Scenario Of(string letter) => Scenario.SystemII.With("source", "cdl-" + letter);

    private static CdlModel ModelOf(string letter) => (CdlModel)typeof(CdlTables).GetProperty(letter).GetValue(null);

    private static ComplexMatrix Mean(IEnumerable<ComplexMatrix> matrices) =>
        1.0 / matrices.Count() * matrices.Aggregate((sum, matrix) => sum + matrix);

    // E[a aᴴ] of a 2 × 4 array in the y-z plane, with the standard's a = exp(+j2π r·u) at both ends.
    // Azimuths and zenith angles are paired at random, so all pairs count.
    private static ComplexMatrix Covariance(CdlModel model, Func<CdlAngles, (double Azimuth, double Zenith)> anglesOf)
    {
        var offsets = Offsets.Concat(Offsets.Select(offset => -offset)).ToList();
        var spreads = anglesOf(model.Spreads);
        var rays = new List<(double Power, double Azimuth, double Zenith)>();
        if (model.LineOfSight is { } direct)
            rays.Add(
                (Math.Pow(10, direct.PowerDb / 10), anglesOf(direct.Angles).Azimuth, anglesOf(direct.Angles).Zenith)
            );
        foreach (var cluster in model.Clusters)
        {
            var (azimuth, zenith) = anglesOf(cluster.Angles);
            var power = Math.Pow(10, cluster.PowerDb / 10) / 400;
            foreach (var first in offsets)
                rays.AddRange(
                    offsets.Select(second =>
                        (power, azimuth + first * spreads.Azimuth, zenith + second * spreads.Zenith)
                    )
                );
        }

        Complex Entry(int m, int n)
        {
            var sum = Complex.Zero;
            foreach (var (power, azimuth, zenith) in rays)
            {
                var alongY = double.SinPi(zenith / 180) * double.SinPi(azimuth / 180) * (m % 4 - n % 4);
                var alongZ = double.CosPi(zenith / 180) * (m / 4 - n / 4);
                sum += Complex.FromPolarCoordinates(power, Math.PI * (alongY + alongZ));
            }

            return sum / rays.Sum(ray => ray.Power);
        }

        return ComplexMatrix.Create(8, 8, Entry);
    }
}
