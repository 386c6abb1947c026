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

    // Ranges are kept only if they raise the logarithm of the evidence by this much.
    private const double ClearlyLikelier = 3;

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
        return evidenceGain > ClearlyLikelier ? (search, fit) : null;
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
