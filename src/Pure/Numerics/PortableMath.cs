using System.Numerics;
using System.Runtime.CompilerServices;

namespace ThzRepro;

/// <summary>
/// Elementary functions built from +, −, ×, ÷ and √ alone, which IEEE 754 defines exactly. The platform's own functions
/// differ in their last bits from one C library to the next, but a cited seed must give the same numbers everywhere.
/// The relative error is below 1e-15, unless a function says otherwise.
/// </summary>
internal static class PortableMath
{
    public const double Ln2 = 0.6931471805599453;
    public const double Ln10 = 2.302585092994046;

    // These two add up to ln 2. The first has so few digits that its product with any exponent is exact.
    private const double Ln2High = 0.693145751953125;
    private const double Ln2Low = 1.4286068203094173e-6;

    private const double Sqrt2 = 1.4142135623730951;

    // Beyond these arguments, each function has reached its limit in double precision.
    private const double ExpUnderflow = -746;
    private const double ExpOverflow = 710;
    private const double TanhSaturation = 20;
    private const double NormalTailUnderflow = 40;

    // The series for eˣ − 1 is accurate up to this |x|, which is just above (ln 2)/2.
    private const double ExpSeriesRange = 0.35;

    // Below this modulus, |z|² comes close to underflow.
    private const double LeastSafeModulus = 1e-150;

    public static double Exp(double x)
    {
        if (double.IsNaN(x))
            return x;
        if (x <= ExpUnderflow)
            return 0;
        if (x >= ExpOverflow)
            return double.PositiveInfinity;

        // eˣ = 2ⁿ eʳ, where the remainder r = x − n ln 2 is small.
        var exponent = Math.Round(x * (1 / Ln2));
        var remainder = x - exponent * Ln2High - exponent * Ln2Low;
        return Math.ScaleB(1 + ExpM1Series(remainder), (int)exponent);
    }

    // sin x = x − x³/3! + … + x¹⁷/17!, for |x| ≤ π/4. These are the coefficients from x¹⁷ down to x³.
    private static ReadOnlySpan<double> SinSeries =>
        [
            1 / 355_687_428_096_000.0,
            -1 / 1_307_674_368_000.0,
            1 / 6_227_020_800.0,
            -1 / 39_916_800.0,
            1 / 362_880.0,
            -1 / 5040.0,
            1 / 120.0,
            -1 / 6.0,
        ];

    // cos x = 1 − x²/2! + … + x¹⁶/16!. These are the coefficients from x¹⁶ down to x².
    private static ReadOnlySpan<double> CosSeries =>
        [
            1 / 20_922_789_888_000.0,
            -1 / 87_178_291_200.0,
            1 / 479_001_600.0,
            -1 / 3_628_800.0,
            1 / 40320.0,
            -1 / 720.0,
            1 / 24.0,
            -1 / 2.0,
        ];

    /// <summary>eˣ − 1, which stays accurate near zero.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < ExpSeriesRange ? ExpM1Series(x) : Exp(x) - 1;

    /// <summary>The natural logarithm.</summary>
    public static double Log(double x)
    {
        if (x == 0)
            return double.NegativeInfinity;
        if (x < 0 || double.IsNaN(x))
            return double.NaN;
        if (double.IsPositiveInfinity(x))
            return x;

        // x = 2ⁿ m, with the mantissa m between 1/√2 and √2.
        var exponent = Math.ILogB(x);
        var mantissa = Math.ScaleB(x, -exponent);
        if (mantissa > Sqrt2)
        {
            mantissa /= 2;
            exponent++;
        }

        // ln m = 2 artanh s. The small terms are added first, so that rounding loses less of them.
        var s = (mantissa - 1) / (mantissa + 1);
        var smallTerms = 2 * s * OddSeries(s * s) + exponent * Ln2Low;
        return exponent * Ln2High + (2 * s + smallTerms);
    }

    /// <summary>xʸ for x ≥ 0, with a relative error below 1e-15 (1 + |y ln x|).</summary>
    public static double Pow(double x, double y) => y == 0 ? 1 : Exp(y * Log(x));

    /// <summary>The power ratio of a level in dB.</summary>
    public static double FromDecibels(double decibels) => Exp(decibels / 10 * Ln10);

