using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The paper's channel: H = Σ √(N_T N_R / N) α G_t G_r a_r a_tᴴ, over a line-of-sight cluster and some reflected ones.
/// N counts the rays of the ray's own kind, direct or reflected.
/// </summary>
/// <remarks>Every quantity has a random stream of its own, so changing one setting moves no other draw.</remarks>
internal static class ClusteredChannel
{
    // The rays of one cluster arrive within this share of the delay spread of each other.
    private const double ClusterDelayShare = 0.05;

    // A scatterer keeps at least this share of its path away from each array.
    private const double LeastRangeShare = 0.2;

    public static Channel Draw(ChannelLayout layout, RandomKey key)
    {
        var (atReceiver, atTransmitter) = ElementErrors.Draw(layout, key);
        return Channel.FromRays(layout, DrawRays(layout, key), atReceiver, atTransmitter);
    }

    /// <summary>The rays alone, cluster by cluster. They cost far less than H.</summary>
    public static IReadOnlyList<Ray> DrawRays(ChannelLayout layout, RandomKey key)
    {
        var model = layout.Model;
        var arrivals = ClusterDirections.Draw(model, layout.ReceiveGrid, key.Split("arrival"));
        var departures = ClusterDirections.Draw(model, layout.TransmitGrid, key.Split("departure"));

        var rays = new List<Ray>();
        for (var cluster = 0; cluster < model.Clusters; cluster++)
        {
            var magnitudes = MagnitudesOverBand(layout, cluster, key);
            for (var member = 0; member < model.RaysPerCluster; member++)
            {
                var delay = DrawDelay(model, cluster, member, key);
                var gains = DrawGains(model, magnitudes, delay, key.Split("phase").At(cluster).At(member));
                var index = rays.Count;
                var ray = new Ray(arrivals[index], departures[index], gains) { Delay = delay };
                rays.Add(layout.IsSpherical ? WithRanges(ray, model, cluster, member, key) : ray);
            }
        }

        return rays.ToValueList();
    }

    // A reflected cluster has a scatterer somewhere along its path, or one in each half if it is reflected twice.
    private static Ray WithRanges(Ray ray, ChannelModel model, int cluster, int member, RandomKey key)
    {
        var distance = model.Distance / model.Wavelength;
        if (model.LineOfSight && cluster == 0)
            return member == 0 ? ray.AsLineOfSight(distance) : ray.WithRanges(distance, distance);

        var reflection = model.LineOfSight ? cluster - 1 : cluster;
        var length = distance * model.PathStretch / Bounces(model, reflection);
        var share = LeastRangeShare + (1 - 2 * LeastRangeShare) * key.Split("range").Uniform(reflection);
        return ray.WithRanges(arrival: (1 - share) * length, departure: share * length);
    }

    private static int Bounces(ChannelModel model, int reflection) => reflection < model.FirstOrderClusters ? 1 : 2;

    // The delay behind the line of sight, in seconds.
    private static double DrawDelay(ChannelModel model, int cluster, int member, RandomKey key)
    {
        var stream = key.Split("delay").At(cluster);
        var isDirect = model.LineOfSight && cluster == 0;
        var ofCluster = isDirect ? 0 : stream.Uniform(0);
        var withinCluster = member == 0 ? 0 : ClusterDelayShare * stream.Uniform(member);
        return model.DelaySpread * (ofCluster + withinCluster);
    }

    // A ray's gain in each slice. All phases here are in half turns.
    private static IEnumerable<Complex> DrawGains(
        ChannelModel model,
        IReadOnlyList<double> magnitudes,
        double delay,
        RandomKey phases
    )
    {
        var frequencies = model.Frequencies;
        for (var block = 0; block < model.Blocks; block++)
        {
            var draw = model.BlockFading == BlockFading.Static ? 0 : block;
            var phaseAtCarrier = 2 * phases.Uniform(draw) - 1;
            for (var k = 0; k < frequencies.Count; k++)
            {
                var phaseOfDelay = 2 * (frequencies[k] - model.Carrier) * delay;
                yield return magnitudes[k] * CisPi(phaseAtCarrier - phaseOfDelay);
            }
        }
    }

    // |gain| of each of a cluster's rays, at each subcarrier.
    private static IReadOnlyList<double> MagnitudesOverBand(ChannelLayout layout, int cluster, RandomKey key)
    {
        var model = layout.Model;
        var entries = (double)layout.Receiver.Count * layout.Transmitter.Count;
        var scale = model.AntennaGain * Math.Sqrt(entries / model.RaysPerCluster);
        var frequencies = model.Frequencies;
        return ValueList.Build(frequencies.Count, k =>
            scale * PathAmplitude(model, cluster, frequencies[k], layout.Absorption[k], key)
        );
    }

    // |α|. The reflected clusters share one factor 1/√N, so for them it is included.
    private static double PathAmplitude(
        ChannelModel model,
        int cluster,
        double frequency,
        double absorption,
        RandomKey key
    )
    {
        if (model.LineOfSight && cluster == 0)
            return PathLoss.Amplitude(frequency, model.Distance, absorption);

        var reflection = model.LineOfSight ? cluster - 1 : cluster;
        var length = model.Distance * model.PathStretch;
        var amplitude = PathLoss.Amplitude(frequency, length, absorption) / Math.Sqrt(model.Reflections);
        for (var bounce = 0; bounce < Bounces(model, reflection); bounce++)
        {
            var roughness = DrawRoughness(model, reflection, bounce, key);
            var cosIncidence = CisPi(DrawIncidence(model, reflection, bounce, key)).Real;
            amplitude *= PathLoss.Reflection(frequency, model.RefractiveIndexAt(frequency), roughness, cosIncidence);
        }

        return amplitude;
    }

    // First-order clusters take the surfaces in turn. A second-order cluster draws one for each bounce.
    private static double DrawRoughness(ChannelModel model, int reflection, int bounce, RandomKey key)
    {
        var surfaces = model.Roughness;
        if (reflection < model.FirstOrderClusters)
            return surfaces[reflection % surfaces.Count];
        return surfaces[key.Split("surface").At(reflection).Below(surfaces.Count, bounce)];
    }

    // The angle of incidence, in half turns.
    private static double DrawIncidence(ChannelModel model, int reflection, int bounce, RandomKey key)
    {
        if (model.Incidence is { } radians)
            return radians / Math.PI;
        return key.Split("incidence").At(reflection).Uniform(bounce) / 2;
    }
}
