namespace ThzRepro;

/// <summary>The linear MMSE estimate of independent entries of H, from white noise behind any beams.</summary>
/// <param name="Combiner">W.</param>
/// <param name="Precoder">F.</param>
/// <param name="EntryVariance">ρ, the variance of an entry of H.</param>
/// <param name="NoiseVariance">σ².</param>
internal sealed record WienerFilter(
    ComplexMatrix Combiner,
    ComplexMatrix Precoder,
    double EntryVariance,
    double NoiseVariance
)
{
    /// <summary>Ĥ from Y.</summary>
    /// <remarks>
    /// With F = U S Vᴴ, each column of Y V is s Wᴴ (H u) plus white noise, and so a problem of its own:
    /// Ĥ u = ρ s W (ρ s² Wᴴ W + σ² I)⁻¹ Y v.
    /// </remarks>
    public ComplexMatrix Apply(ComplexMatrix received)
    {
        var svd = Svd.Of(Precoder);
        var gram = Combiner.AdjointTimes(Combiner);
        var pilots = received * svd.V;

        ComplexMatrix Solve(double s, int column)
        {
            var system = Cholesky.Of(EntryVariance * s * s * gram, NoiseVariance);
            return system.Solve(EntryVariance * s * pilots.Column(column));
        }

        var solutions = ComplexMatrix.SideBySide([.. svd.Values.Select(Solve)]);
        return (Combiner * solutions).TimesAdjoint(svd.U);
    }
}
