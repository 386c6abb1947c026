using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The logarithm of the evidence for a fit: the probability of the pilots, with all that was fitted integrated out. It
/// rewards a small residual and charges for every parameter, so it can compare fits of different kinds. It comes from
/// Laplace's approximation, and leaves out terms that all fits of the same pilots share.
/// </summary>
internal static class FitEvidence
{
    /// <summary>ln of the evidence for rays with a free gain in each slice.</summary>
    public static double Of(RayFit fit, RayEvidence evidence)
    {
        var problem = fit.Problem;
        var logPriorWidths = fit.Powers.Sum(power => Log(power / fit.NoiseVariance));

        var forGains = 0.0;
        for (var subcarrier = 0; subcarrier < problem.Subcarriers; subcarrier++)
            forGains += problem.Blocks * (fit.SystemAt(subcarrier).LogDeterminant + logPriorWidths);

        var cosines = problem.Geometry.CosineAxes.Count;
        var forDirections = ChargeForRanges(problem.Geometry, fit.Count, fit);
        for (var ray = 0; ray < fit.Count; ray++)
            forDirections += ChargeForPlace(evidence.LogLooks, cosines, fit.Significance(ray));

        return LogLikelihood(problem, fit.Cost, fit.NoiseVariance) - forGains - forDirections;
    }

    /// <summary>ln of the density of white noise with this energy, but for a constant.</summary>
    public static double LogLikelihood(RayProblem problem, double energy, double noiseVariance) =>
        -problem.Samples * Log(noiseVariance) - energy / noiseVariance;

    /// <summary>ln of the likelihood ratio of so many Gaussian looks, at their own level against the level 1.</summary>
    public static double OfHigherVariance(double level, double looks) =>
        level > 1 ? looks * (level - 1 - Log(level)) : 0;

    /// <summary>The curvatures pay for the share of their prior's width that the posterior still fills.</summary>
    public static double ChargeForRanges<TFit>(RayGeometry geometry, int rays, IRefinable<TFit> fit)
    {
        if (!geometry.HasRanges)
            return 0;

        var deviations = Refinement.Deviations(fit);
        var charge = 0.0;
        for (var parameter = geometry.CosineAxes.Count * rays; parameter < geometry.Axes.Count * rays; parameter++)
        {
            // The comparison is false for NaN too.
            var narrowing = geometry.Axes[parameter / rays].PriorDeviation / deviations[parameter];
            charge += narrowing > 1 ? Log(narrowing) : 0;
        }

        return charge;
    }

    /// <summary>
    /// The charge for a ray's place, which is one of many looks. The stronger the ray, the smaller is the share of a
    /// look that fits it, along each axis.
    /// </summary>
    public static double ChargeForPlace(double logLooks, int axes, double significance) =>
        logLooks + axes / 2.0 * Log(1 + significance);
}
