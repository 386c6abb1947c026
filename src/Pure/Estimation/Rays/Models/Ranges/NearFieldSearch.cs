using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Finds rays with a range at each end. How near they come is learned from them all, so a curvature that the pilots
/// hardly show stays close to zero, and costs little.
/// </summary>
internal static class NearFieldSearch
{
    /// <summary>The search with a learned prior, and its fit. It starts from the widest prior.</summary>
    public static (RaySearch Search, RayFit Fit) Run(RaySearch wide, Observation white, int mostRays)
    {
        var first = Gridless.FindRays(wide, white, mostRays);
        var deviations = first.CosineDeviations();
        var search = wide.With(wide.Problem.Geometry.WithPriors(axis => LikeliestWidth(first, deviations, axis)));
        var start = RayFit.Of(search.Problem, first.Data, first.NoiseVariance, first.Paths, first.Powers);
        return (search, search.Run(start, learnNoise: !NoiseLevel.Of(white).IsKnown, mostRays));
    }

    /// <summary>
    /// Whether nearly all power clearly bends one way at some end, as waves from points do. Curved waves fit a cluster
    /// better than plane ones too, but they then bend either way.
    /// </summary>
    public static bool BendsOneWay(RayFit fit)
    {
        var deviations = fit.CosineDeviations();
        foreach (var (index, axis) in fit.Problem.Geometry.Axes.Index().Where(axis => !axis.Item.IsCosine))
        {
            double InDeviations(int ray) => axis.ValueOf(fit.Paths[ray]) / deviations[index * fit.Count + ray];
            double PowerWith(int sign) =>
                fit.Powers.Where((_, ray) => sign * InDeviations(ray) > UsualDeviations).Sum();
            if (Math.Max(PowerWith(1), PowerWith(-1)) > LeastShareOfOneSign * fit.Powers.Sum())
                return true;
        }

        return false;
    }

    private static double LikeliestWidth(RayFit fit, double[] deviations, int axisIndex)
    {
        var axis = fit.Problem.Geometry.Axes[axisIndex];

        // This is what the pilots alone say of a curvature, with the wide prior taken out.
        (double Value, double Variance) Measured(int ray)
        {
            var variance = deviations[axisIndex * fit.Count + ray] * deviations[axisIndex * fit.Count + ray];
            var shrinkage = Math.Max(1 - variance / (axis.PriorDeviation * axis.PriorDeviation), RoundingShare);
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
