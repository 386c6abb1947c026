namespace ThzRepro;

/// <summary>
/// Elementary functions built from +, −, ×, ÷ and √ alone, which IEEE 754 defines exactly. The platform's own differ in their
/// last bits from one C library to the next, and a cited seed must not. Unless stated, the relative error is below 1e-15.
/// </summary>
internal static class PortableMath
{
    public const double Ln2 = 0.6931471805599453;
    public const double Ln10 = 2.302585092994046;

    // ln 2 in two parts, the first so short that its product with any exponent is exact.
    private const double Ln2High = 0.693145751953125;
    private const double Ln2Low = 1.4286068203094173e-6;

    public static double Exp(double x)
    {
        if (!(x > -746 && x < 710))
            return x < 0 ? 0 : x * double.PositiveInfinity;
        var n = Math.Round(x * (1 / Ln2));
        return Math.ScaleB(1 + SmallExpM1(x - n * Ln2High - n * Ln2Low), (int)n);
    }

    /// <summary>eˣ − 1, accurate near zero.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 0.35 ? SmallExpM1(x) : Exp(x) - 1;

    public static double Log(double x)
    {
        if (!(x > 0 && double.IsFinite(x)))
            return x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;
        var n = Math.ILogB(x);
        var m = Math.ScaleB(x, -n);
        if (m > 1.4142135623730951)
            (m, n) = (m / 2, n + 1);

        // ln m = 2 artanh s.
        var s = (m - 1) / (m + 1);
        return n * Ln2High + (2 * s + (2 * s * OddSeries(s * s) + n * Ln2Low));
    }

    /// <summary>xʸ for x ≥ 0, with a relative error below 1e-15 (1 + |y ln x|).</summary>
    public static double Pow(double x, double y) => y == 0 ? 1 : Exp(y * Log(x));

    public static double FromDecibels(double decibels) => Exp(decibels / 10 * Ln10);

    public static double ToDecibels(double power) => 10 * Log(power) / Ln10;

    public static double Tanh(double x) => x < 0 ? -Tanh(-x) : x > 20 ? 1 : ExpM1(2 * x) / (ExpM1(2 * x) + 2);

    /// <summary>e^(jπx). Angles count in half turns, which reduce exactly. The absolute error is below 3e-16.</summary>
    public static Complex CisPi(double x)
    {
        var quarters = Math.Round(2 * x);
        var t = Math.PI * (x - quarters / 2);
        var u = t * t;
        var sin = t + t * u * (-1 / 6.0 + u * (1 / 120.0 + u * (-1 / 5040.0 + u * (1 / 362880.0 + u * (-1 / 39916800.0
            + u * (1 / 6227020800.0 + u * (-1 / 1307674368000.0 + u * (1 / 355687428096000.0))))))));
        var cos = 1 + u * (-1 / 2.0 + u * (1 / 24.0 + u * (-1 / 720.0 + u * (1 / 40320.0 + u * (-1 / 3628800.0
            + u * (1 / 479001600.0 + u * (-1 / 87178291200.0 + u * (1 / 20922789888000.0))))))));
        return ((long)quarters & 3) switch
        {
            0 => new(cos, sin),
            1 => new(-sin, cos),
            2 => new(-cos, -sin),
            _ => new(sin, -cos),
        };
    }

    /// <summary>The argument of z in half turns, in (−1, 1], and 0 for zero. The absolute error is below 1e-15.</summary>
    public static double ArgPi(Complex z)
    {
        var (x, y) = (Math.Abs(z.Real), Math.Abs(z.Imaginary));
        if (x == 0 && y == 0)
            return 0;

        // Halving the angle twice brings its tangent below 0.2, where the series is short.
        var t = Math.Min(x, y) / Math.Max(x, y);
        t /= 1 + Math.Sqrt(1 + t * t);
        t /= 1 + Math.Sqrt(1 + t * t);
        var angle = 4 * (t + t * OddSeries(-t * t)) / Math.PI;
        angle = y > x ? 0.5 - angle : angle;
        angle = z.Real < 0 ? 1 - angle : angle;
        return z.Imaginary < 0 ? -angle : angle;
    }

    /// <summary>arccos x in half turns.</summary>
    public static double AcosPi(double x) => ArgPi(new(x, Math.Sqrt(Math.Max(0, (1 - x) * (1 + x)))));

    /// <summary>e^(x²) erfc x for x ≥ 0, with a relative error below 1e-14.</summary>
    public static double ScaledErfc(double x)
    {
        // The midpoint rule of step ½ on ∫ e^(−t²)/(t² + x²) dt, plus the residue of the integrand's pole (Matta and Reichel, 1971).
        const double First = 0.9394130628134758; // e^(−1/16)
        const double Ratio = 0.6065306597126334; // e^(−1/2)
        double sum = 0, weight = First, step = Ratio;
        for (var t = 0.25; t < 6.5; t += 0.5)
        {
            sum += weight / (t * t + x * x);
            weight *= step;
            step *= Ratio;
        }

        return x * sum / Math.PI + (x < 2 * Math.PI ? 2 * Exp(x * x) / (1 + Exp(4 * Math.PI * x)) : 0);
    }

    /// <summary>Q(x): the chance that a standard normal exceeds x, with a relative error below 1e-14 (1 + x²).</summary>
    public static double NormalTail(double x) => x < 0 ? 1 - NormalTail(-x) : x > 40 ? 0 : Exp(-x * x / 2) * ScaledErfc(x / Math.Sqrt(2)) / 2;

    /// <summary>|z|².</summary>
    public static double Power(this Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    public static double Modulus(this Complex z) => Math.Sqrt(z.Power());

    public static Complex Conjugate(this Complex z) => new(z.Real, -z.Imaginary);

    /// <summary>z/|z|, and 1 for zero.</summary>
    public static Complex UnitPhasor(this Complex z) => z.Modulus() is > 1e-150 and var modulus ? z / modulus : CisPi(ArgPi(z));

    /// <summary>The principal square root.</summary>
    public static Complex Sqrt(Complex z) => Math.Sqrt(z.Modulus()) * CisPi(ArgPi(z) / 2);

    // The Taylor series, for |x| < 0.35.
    private static double SmallExpM1(double x) =>
        x + x * x * (1 / 2.0 + x * (1 / 6.0 + x * (1 / 24.0 + x * (1 / 120.0 + x * (1 / 720.0 + x * (1 / 5040.0 + x * (1 / 40320.0
            + x * (1 / 362880.0 + x * (1 / 3628800.0 + x * (1 / 39916800.0 + x * (1 / 479001600.0 + x * (1 / 6227020800.0))))))))))));

    // u/3 + u²/5 + …, for |u| < 0.04: the tail of both artanh and arctan.
    private static double OddSeries(double u) =>
        u * (1 / 3.0 + u * (1 / 5.0 + u * (1 / 7.0 + u * (1 / 9.0 + u * (1 / 11.0 + u * (1 / 13.0 + u * (1 / 15.0
            + u * (1 / 17.0 + u * (1 / 19.0 + u * (1 / 21.0 + u * (1 / 23.0)))))))))));
}
