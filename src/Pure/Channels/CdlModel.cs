using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>The four angles of a ray or a cluster, or their spreads, in degrees.</summary>
internal readonly record struct CdlAngles(
    double DepartureAzimuth,
    double ArrivalAzimuth,
    double DepartureZenith,
    double ArrivalZenith
);

/// <summary>A row of a CDL table. Its delay is in units of the delay spread.</summary>
internal sealed record CdlCluster(double Delay, double PowerDb, CdlAngles Angles);

/// <summary>
/// A clustered delay line of 3GPP TR 38.901, section 7.7.1, between isotropic elements of one polarisation. The arrays
/// lie in the y-z plane, and the rays' powers sum to 1 for each entry of H.
/// </summary>
/// <param name="Spreads">The spread of the rays within a cluster.</param>
/// <param name="LineOfSight">The specular ray of CDL-D and CDL-E.</param>
/// <param name="Clusters">The clusters, each of which has 20 rays of equal power.</param>
internal sealed record CdlModel(CdlAngles Spreads, CdlCluster? LineOfSight, IReadOnlyList<CdlCluster> Clusters)
{
    public const double LowestCarrier = 0.5e9;
    public const double HighestCarrier = 100e9;

    private const int RaysPerCluster = 20;

    // Table 7.5-3. A cluster has a ray at plus and at minus each of these multiples of its spread.
    private static readonly IReadOnlyList<double> Offsets = ValueList.Of([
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
    ]);

    public IReadOnlyList<Ray> DrawRays(ChannelLayout layout, RandomKey key)
    {
        var rows = LineOfSight is null ? Clusters : Clusters.Prepend(LineOfSight);
        var totalPower = rows.Sum(row => FromDecibels(row.PowerDb));
        var entries = (double)layout.Receiver.Count * layout.Transmitter.Count;
        var rays = new List<Ray>();

        void AddRay(CdlCluster row, CdlAngles angles, int raysOfRow)
        {
            var amplitude = Math.Sqrt(entries * FromDecibels(row.PowerDb) / totalPower / raysOfRow);
            var phases = key.Split("phase").At(rays.Count);
            var delay = row.Delay * layout.Model.DelaySpread;
            var arrival = layout.Model.ArrivalFrom(DirectionOf(angles.ArrivalAzimuth, angles.ArrivalZenith));
            var departure = DirectionOf(angles.DepartureAzimuth, angles.DepartureZenith);
            var gains = RayGains.OverSlices(layout, block => amplitude * RayGains.AnyPhase(phases, block), delay);
            rays.Add(new Ray(arrival, departure, gains) { Delay = delay });
        }

        if (LineOfSight is not null)
            AddRay(LineOfSight, LineOfSight.Angles, raysOfRow: 1);
        foreach (var (index, cluster) in Clusters.Index())
        {
            foreach (var angles in AnglesOfRays(cluster.Angles, key.Split("coupling").At(index)))
                AddRay(cluster, angles, RaysPerCluster);
        }

        return rays.ToValueList();
    }

    private static Direction DirectionOf(double azimuthInDegrees, double zenithInDegrees)
    {
        var azimuth = CisPi(azimuthInDegrees / 180);
        var zenith = CisPi(zenithInDegrees / 180);
        return new(zenith.Imaginary * azimuth.Imaginary, zenith.Real);
    }

    // The 20 values of one angle, in a random order.
    private static double[] Shuffled(double centre, double spread, RandomKey key)
    {
        double AngleOf(int ray) => centre + spread * (ray % 2 == 0 ? 1 : -1) * Offsets[ray / 2];
        return Array.ConvertAll(key.Permutation(RaysPerCluster), AngleOf);
    }

    private IReadOnlyList<CdlAngles> AnglesOfRays(CdlAngles centre, RandomKey key)
    {
        var aod = Shuffled(centre.DepartureAzimuth, Spreads.DepartureAzimuth, key.Split("aod"));
        var aoa = Shuffled(centre.ArrivalAzimuth, Spreads.ArrivalAzimuth, key.Split("aoa"));
        var zod = Shuffled(centre.DepartureZenith, Spreads.DepartureZenith, key.Split("zod"));
        var zoa = Shuffled(centre.ArrivalZenith, Spreads.ArrivalZenith, key.Split("zoa"));
        return ValueList.Build(RaysPerCluster, ray => new CdlAngles(aod[ray], aoa[ray], zod[ray], zoa[ray]));
    }
}
