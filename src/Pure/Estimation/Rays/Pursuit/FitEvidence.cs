using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The logarithm of the evidence for a fit: the probability of the pilots, with all that was fitted integrated out. It
/// rewards a small residual and charges for every parameter, so it can compare fits of different kinds. It comes from
/// Laplace's approximation, and leaves out terms that all fits of the same pilots share.
/// </summary>
internal static class FitEvidence
{
    /// <summary>ln of the evidence for rays alone.</summary>
    public static double Of(RayFit fit, RayEvidence evidence)
    {
        var problem = fit.Problem;
        var logPriorWidths = Enumerable.Range(0, fit.Unknowns).Sum(i => Log(fit.PriorVariance(i) / fit.NoiseVariance));
        var forGains = problem.Blocks * fit.Groups.Sum(group => fit.SystemAt(group[0]).LogDeterminant + logPriorWidths);

        var logLooks = evidence.LogLooks + fit.Law.LogLooks;
        var axes = problem.Geometry.CosineAxes.Count + fit.Law.Axes;
        var forPlaces = Enumerable
            .Range(0, fit.Count)
            .Sum(ray => ChargeForPlace(logLooks, axes, fit.Significance(ray)));
        return LogLikelihood(problem, fit.Cost, fit.NoiseVariance) - forGains - forPlaces - ChargeForRanges(fit);
    }

    /// <summary>ln of the density of white noise with this energy, but for a constant.</summary>
    public static double LogLikelihood(RayProblem problem, double energy, double noiseVariance) =>
        -problem.Samples * Log(noiseVariance) - energy / noiseVariance;

    /// <summary>ln of the likelihood ratio of so many Gaussian looks, at their own level against the level 1.</summary>
    public static double OfHigherVariance(double level, double looks) =>
        level > 1 ? looks * (level - 1 - Log(level)) : 0;

    /// <summary>
    /// The charge for a ray's place, which is one of many looks. The stronger the ray, the smaller is the share of a
    /// look that fits it, along each axis.
    /// </summary>
    public static double ChargeForPlace(double logLooks, int axes, double significance) =>
        logLooks + axes / 2.0 * Log(1 + significance);

    // The curvatures pay for the share of their prior's width that the posterior still fills.
    private static double ChargeForRanges(RayFit fit)
    {
        if (!fit.Problem.Geometry.HasRanges)
            return 0;

        // The comparison is false for NaN too.
        var deviations = Refinement.Deviations(fit);
        var priors = fit.Problem.Geometry.PriorsOf(fit.Paths);
        var narrowings = priors.Select(prior => Math.Sqrt(prior.Variance) / deviations[prior.Parameter]);
        return narrowings.Where(narrowing => narrowing > 1).Sum(Log);
    }
}
