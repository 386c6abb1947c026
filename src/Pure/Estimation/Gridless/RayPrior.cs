using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Where rays are expected, learned from the pilots themselves. The density counts rays in each e-fold of strength. It is even over all
/// directions, with more near other rays as far as the rays found show that they come in clusters. No ray vouches for itself.
/// </summary>
internal sealed class RayPrior
{
    // The even density where nothing was found, and what each found ray adds to it and to its own neighbourhood. They are set low on purpose:
    // expecting too many rays fits noise, which costs more than expecting too few.
    private const double WithoutRays = 0.05;
    private const double EvenPerRay = 0.3;
    private const double NearbyPerRay = 0.4;

    // A cluster reaches this many beamwidths from a ray.
    private const int ClusterReach = 3;

    private readonly RayScan scan;
    private readonly RayEvidence evidence;
    private readonly double[] significances, ratios, certainties, companions;
    private readonly int[] cells;
    private readonly double range, clustering;

    public RayPrior(RaySearch search, RayFit fit, IReadOnlyList<double> found)
    {
        (scan, evidence) = (search.Scan, search.Evidence);
        significances = Array.ConvertAll(scan.Map(fit.Residuals), energy => energy / fit.NoiseVariance);
        ratios = Array.ConvertAll(significances, evidence.Ratio);
        cells = [.. fit.Paths.Select(scan.CellOf)];
        certainties = [.. found.Select(z => Math.Clamp((z - evidence.Threshold) / (evidence.Certain - evidence.Threshold), 0, 1))];
        range = Math.Max(1, Log(found.DefaultIfEmpty(1).Max() / evidence.Threshold));

        // The rays expected in a ring about each cell, if they were spread evenly.
        var even = EvenDensity(0);
        var rays = Occupancy(_ => even);
        foreach (var cell in cells)
            rays[cell] += 1;
        var (wide, near) = (scan.BoxSums(rays, ClusterReach * scan.Oversampling), scan.BoxSums(rays, scan.Oversampling - 1));
        var ringShare = Math.Max(1.0, wide.Cells - near.Cells) / rays.Length;
        companions = new double[rays.Length];
        for (var cell = 0; cell < rays.Length; cell++)
            companions[cell] = Math.Clamp(wide.Sums[cell] - near.Sums[cell], 0, 1) / ringShare;

        // One imagined ray with company keeps the share of rays that have company open when few were found.
        clustering = NearbyPerRay * (1 + cells.Sum(cell => companions[cell] * ringShare)) / (1 + cells.Length);
    }

    /// <summary>The density at a found ray, as if it held over all directions.</summary>
    public double AtRay(int ray) => EvenDensity(certainties[ray]) + clustering * companions[cells[ray]];

    /// <summary>For each cell of the scan, the chance of an unseen ray times the shrinkage of its gain; and the expected number of them.</summary>
    public (double[] Weights, double Count) HiddenRays()
    {
        var even = EvenDensity(0);
        var weights = Occupancy(cell => even + clustering * companions[cell]);
        var count = weights.Sum();
        for (var cell = 0; cell < weights.Length; cell++)
            weights[cell] *= evidence.ShrunkRatio(significances[cell]) / ratios[cell];
        return (weights, count);
    }

    private double EvenDensity(double leftOut) => (WithoutRays + EvenPerRay * (certainties.Sum() - leftOut)) / range;

    // The chance of a ray in each cell.
    // Cells within a beamwidth compete to explain the same bump of the residual, so each one's odds are set against their sum.
    private double[] Occupancy(Func<int, double> density)
    {
        var odds = new double[ratios.Length];
        for (var cell = 0; cell < odds.Length; cell++)
            odds[cell] = density(cell) * ratios[cell] / odds.Length;
        var nearby = scan.BoxSums(odds, scan.Oversampling - 1).Sums;
        for (var cell = 0; cell < odds.Length; cell++)
            odds[cell] /= 1 + nearby[cell];
        return odds;
    }
}
