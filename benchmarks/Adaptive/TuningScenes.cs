namespace ThzRepro.Benchmarks;

/// <summary>
/// Random scenes on which the adaptive estimator's constants are chosen. No reported number comes from them.
/// </summary>
internal static class TuningScenes
{
    public const long Seed = 7;

    public static IEnumerable<Scene> All =>
        [
            Of("Narrow clusters", new(Clusters: 12, Rays: 15, Spread: 0.04, RangeDb: 20, DirectShare: 0)),
            Of("Wide clusters", new(Clusters: 16, Rays: 25, Spread: 0.13, RangeDb: 15, DirectShare: 0)),
            Of("A direct ray and clusters", new(Clusters: 10, Rays: 20, Spread: 0.07, RangeDb: 15, DirectShare: 0.88)),
            Of("Many lone rays", new(Clusters: 45, Rays: 1, Spread: 0, RangeDb: 30, DirectShare: 0.6)),
            Of("Small groups of rays", new(Clusters: 10, Rays: 4, Spread: 0.04, RangeDb: 25, DirectShare: 0.6)),
        ];

    private static Scene Of(string name, Recipe recipe)
    {
        var source = ChannelSource.FromFunction("tuning", (layout, key) => Draw(recipe, layout, key));
        return new(name, Scenario.SystemI.WithSource(source));
    }

    private static Channel Draw(Recipe recipe, ChannelLayout layout, RandomKey key)
    {
        var levels = key.Split("level");
        var powers = ValueList.Build(recipe.Clusters, i => Math.Pow(10, -recipe.RangeDb * levels.Uniform(i) / 10));
        var entries = layout.Receiver.Count * layout.Transmitter.Count;
        var rays = new List<Ray>();

        void AddCluster(RandomKey cluster, double power, int count, double spread)
        {
            Direction DirectionOf(string end, int ray)
            {
                var angle = Math.PI * cluster.Split(end).Uniform(0) + spread * cluster.Split(end).Gaussian(1 + ray);
                return new(Math.Cos(angle), 0);
            }

            for (var ray = 0; ray < count; ray++)
            {
                var gain = Math.Sqrt(entries * power / count) * RayGains.AnyPhase(cluster.Split("phase"), ray);
                rays.Add(Ray.Create(DirectionOf("arrival", ray), DirectionOf("departure", ray), gain));
            }
        }

        if (recipe.DirectShare > 0)
            AddCluster(key.Split("direct"), recipe.DirectShare, count: 1, spread: 0);
        foreach (var (index, power) in powers.Index())
            AddCluster(key.At(index), (1 - recipe.DirectShare) * power / powers.Sum(), recipe.Rays, recipe.Spread);
        return Channel.FromRays(layout, rays);
    }

    /// <param name="Clusters">The number of clusters.</param>
    /// <param name="Rays">The rays in each.</param>
    /// <param name="Spread">The standard deviation of their angles, in radians.</param>
    /// <param name="RangeDb">The clusters' powers are uniform in dB over this range.</param>
    /// <param name="DirectShare">The share of the power that a line of sight has.</param>
    private sealed record Recipe(int Clusters, int Rays, double Spread, double RangeDb, double DirectShare);
}
