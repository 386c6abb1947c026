namespace ThzRepro;

/// <summary>A least-squares fit with real parameters, which a step can move.</summary>
internal interface IRefinable<out TFit>
{
    double Cost { get; }

    double NoiseVariance { get; }

    /// <summary>
    /// The curvature is half the Gauss-Newton Hessian of the cost, and the slope is minus half its gradient.
    /// </summary>
    (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives();

    TFit Moved(ComplexMatrix step);
}

/// <summary>Lowers the cost of a fit by Levenberg-Marquardt steps.</summary>
internal static class Refinement
{
    // The damping falls after a step that lowers the cost, and rises after one that does not.
    private const int MostSteps = 40;
    private const double FirstDamping = 1e-6;
    private const double DampingFall = 10;
    private const double DampingRise = 8;
    private const double LeastDampingAfterFailure = 0.1;

    // This damping only keeps the curvature invertible.
    private const double SlightDamping = 1e-12;

    /// <summary>It stops when a step would lower the cost by less than tolerance · σ².</summary>
    public static TFit Run<TFit>(TFit fit, double tolerance, int mostSteps = MostSteps)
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

    private static ComplexMatrix Damped(ComplexMatrix curvature, double damping)
    {
        Complex Entry(int i, int j) => curvature[i, j] * (i == j ? 1 + damping : 1);
        return ComplexMatrix.Create(curvature.Rows, curvature.Rows, Entry).RealPart();
    }
}
