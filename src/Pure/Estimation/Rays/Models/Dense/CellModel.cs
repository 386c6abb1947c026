namespace ThzRepro;

/// <summary>
/// Pilots y = Φ x + noise, where each cell's coefficient has the prior CN(0, γ). Their covariance is
/// R = Φ Γ Φᴴ + σ² I, as in <see cref="SubcarrierPosterior"/>.
/// </summary>
/// <param name="Sensing">Φ.</param>
/// <param name="Powers">γ of each cell.</param>
/// <param name="NoiseVariance">σ².</param>
internal sealed record CellModel(CellSensing Sensing, double[] Powers, double NoiseVariance)
{
    /// <summary>Γ q, which for the correlations q = Φᴴ R⁻¹ y is the posterior mean of x.</summary>
    public ComplexMatrix Weighted(ComplexMatrix correlations) => correlations.ScaleEntries(Powers);

    /// <summary>R v.</summary>
    public ComplexMatrix CovarianceTimes(ComplexMatrix vector) =>
        Sensing.Apply(Weighted(Sensing.Correlate(vector))) + NoiseVariance * vector;

    /// <summary>Coefficients and pilots that the model itself could have made, from draws of CN(0, 1).</summary>
    public (ComplexMatrix Coefficients, ComplexMatrix Pilots) Simulate(Probe probe)
    {
        var coefficients = probe.ForCells(Sensing).ScaleEntries(Array.ConvertAll(Powers, Math.Sqrt));
        var noise = Math.Sqrt(NoiseVariance) * probe.ForNoise(Sensing);
        return (coefficients, Sensing.Apply(coefficients) + noise);
    }
}
