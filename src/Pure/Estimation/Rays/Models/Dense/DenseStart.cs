using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>What a dense part starts from: rays that were fitted alone. The weak ones give its first power.</summary>
internal sealed class DenseStart
{
    private readonly RayGeometry geometry;
    private readonly bool isEven;

    // These are the power in each pilot that all rays leave, and that the outstanding ones leave.
    private readonly double leftByAll;
    private readonly double leftByOutstanding;

    public DenseStart(RayFit rays, RaySearch search, NoiseLevel noise)
    {
        geometry = rays.Problem.Geometry;
        Evidence = search.Evidence;
        Noise = noise;
        if (rays.Problem.Samples / rays.Problem.Blocks > MostPilotsFactored)
            rays = WithoutCloseRays(rays);
        var outstanding = OutstandingRays(rays);

        // If those leave nothing that has a direction, more rays or patches could only fit this draw's chance.
        isEven = noise.IsKnown && DenseTest.IsEven(outstanding, search);
        var candidates = isEven ? outstanding : rays;
        Paths = candidates.Paths;
        Powers = candidates.Powers;
        OutstandingPowers = [.. Paths.Zip(Powers, (path, power) => outstanding.Paths.Contains(path) ? power : 0)];

        LeastNoise = Math.Max(
            noise.Least,
            LeastNoiseOfDense * rays.Data.Sum(slice => slice.Energy) / rays.Problem.Samples
        );
        NoiseVariance = noise.IsKnown ? LeastNoise : Math.Max(rays.ResidualLevel / 2, LeastNoise);
        leftByAll = Math.Max(candidates.ResidualLevel, LeastNoise);
        leftByOutstanding = Math.Max(outstanding.ResidualLevel, LeastNoise);
    }

    public RayPath[] Paths { get; }

    /// <summary>The power that each ray had alone.</summary>
    public double[] Powers { get; }

    /// <summary>The same, but zero for a ray that does not stand out.</summary>
    public double[] OutstandingPowers { get; }

    public RayEvidence Evidence { get; }

    public NoiseLevel Noise { get; }

    public double LeastNoise { get; }

    public double NoiseVariance { get; }

    public bool Outstands(int ray) => OutstandingPowers[ray] > 0;

    /// <summary>The significance that a ray needs in so many slices.</summary>
    public double ThresholdFor(int slices) =>
        RayEvidence.ThresholdOf(slices, geometry.CosineAxes.Count, Evidence.LogLooks);

    public IReadOnlyList<Patch> PatchesFor(CellGrid cells)
    {
        var ofClusters = ClusterPatches.Where(patch =>
            !isEven && (patch.Delay != Patch.Whole || cells.Delays.Count > 1)
        );

        // Power that covers all cells evenly looks just like noise, so it needs a known noise level.
        return Noise.IsKnown ? [.. ofClusters, Patch.Everywhere] : [.. ofClusters];
    }

    /// <summary>The first power of each cell: that of the weak rays near it, and a share of what all leave.</summary>
    public double[] MapFor(CellSensing sensing)
    {
        var cells = sensing.Cells;
        var ofRays = cells.MapOf(Paths, ray => Powers[ray] - OutstandingPowers[ray]);

        // Half of what they explain is spread evenly too, since they stand only for the peaks of a cluster.
        // Two close rays can have huge gains that cancel, so together they get no more than they explain.
        var powerOfLevel = sensing.Measurements / sensing.MeanEnergy;
        var scale = Math.Min(1, leftByOutstanding * powerOfLevel / Math.Max(ofRays.Sum(), double.Epsilon));
        var even = (leftByAll + leftByOutstanding) * powerOfLevel / cells.Count;
        return Array.ConvertAll(cells.Smoothed(ofRays, Patch.Blur), power => (scale * power + even) / 2);
    }

    private RayFit OutstandingRays(RayFit all)
    {
        // A ray is judged against the residual here, which grows with every ray that is dropped. Half of the
        // outstanding significance is enough, since the first round judges these rays again.
        var slices = all.Problem.Slices;
        var least = (slices + OutstandingOverThreshold * (Evidence.Threshold - slices)) / 2;
        var fit = all;
        while (fit.Count > 0)
        {
            var weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Significance);
            if (fit.Significance(weakest) * fit.NoiseVariance > least * fit.ResidualLevel)
                break;

            fit = fit.Without(weakest);
        }

        var alone = Enumerable
            .Range(0, fit.Count)
            .Where(ray => !IsInCrowd(fit.Paths[ray], fit.Powers[ray], all))
            .ToArray();
        var paths = Array.ConvertAll(alone, ray => fit.Paths[ray]);
        return RayFit.Of(
            fit.Problem,
            fit.Data,
            fit.NoiseVariance,
            paths,
            Array.ConvertAll(alone, ray => fit.Powers[ray])
        );
    }

    private bool IsInCrowd(RayPath path, double power, RayFit all)
    {
        bool IsNeighbour(int ray) => all.Paths[ray] != path && AreWithin(CrowdReach, path, all.Paths[ray]);
        var neighbours = all.Powers.Where((_, ray) => IsNeighbour(ray)).ToList();
        return neighbours.Count >= NeighboursOfCrowd && power < FarMore * neighbours.Sum();
    }

    // Two close rays can have huge gains that cancel. Conjugate gradients cannot tell them apart, and what they leave
    // unexplained would pass for dense power.
    private RayFit WithoutCloseRays(RayFit all)
    {
        var fit = all;
        for (var ray = all.Count - 1; ray > 0; ray--)
        {
            if (all.Paths.Take(ray).Any(earlier => AreWithin(CloseReach, earlier, all.Paths[ray])))
                fit = fit.Without(ray);
        }

        return fit.Count < all.Count ? fit.Relearned(fit.Data, fit.NoiseVariance) : all;
    }

    private bool AreWithin(double beamwidths, RayPath one, RayPath other)
    {
        double GapAlong(RayAxis axis) => Math.IEEERemainder(axis.ValueOf(other) - axis.ValueOf(one), 1 / axis.Spacing);
        return geometry.CosineAxes.All(axis => Math.Abs(GapAlong(axis)) * axis.BeamsPerUnit < beamwidths);
    }
}
