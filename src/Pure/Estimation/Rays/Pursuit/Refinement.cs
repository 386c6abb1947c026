using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>A least-squares fit with real parameters, which a step can move.</summary>
internal interface IRefinable<out TFit>
{
    double Cost { get; }

    double NoiseVariance { get; }

    /// <summary>The derivatives that <see cref="GaussNewton"/> gives.</summary>
    (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives();

    TFit Moved(ComplexMatrix step);
}

/// <summary>Lowers the cost of a fit by Levenberg-Marquardt steps.</summary>
internal static class Refinement
{
    /// <summary>It stops when a step would lower the cost by less than tolerance · σ².</summary>
    public static TFit Run<TFit>(TFit fit, double tolerance, int mostSteps = MostRefinementSteps)
        where TFit : IRefinable<TFit>
    {
        var (curvature, slope) = fit.CostDerivatives();
        if (slope.Size == 0)
            return fit;

        var damping = FirstDamping;
        for (var attempt = 0; attempt < mostSteps; attempt++)
        {
            var step = Cholesky.Of(Damped(curvature, damping)).Solve(slope);
            var expectedFall = slope.AdjointTimes(step)[0].Real;
            var isWorthTaking = expectedFall > tolerance * fit.NoiseVariance;
            if (!isWorthTaking)
                break;

            var moved = fit.Moved(step);
            if (moved.Cost < fit.Cost)
            {
                fit = moved;
                (curvature, slope) = moved.CostDerivatives();
                damping /= DampingFall;
            }
            else
            {
                damping = Math.Max(LeastDampingAfterFailure, damping * DampingRise);
            }
        }

        return fit;
    }

    /// <summary>The standard deviation of each parameter. It may be NaN or huge if the pilots do not fix it.</summary>
    public static double[] Deviations<TFit>(IRefinable<TFit> fit)
    {
        var curvature = Damped(fit.CostDerivatives().Curvature, SlightDamping);
        var inverseDiagonal = Cholesky.Of(curvature).Inverse().RealDiagonal();

        // A real parameter sees only half of the complex noise.
        return Array.ConvertAll(inverseDiagonal, entry => Math.Sqrt(fit.NoiseVariance / 2 * entry));
    }

    private static ComplexMatrix Damped(ComplexMatrix curvature, double damping) =>
        curvature.PlusDiagonal(i => damping * curvature[i, i].Real);
}
