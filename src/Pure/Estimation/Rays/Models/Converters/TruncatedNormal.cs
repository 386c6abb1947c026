using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>A standard normal within an interval: the log of the interval's mass, and the moments within it.</summary>
internal readonly record struct TruncatedNormal(double LogMass, double Mean, double Variance)
{
    /// <summary>For the interval from a to b. An end may be infinite. It is stable far into the tails.</summary>
    public static TruncatedNormal Between(double a, double b)
    {
        if (-a > b)
        {
            var mirrored = Between(-b, -a);
            return mirrored with { Mean = -mirrored.Mean };
        }

        // Beyond the centre, densities and mass are all taken relative to e^(−a²/2).
        var shift = a > 0 ? a * a : 0;
        var densityAtA = Exp((shift - a * a) / 2);
        var densityAtB = Exp((shift - b * b) / 2);
        var massAboveA = a > 0 ? Tail(a, densityAtA) : 1 - Tail(-a, densityAtA);
        var mass = Math.Max(LeastMass, massAboveA - Tail(b, densityAtB));

        var normaliser = Math.Sqrt(2 * Math.PI) * mass;
        var mean = Math.Clamp((densityAtA - densityAtB) / normaliser, a, b);
        var edges = EdgeTerm(a, densityAtA) - EdgeTerm(b, densityAtB);
        var variance = 1 + edges / normaliser - mean * mean;
        return new(Log(mass) - shift / 2, mean, Math.Clamp(variance, 0, 1));
    }

    private static double Tail(double x, double density) =>
        density < NegligibleDensity ? 0 : density * ScaledErfc(x / Math.Sqrt(2)) / 2;

    // An infinite end has no density, and must not give NaN.
    private static double EdgeTerm(double x, double density) => density == 0 ? 0 : x * density;
}
