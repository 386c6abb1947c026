namespace ThzRepro;

/// <summary>The conventional estimators, which do not use sparsity.</summary>
public static class LinearEstimators
{
    private const int MostCovarianceRows = 4096;

    /// <summary>
    /// The linear MMSE estimate of each slice for a given covariance of vec(H), N_R N_T square:
    /// ĥ = R_h Φᴴ (Φ R_h Φᴴ + R_v)⁻¹ y with Φ = Fᵀ ⊗ Wᴴ.
    /// </summary>
    public static ChannelEstimate Mmse(Observation observation, ComplexMatrix covariance)
    {
        var size = Require.Between(observation.Combiner.Rows * observation.Precoder.Rows, 1, MostCovarianceRows, "N_R N_T, for a full covariance,");
        Require.That(covariance.Rows == size && covariance.Columns == size, "The covariance", covariance.Shape, $"{size} × {size}");
        var white = observation.Whitened();
        ComplexMatrix w = white.Combiner, f = white.Precoder;
        var phi = ComplexMatrix.Create(white.Measurements, size, (m, n) => f[n / w.Rows, m / w.Columns] * w[n % w.Rows, m % w.Columns].Conjugate());
        var cross = covariance.TimesAdjoint(phi);
        var h = cross * Cholesky.Of(phi * cross, white.RequiredNoiseVariance).Solve(ComplexMatrix.Beside([.. white.Slices.Select(y => y.Reshape(y.Size, 1))]));
        return ChannelEstimate.FromSlices(ValueList.Build(h.Columns, slice => h.Column(slice).Reshape(w.Rows, f.Rows)));
    }

    /// <summary>The minimum-norm least-squares estimate of one slice: (Wᴴ)⁺ Y F⁺, where a white W is its own (Wᴴ)⁺.</summary>
    internal static ChannelEstimate LeastSquares(Observation white) => ChannelEstimate.FromSlices([white.Combiner * white.Received * white.Precoder.PseudoInverse()]);

    /// <summary>The MMSE estimate of one slice for R_h = ρ I. Without a ρ, it takes the power that Y has beyond the noise.</summary>
    internal static ChannelEstimate MmseOfIdentity(Observation white, double? entryVariance)
    {
        var (f, noiseVariance) = (white.Precoder, white.RequiredNoiseVariance);
        var rho = entryVariance ?? Math.Max(0, white.Received.Energy - white.Measurements * noiseVariance) / (f.Energy * white.Combiner.Energy);
        var filter = Cholesky.Of(rho * f.AdjointTimes(f), noiseVariance).Solve(rho * f.Adjoint());
        return ChannelEstimate.FromSlices([white.Combiner * (white.Received * filter)]);
    }
}