    /// <summary>The level in dB of a power ratio.</summary>
    public static double ToDecibels(double power) => 10 * Log(power) / Ln10;

    public static double Tanh(double x)
    {
        if (x < 0)
            return -Tanh(-x);
        if (x > TanhSaturation)
            return 1;

        var growth = ExpM1(2 * x);
        return growth / (growth + 2);
    }

    /// <summary>e^(jπx) = cos πx + j sin πx, with an absolute error below 3e-16.</summary>
    /// <remarks>The angle is in half turns, because whole turns can then be taken off it without rounding.</remarks>
    public static Complex CisPi(double x)
    {
        var (cos, sin) = CisPi(Vector.Create(x));
        return new(cos[0], sin[0]);
    }

    /// <summary>The matrix of amplitude · e^(jπx) for each x of a real matrix. It takes several at a time.</summary>
    public static ComplexMatrix CisPi(ComplexMatrix halfTurns, double amplitude)
    {
        var phasors = ComplexMatrix.Buffer(halfTurns.Rows, halfTurns.Columns);
        var entry = 0;
        for (; entry + Vector<double>.Count <= halfTurns.Size; entry += Vector<double>.Count)
        {
            var (cos, sin) = CisPi(new Vector<double>(halfTurns.Re, entry));
            (amplitude * cos).CopyTo(phasors.Re, entry);
            (amplitude * sin).CopyTo(phasors.Im!, entry);
        }

        for (; entry < halfTurns.Size; entry++)
        {
            var phasor = CisPi(halfTurns.Re[entry]);
            phasors.Re[entry] = amplitude * phasor.Real;
            phasors.Im![entry] = amplitude * phasor.Imaginary;
        }

        return phasors;
    }

    /// <summary>The argument of z in half turns, in (−1, 1], and 0 for zero. Its error is below 1e-15.</summary>
    public static double ArgPi(Complex z)
    {
        var x = Math.Abs(z.Real);
        var y = Math.Abs(z.Imaginary);
        if (x == 0 && y == 0)
            return 0;

        // Halving the angle twice brings its tangent below 0.2, where the series is short.
        var tangent = Math.Min(x, y) / Math.Max(x, y);
        tangent /= 1 + Math.Sqrt(1 + tangent * tangent);
        tangent /= 1 + Math.Sqrt(1 + tangent * tangent);
        var arctangent = tangent + tangent * OddSeries(-tangent * tangent);
        var angle = 4 * arctangent / Math.PI;

        // That angle lies in the first octant. Reflections take it to the octant of z.
        if (y > x)
            angle = 0.5 - angle;
        if (z.Real < 0)
            angle = 1 - angle;
        return z.Imaginary < 0 ? -angle : angle;
    }

    /// <summary>arccos x in half turns.</summary>
    public static double AcosPi(double x)
    {
        var sine = Math.Sqrt(Math.Max(0, (1 - x) * (1 + x)));
        return ArgPi(new Complex(x, sine));
    }

    /// <summary>e^(x²) erfc x for x ≥ 0, with a relative error below 1e-14.</summary>
    /// <remarks>
    /// This is the midpoint rule with step ½ for ∫ e^(−t²)/(t² + x²) dt, plus the residue at the integrand's pole
    /// (Matta and Reichel, 1971).
    /// </remarks>
    public static double ScaledErfc(double x)
    {
        const double FirstWeight = 0.9394130628134758; // e^(−1/16)
        const double FirstDecay = 0.6065306597126334; // e^(−1/2)
        const double EndOfIntegral = 6.5;

        // The weight is e^(−t²). Each weight follows from the one before, which saves an exponential for each term.
        var sum = 0.0;
        var weight = FirstWeight;
        var decay = FirstDecay;
        for (var t = 0.25; t < EndOfIntegral; t += 0.5)
        {
            sum += weight / (t * t + x * x);
            weight *= decay;
            decay *= FirstDecay;
        }

        var residue = x < 2 * Math.PI ? 2 * Exp(x * x) / (1 + Exp(4 * Math.PI * x)) : 0;
        return x * sum / Math.PI + residue;
    }

