using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The rays of two published near-field studies. Both have the array at the receiver and one antenna at the user. With
/// an array at the user too, each ray leaves it as it arrives. The mean power of an entry of H is 1.
/// </summary>
internal static class NearFieldBenchmarks
{
    private const int PathsOfCuiAndDai = 6;
    private const double WidestAngleInHalfTurns = 1.0 / 3;

    private const int PathsOfYuEtAl = 5;
    private const double LineOfSightMetres = 30;
    private const double NearestScattererMetres = 10;
    private const double FarthestScattererMetres = 25;
    private const double LongestExcessDelay = 10e-9;
    private const double WallRoughness = 0.088e-3;
    private static readonly Complex WallIndex = new(2.24, -0.025);

    /// <summary>Cui and Dai (arXiv:2108.07581): six paths from one range, within 60° of broadside.</summary>
    public static IReadOnlyList<Ray> OfCuiAndDai(ChannelLayout layout, RandomKey key)
    {
        var amplitude = Math.Sqrt((double)layout.Receiver.Count * layout.Transmitter.Count / PathsOfCuiAndDai);
        var metres = layout.Model.Distance;

        Ray PathOf(int path)
        {
            var angle = WidestAngleInHalfTurns * (2 * key.Split("angle").Uniform(path) - 1);
            var direction = new Direction(CisPi(angle).Imaginary, 0);
            Complex GainIn(int block) => amplitude * key.Split("gain").At(path).ComplexGaussian(block);
            return RayOf(layout, direction, metres, GainIn, delay: metres / PathLoss.SpeedOfLight);
        }

        return ValueList.Build(PathsOfCuiAndDai, PathOf);
    }

    /// <summary>
    /// Yu et al. (arXiv:2205.04944): a line of sight and four reflections. A path from beyond the array's Rayleigh
    /// distance is plane, and every draw is scaled to the same ‖H‖².
    /// </summary>
    public static IReadOnlyList<Ray> OfYuEtAl(ChannelLayout layout, RandomKey key)
    {
        var aperture = layout.Receiver.Aperture;
        var rayleighMetres = 2 * aperture * aperture * layout.Model.Wavelength;

        Ray PathOf(int path)
        {
            var stream = key.Split("path").At(path);
            var sinZenith = CisPi(stream.Uniform(0) - 0.5).Imaginary;
            var azimuth = CisPi(2 * stream.Uniform(1) - 1);
            var direction = new Direction(sinZenith * azimuth.Real, sinZenith * azimuth.Imaginary);

            var span = FarthestScattererMetres - NearestScattererMetres;
            var metres = path == 0 ? LineOfSightMetres : NearestScattererMetres + span * stream.Uniform(2);
            var cosIncidence = CisPi(stream.Uniform(3) / 2).Real;
            var reflection = PathLoss.Reflection(layout.Model.Carrier, WallIndex, WallRoughness, cosIncidence);
            var magnitude = path == 0 ? 1 : reflection;
            var delay = path == 0 ? 0 : LongestExcessDelay * stream.Uniform(4);

            Complex GainIn(int block) => magnitude * RayGains.AnyPhase(stream.Split("phase"), block);
            return RayOf(layout, direction, metres > rayleighMetres ? double.PositiveInfinity : metres, GainIn, delay);
        }

        var rays = ValueList.Build(PathsOfYuEtAl, PathOf);
        var entries = (double)layout.Receiver.Count * layout.Transmitter.Count * layout.SliceCount;
        var scale = Math.Sqrt(entries / Channel.FromRays(layout, rays).Energy);
        return rays.Select(ray => ray.WithGains(ray.Gains.Select(gain => scale * gain))).ToValueList();
    }

    private static Ray RayOf(
        ChannelLayout layout,
        Direction direction,
        double metres,
        Func<int, Complex> gainInBlock,
        double delay
    )
    {
        var gains = RayGains.OverSlices(layout, gainInBlock, delay);
        var ray = new Ray(layout.Receiver.Seen(direction), layout.Transmitter.Seen(direction), gains) { Delay = delay };
        var range = metres / layout.Model.Wavelength;
        return layout.IsSpherical ? ray.WithRanges(range, range) : ray;
    }
}
