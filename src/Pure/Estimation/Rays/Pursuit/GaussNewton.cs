namespace ThzRepro;

/// <summary>The prior N(0, Variance) of one real parameter of a fit, and its present value.</summary>
internal readonly record struct ParameterPrior(int Parameter, double Value, double Variance)
{
    /// <summary>What the prior adds to the cost, in units of σ².</summary>
    public double Penalty => Value * Value / (2 * Variance);
}

/// <summary>
/// The derivatives of a fit's cost by any real parameters, while the rays' gains follow them. A model only says how
/// each parameter moves the pilots of a slice, which is always along one <see cref="Term"/>.
/// </summary>
internal static class GaussNewton
{
    /// <summary>
    /// The curvature is half the Gauss-Newton Hessian, and the slope is minus half the gradient. A Newton step is then
    /// curvature⁻¹ · slope.
    /// </summary>
    /// <param name="fit">The fit whose gains follow.</param>
    /// <param name="parameters">The number of parameters.</param>
    /// <param name="movesIn">Each parameter's term in a slice. The vectors start with those of the fit's atoms.</param>
    /// <param name="priors">The priors of those parameters that have one.</param>
    public static (ComplexMatrix Curvature, ComplexMatrix Slope) Derivatives(
        RayFit fit,
        int parameters,
        Func<int, (OuterProducts Vectors, Term[] Moves)> movesIn,
        IEnumerable<ParameterPrior> priors
    )
    {
        var curvature = ComplexMatrix.Zeros(parameters, parameters);
        var slope = new double[parameters];

        void Add(int[] group, int block)
        {
            var withCoefficients = ComplexMatrix.Buffer(parameters, fit.Unknowns);
            foreach (var subcarrier in group)
            {
                var slice = block * fit.Problem.Subcarriers + subcarrier;
                var (vectors, moves) = movesIn(slice);
                vectors.AddProducts(curvature, moves, moves);
                vectors.AddProducts(withCoefficients, moves, fit.Law.Terms(fit.Paths, subcarrier));
                foreach (var (parameter, correlation) in vectors.Correlate(moves, fit.Residuals[slice]).Index())
                    slope[parameter] += correlation.Real;
            }

            // The gains make up for a part of each move. Only the rest raises the cost.
            var madeUp = withCoefficients.View;
            fit.SystemAt(group[0]).Whiten(madeUp);
            Product.Subtract(curvature.View, madeUp, madeUp.Adjoint);
        }

        foreach (var group in fit.Groups)
        {
            for (var block = 0; block < fit.Problem.Blocks; block++)
                Add(group, block);
        }

        // A real parameter sees only half of the complex noise.
        foreach (var (parameter, value, variance) in priors)
        {
            var weight = fit.NoiseVariance / (2 * variance);
            curvature.Re[parameter * (parameters + 1)] += weight;
            slope[parameter] -= weight * value;
        }

        return (curvature, new(parameters, 1, slope));
    }
}
