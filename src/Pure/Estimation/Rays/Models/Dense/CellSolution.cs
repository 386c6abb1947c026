namespace ThzRepro;

/// <summary>The posterior of a <see cref="CellModel"/>, as far as learning needs it.</summary>
/// <param name="Model">The model.</param>
/// <param name="Means">The posterior mean of the unknowns, for each block.</param>
/// <param name="Correlations">q of each unknown, for each block.</param>
/// <param name="Sensitivities">s of each unknown.</param>
/// <param name="ResidualEnergies">‖y − Φ x‖² at those means, for each block.</param>
internal sealed record CellSolution(
    CellModel Model,
    IReadOnlyList<ComplexMatrix> Means,
    IReadOnlyList<ComplexMatrix> Correlations,
    double[] Sensitivities,
    IReadOnlyList<double> ResidualEnergies
)
{
    /// <summary>q and s of the derivative for an axis, a block and a ray, if the solver has them.</summary>
    public Func<int, int, int, (Complex Correlation, double Sensitivity)>? OfDerivative { get; init; }

    /// <summary>ln det R, if the solver knows it.</summary>
    public double? LogDeterminant { get; init; }

    /// <summary>ln of the density of the pilots, but for a constant.</summary>
    public double LogLikelihood
    {
        get
        {
            // yᴴ R⁻¹ y is the least value of ‖y − Φ x‖²/σ² + Σ |x|²/γ.
            double Penalty(ComplexMatrix mean) =>
                mean.Powers().Re.Zip(Model.Powers, (energy, power) => power > 0 ? energy / power : 0).Sum();

            var misfit = ResidualEnergies.Sum() / Model.NoiseVariance + Means.Sum(Penalty);
            return -misfit - Means.Count * (LogDeterminant ?? Model.RoughLogDeterminant());
        }
    }

    /// <summary>The pilots' degrees of freedom that the unknowns take in one block, which is Σ γ s.</summary>
    public double FreedomTaken => Model.Powers.Zip(Sensitivities, (power, sensitivity) => power * sensitivity).Sum();

    public CellSolution OfFirstBlocks(int count) =>
        this with
        {
            Means = [.. Means.Take(count)],
            Correlations = [.. Correlations.Take(count)],
            ResidualEnergies = [.. ResidualEnergies.Take(count)],
        };

    /// <summary>|q|² of each unknown, as a mean over the blocks.</summary>
    public double[] MeanSquaredCorrelations()
    {
        var sums = new double[Sensitivities.Length];
        foreach (var correlations in Correlations)
            correlations.AddPowersTo(sums);
        for (var unknown = 0; unknown < sums.Length; unknown++)
            sums[unknown] /= Correlations.Count;
        return sums;
    }
}