    /// <summary>
    /// Q(x), the probability that a standard normal variable exceeds x. The relative error is below 1e-14 (1 + x²).
    /// </summary>
    public static double NormalTail(double x)
    {
        if (x < 0)
            return 1 - NormalTail(-x);
        if (x > NormalTailUnderflow)
            return 0;
        return Exp(-x * x / 2) * ScaledErfc(x / Math.Sqrt(2)) / 2;
    }

    /// <summary>|z|².</summary>
    public static double SquaredModulus(this Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    /// <summary>|z|.</summary>
    public static double Modulus(this Complex z) => Math.Sqrt(z.SquaredModulus());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Conjugate(this Complex z) => new(z.Real, -z.Imaginary);

    /// <summary>z/|z|, and 1 for zero.</summary>
    public static Complex UnitPhasor(this Complex z)
    {
        var modulus = z.Modulus();
        return modulus > LeastSafeModulus ? z / modulus : CisPi(ArgPi(z));
    }

    /// <summary>The principal square root.</summary>
    public static Complex Sqrt(Complex z) => Math.Sqrt(z.Modulus()) * CisPi(ArgPi(z) / 2);

    // eˣ − 1 = x + x²/2! + … + x¹³/13!, for |x| < 0.35. This series and those below are summed by Horner's rule.
    private static double ExpM1Series(double x)
    {
        var sum = 1 / 6_227_020_800.0;
        sum = 1 / 479_001_600.0 + x * sum;
        sum = 1 / 39_916_800.0 + x * sum;
        sum = 1 / 3_628_800.0 + x * sum;
        sum = 1 / 362_880.0 + x * sum;
        sum = 1 / 40320.0 + x * sum;
        sum = 1 / 5040.0 + x * sum;
        sum = 1 / 720.0 + x * sum;
        sum = 1 / 120.0 + x * sum;
        sum = 1 / 24.0 + x * sum;
        sum = 1 / 6.0 + x * sum;
        sum = 1 / 2.0 + x * sum;
        return x + x * x * sum;
    }

    // Each lane is rounded on its own, so their number never changes a bit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Cos, Vector<double> Sin) CisPi(Vector<double> x)
    {
        var quarterTurns = Vector.Round(2 * x);
        var remainder = Math.PI * (x - 0.5 * quarterTurns);
        var square = remainder * remainder;
        var sin = remainder + remainder * square * Polynomial(SinSeries, square);
        var cos = Vector<double>.One + square * Polynomial(CosSeries, square);

        // A half turn changes both signs, and a quarter turn takes (cos, sin) to (−sin, cos).
        var halfTurns = Vector.Floor(0.5 * quarterTurns);
        var sign = Vector<double>.One - 2 * (halfTurns - 2 * Vector.Floor(0.5 * halfTurns));
        var isEven = Vector.Equals(quarterTurns, 2 * halfTurns);
        return (
            sign * Vector.ConditionalSelect(isEven, cos, -1 * sin),
            sign * Vector.ConditionalSelect(isEven, sin, cos)
        );
    }

    // This is Horner's rule, from the highest power down.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Polynomial(ReadOnlySpan<double> coefficients, Vector<double> x)
    {
        var sum = Vector.Create(coefficients[0]);
        foreach (var coefficient in coefficients[1..])
            sum = Vector.Create(coefficient) + x * sum;
        return sum;
    }

    // u/3 + u²/5 + … + u¹¹/23, for |u| < 0.04. With u = s² it is (artanh s)/s − 1, and with u = −s² (arctan s)/s − 1.
    private static double OddSeries(double u)
    {
        var sum = 1 / 23.0;
        sum = 1 / 21.0 + u * sum;
        sum = 1 / 19.0 + u * sum;
        sum = 1 / 17.0 + u * sum;
        sum = 1 / 15.0 + u * sum;
        sum = 1 / 13.0 + u * sum;
        sum = 1 / 11.0 + u * sum;
        sum = 1 / 9.0 + u * sum;
        sum = 1 / 7.0 + u * sum;
        sum = 1 / 5.0 + u * sum;
        sum = 1 / 3.0 + u * sum;
        return u * sum;
    }
}
