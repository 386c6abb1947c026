using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Says how strongly a significance z speaks for a ray. The significance is the energy that the ray explains in all S
/// slices, divided by σ².
/// </summary>
/// <remarks>
/// The prior on a ray's strength has no scale: if ρ is its SNR, then ln(1 + ρ) is uniform. The likelihood ratio,
/// averaged over this prior, is M_S(z) = ∫₀¹ u^(S−1) e^(z(1−u)) du. The posterior shrinks the ray's gain by the factor
/// ρ/(1 + ρ), whose mean is 1 − M_(S+1)/M_S.
/// </remarks>
internal sealed class RayEvidence
{
    private readonly double[] ratios = new double[RatioSteps + 1];
    private readonly double[] shrunkRatios = new double[RatioSteps + 1];
    private readonly double stepsPerUnit;

    public RayEvidence(RayProblem problem)
    {
        var slices = problem.Slices;
        var axes = problem.Geometry.CosineAxes;
        LogLooks = axes.Sum(axis => Log(IndependentLooks(axis, problem.Extent(axis.Spacing))));
        var curvatures = problem.Geometry.Axes.Where(axis => !axis.IsCosine);
        var logLooksInRange = curvatures.Sum(axis => Log(IndependentLooks(axis, axis.PriorDeviation)));
        Threshold = ThresholdOf(slices, axes.Count, LogLooks + logLooksInRange);
        WorthTrying = slices + ShareWorthTrying * (Threshold - slices);
        Certain = Threshold + CertaintyMargin + UsualDeviations * Math.Sqrt(slices);
        stepsPerUnit = RatioSteps / Certain;
        for (var step = 0; step <= RatioSteps; step++)
        {
            var z = Certain * step / RatioSteps;
            ratios[step] = AveragedRatio(slices, z);
            shrunkRatios[step] = ratios[step] - AveragedRatio(slices + 1, z);
        }
    }

    /// <summary>The logarithm of the number of independent pairs of directions.</summary>
    public double LogLooks { get; }

    /// <summary>The significance above which a ray is reported.</summary>
    public double Threshold { get; }

    /// <summary>The significance above which a peak is tried, and a found ray may stay. Noise has the mean S.</summary>
    public double WorthTrying { get; }

    /// <summary>The significance above which no doubt is left.</summary>
    public double Certain { get; }

    /// <summary>M_S(z).</summary>
    public double Ratio(double z) => Interpolate(ratios, z);

    /// <summary>M_S(z) times the mean shrinkage.</summary>
    public double ShrunkRatio(double z) => Interpolate(shrunkRatios, z);

    /// <summary>The significance that noise rarely passes, in a search along this many axes.</summary>
    public static double ThresholdOf(int slices, int axes, double logLooks)
    {
        var logFactorial = Enumerable.Range(1, slices - 1).Sum(n => Log(n));

        // This is the expected number of peaks above z in a smooth chi-squared field (Worsley, 1994).
        double LogNoisePeaks(double z)
        {
            var excess = z - slices + 1;
            var logCurvature = axes / 2.0 * Log(excess * excess / z);
            return logLooks + logCurvature + (slices - 1) * Log(z) - z - logFactorial + Log(z / excess);
        }

        // At any one direction, the significance of noise has the mean S and the standard deviation √S.
        var deviation = Math.Sqrt(slices);
        var threshold = slices + UsualDeviations * deviation;
        while (LogNoisePeaks(threshold) > Log(FalseAlarmRate))
            threshold += 0.1 * deviation;
        return threshold;
    }

    // The root-mean-square aperture of an axis sets how many independent values it has from −extent to extent.
    private static double IndependentLooks(RayAxis axis, double extent) => Math.Max(1, 2 * extent * axis.LooksPerUnit);

    // M_S(z) is the sum of zⁿ/(S (S + 1) … (S + n)) over all n from 0.
    private static double AveragedRatio(int slices, double z)
    {
        var sum = 0.0;
        var term = 1.0 / slices;
        for (var n = 1; term > SeriesTolerance * sum; n++)
        {
            sum += term;
            term = term * z / (slices + n);
        }

        return sum;
    }

    private double Interpolate(double[] table, double z)
    {
        var place = Math.Min(z * stepsPerUnit, RatioSteps);
        var below = Math.Min((int)place, RatioSteps - 1);
        return table[below] + (place - below) * (table[below + 1] - table[below]);
    }
}
