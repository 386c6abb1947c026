namespace ThzRepro;

/// <summary>
/// What the Gaussian prior of the rays' curvatures adds to a fit. Without it, a curvature that the pilots hardly show,
/// as near endfire, would take any value.
/// </summary>
internal readonly record struct CurvaturePrior(RayGeometry Geometry, IReadOnlyList<RayPath> Paths, double NoiseVariance)
{
    /// <summary>σ² Σ κ²/(2τ²), where τ is the prior's standard deviation.</summary>
    public double Penalty => Terms().Sum(term => term.Weight * term.Value * term.Value);

    /// <summary>The derivatives of a cost with the penalty in it.</summary>
    /// <param name="curvature">Half the Hessian without the penalty.</param>
    /// <param name="slope">Minus half the gradient without the penalty.</param>
    /// <param name="first">The parameter at which those of the rays' axes start.</param>
    public (ComplexMatrix Curvature, ComplexMatrix Slope) AddedTo(
        ComplexMatrix curvature,
        ComplexMatrix slope,
        int first = 0
    )
    {
        if (!Geometry.HasRanges)
            return (curvature, slope);

        var size = slope.Rows;
        double[] curvatures = [.. curvature.Re];
        double[] slopes = [.. slope.Re];
        foreach (var (parameter, weight, value) in Terms())
        {
            curvatures[(first + parameter) * (size + 1)] += weight;
            slopes[first + parameter] -= weight * value;
        }

        return (new(size, size, curvatures), new(size, 1, slopes));
    }

    private IEnumerable<(int Parameter, double Weight, double Value)> Terms()
    {
        for (var index = Geometry.CosineAxes.Count; index < Geometry.Axes.Count; index++)
        {
            var axis = Geometry.Axes[index];
            var weight = NoiseVariance / (2 * axis.PriorDeviation * axis.PriorDeviation);
            for (var ray = 0; ray < Paths.Count; ray++)
                yield return (index * Paths.Count + ray, weight, axis.ValueOf(Paths[ray]));
        }
    }
}
