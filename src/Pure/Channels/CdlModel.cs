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
/// A clustered delay line of 3GPP TR 38.901, section 7.7.1, between elements of one polarisation. The arrays lie in the
/// y-z plane, and the rays' powers sum to 1 for each entry of H, also if the transmitter's elements have a pattern.
/// </summary>
/// <param name="Spreads">The spread of the rays within a cluster.</param>
/// <param name="LineOfSight">The specular ray of CDL-D and CDL-E.</param>
/// <param name="Clusters">The clusters, each of which has 20 rays of equal power.</param>
internal sealed record CdlModel(CdlAngles Spreads, CdlCluster? LineOfSight, IReadOnlyList<CdlCluster> Clusters)
{
    public const double LowestCarrier = 0.5e9;
    public const double HighestCarrier = 100e9;

    private const int RaysPerCluster = 20;

    // Table 7.3-1: the width of an element's beam between its 3 dB points, and the most that it attenuates.
    private const double ElementBeamwidthDegrees = 65;
    private const double MostElementLossDb = 30;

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

    /// <summary>The power gain of 3GPP's element towards a direction in degrees, over that at its boresight.</summary>
    public static double ElementGain(double azimuth, double zenith)
    {
        var sideways = (azimuth - 360 * Math.Round(azimuth / 360)) / ElementBeamwidthDegrees;
        var downwards = (zenith - 90) / ElementBeamwidthDegrees;
        var lossDb = 12 * (sideways * sideways + downwards * downwards);
        return FromDecibels(-Math.Min(lossDb, MostElementLossDb));
    }

    public IReadOnlyList<Ray> DrawRays(ChannelLayout layout, RandomKey key)
    {
        var rows = LineOfSight is null ? Clusters : Clusters.Prepend(LineOfSight);
        var totalPower = rows.Sum(row => FromDecibels(row.PowerDb));
        var entries = (double)layout.Receiver.Count * layout.Transmitter.Count;
        var paths = PathsOf(key).ToList();
        var powers = paths.ConvertAll(path => entries * FromDecibels(path.Row.PowerDb) / totalPower / path.RaysOfRow);
        if (layout.Model.TransmitPattern == ElementPattern.Tr38901)
            powers = ThroughElements(powers, paths.Select(path => path.Angles));

        var phaseKey = key.Split("phase");
        Ray RayOf(int index)
        {
            var (row, angles, _) = paths[index];
            var amplitude = Math.Sqrt(powers[index]);
            var phases = phaseKey.At(index);
            var delay = row.Delay * layout.Model.DelaySpread;
            var arrival = layout.Model.ArrivalFrom(DirectionOf(angles.ArrivalAzimuth, angles.ArrivalZenith));
            var departure = DirectionOf(angles.DepartureAzimuth, angles.DepartureZenith);
            var gains = RayGains.OverSlices(layout, block => amplitude * RayGains.AnyPhase(phases, block), delay);
            return new Ray(arrival, departure, gains) { Delay = delay };
        }

        return ValueList.Build(paths.Count, RayOf);
    }

    // The sum of the powers stays, so that the SNR keeps its meaning.
    private static List<double> ThroughElements(List<double> powers, IEnumerable<CdlAngles> angles)
    {
        var gains = angles.Select(each => ElementGain(each.DepartureAzimuth, each.DepartureZenith));
        var weighted = powers.Zip(gains, (power, gain) => power * gain).ToList();
        var scale = powers.Sum() / weighted.Sum();
        return weighted.ConvertAll(power => scale * power);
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

    private IEnumerable<(CdlCluster Row, CdlAngles Angles, int RaysOfRow)> PathsOf(RandomKey key)
    {
        if (LineOfSight is not null)
            yield return (LineOfSight, LineOfSight.Angles, 1);
        foreach (var (index, cluster) in Clusters.Index())
        {
            foreach (var angles in AnglesOfRays(cluster.Angles, key.Split("coupling").At(index)))
                yield return (cluster, angles, RaysPerCluster);
        }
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
