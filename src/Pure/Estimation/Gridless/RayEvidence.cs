using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// How strongly a significance z (explained energy over σ², summed over S slices) speaks for a ray.
/// </summary>
/// <remarks>
/// The prior on a ray's strength is scale-free: with ρ its SNR, ln(1 + ρ) is uniform. Averaging the likelihood ratio over it gives
/// M_S(z) = ∫₀¹ u^(S−1) e^(z(1−u)) du, and the mean of the gain's shrinkage ρ/(1 + ρ) is 1 − M_(S+1)/M_S.
/// </remarks>
internal sealed class RayEvidence
{
    /// <summary>The share of pure-noise draws in which a ray is reported.</summary>
    private const double FalseAlarmRate = 0.04;

    private const int Steps = 256;

    private readonly double[] ratios, shrunkRatios;

    public RayEvidence(RayProblem problem)
    {
        var slices = problem.Slices;

        // The expected number of noise peaks above z, for a smooth chi-squared field (Worsley, 1994). Each axis has as many
        // independent looks as its root-mean-square aperture says.
        var looks = problem.Geometry.Axes.Sum(axis => Log(Math.Max(
            1, 2 * axis.Spacing * problem.Extent(axis.Spacing) * Math.Sqrt(Math.PI / 3 * ((double)axis.Elements * axis.Elements - 1)))));
        var logFactorial = Enumerable.Range(1, slices - 1).Sum(n => Log(n));
        double LogPeaks(double z) => looks + problem.Geometry.Axes.Count / 2.0 * Log((z - slices + 1) * (z - slices + 1) / z)
            + (slices - 1) * Log(z) - z - logFactorial + Log(z / (z - slices + 1));
        Threshold = slices + 2 * Math.Sqrt(slices);
        while (LogPeaks(Threshold) > Log(FalseAlarmRate))
            Threshold += 0.1 * Math.Sqrt(slices);

        Certain = Threshold + 10 + 2 * Math.Sqrt(slices);
        ratios = [.. Enumerable.Range(0, Steps + 1).Select(step => M(slices, Certain * step / Steps))];
        shrunkRatios = [.. ratios.Select((ratio, step) => ratio - M(slices + 1, Certain * step / Steps))];
    }

    /// <summary>The significance above which a ray is reported.</summary>
    public double Threshold { get; }

    /// <summary>The significance above which no doubt is left.</summary>
    public double Certain { get; }

    /// <summary>M_S(z).</summary>
    public double Ratio(double z) => Lookup(ratios, z);

    /// <summary>M_S(z) times the mean shrinkage.</summary>
    public double ShrunkRatio(double z) => Lookup(shrunkRatios, z);

    private static double M(int s, double z)
    {
        double sum = 0, term = 1.0 / s;
        for (var n = 1; term > 1e-9 * sum; n++)
            (sum, term) = (sum + term, term * z / (s + n));
        return sum;
    }

    private double Lookup(double[] table, double z)
    {
        var place = Math.Min(z * (Steps / Certain), Steps);
        var below = Math.Min((int)place, Steps - 1);
        return table[below] + (place - below) * (table[below + 1] - table[below]);
    }
}
