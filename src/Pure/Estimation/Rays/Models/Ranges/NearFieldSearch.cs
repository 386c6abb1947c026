using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Finds rays with a range at each end. How near they come is learned from them all, so a curvature that the pilots
/// hardly show stays close to zero, and costs little.
/// </summary>
internal static class NearFieldSearch
{
    // The prior's width is chosen among this many, each of which is this share of the one before.
    private const int WidthsTried = 40;
    private const double WidthStep = 0.8;

    // The pilots count as removing at least this share of a prior's variance, so that we can divide by the share.
    private const double LeastShrinkage = 1e-6;

    // Ranges are kept only if they raise the logarithm of the evidence by this much, or by far more if a cluster
    // could be the cause.
    private const double ClearlyLikelier = 6;
    private const double FarLikelier = 40;

    // A curvature is clear if it is this many standard deviations from zero. Of the rays with a clear one, those that
    // bend the same way must have this share of the power.
    private const double ClearCurvature = 2;
    private const double LeastShareOfOneSign = 0.9;

    /// <summary>The search and its fit, or null if plane waves explain the pilots as well.</summary>
    public static (RaySearch Search, RayFit Fit)? Run(
        RaySearch planeSearch,
        RayFit plane,
        Observation white,
        int mostRays
    )
    {
        var geometry = plane.Problem.Geometry.WithRanges();
        if (!geometry.HasRanges || plane.Count == 0)
            return null;

        var wide = planeSearch.With(geometry);
        if (!CurvatureTest.FindsCurvature(plane, wide))
            return null;

        var noise = NoiseLevel.Of(white);
        var first = Gridless.FindRays(wide, white, mostRays);
        var deviations = first.CosineDeviations();
        var search = planeSearch.With(geometry.WithPriors(axis => LikeliestWidth(first, deviations, axis)));
        var start = RayFit.Of(search.Problem, first.Data, first.NoiseVariance, first.Paths, first.Powers);
        var fit = search.Run(start, learnNoise: !noise.IsKnown, Math.Min(mostRays, search.MostRays));

        var ofPlaneWaves = FitEvidence.Of(noise.Refitted(plane), planeSearch.Evidence);
        var evidenceGain = FitEvidence.Of(noise.Refitted(fit), search.Evidence) - ofPlaneWaves;
        var mayBeCluster = !BendsOneWay(fit) || DenseTest.FindsMoreThanNoise(plane, planeSearch.Scan, noise);
        return evidenceGain > (mayBeCluster ? FarLikelier : ClearlyLikelier) ? (search, fit) : null;
    }

    // Curved waves fit a cluster better than plane ones do, but they then bend either way. Waves from points do not.
    private static bool BendsOneWay(RayFit fit)
    {
        var deviations = fit.CosineDeviations();
        var ofAll = 0.0;
        var ofMajority = 0.0;
        foreach (var (index, axis) in fit.Problem.Geometry.Axes.Index().Where(axis => !axis.Item.IsCosine))
        {
            double InDeviations(int ray) => axis.ValueOf(fit.Paths[ray]) / deviations[index * fit.Count + ray];
            double PowerWith(int sign) => fit.Powers.Where((_, ray) => sign * InDeviations(ray) > ClearCurvature).Sum();

            ofAll += PowerWith(1) + PowerWith(-1);
            ofMajority += Math.Max(PowerWith(1), PowerWith(-1));
        }

        return ofMajority >= LeastShareOfOneSign * ofAll;
    }

    private static double LikeliestWidth(RayFit fit, double[] deviations, int axisIndex)
    {
        var axis = fit.Problem.Geometry.Axes[axisIndex];

        // This is what the pilots alone say of a curvature, with the wide prior taken out.
        (double Value, double Variance) Measured(int ray)
        {
            var variance = deviations[axisIndex * fit.Count + ray] * deviations[axisIndex * fit.Count + ray];
            var shrinkage = Math.Max(1 - variance / (axis.PriorDeviation * axis.PriorDeviation), LeastShrinkage);
            return (axis.ValueOf(fit.Paths[ray]) / shrinkage, variance / shrinkage);
        }

        var measured = ValueList.Build(fit.Count, Measured);
        double Misfit(double width) =>
            measured.Sum(each =>
                Log(each.Variance + width * width) + each.Value * each.Value / (each.Variance + width * width)
            );

        return Enumerable
            .Range(0, WidthsTried)
            .Select(step => axis.PriorDeviation * Pow(WidthStep, step))
            .MinBy(Misfit);
    }
}
