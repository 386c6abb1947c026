namespace ThzRepro;

/// <summary>The conventional estimators, which do not use sparsity.</summary>
public static class LinearEstimators
{
    private const int MostCovarianceRows = 4096;

    // An observation's entries are at most 1e60, and this is their square.
    private const double MostEntryVariance = 1e120;

    private static readonly Option<double?> EntryVariance = new(
        "mmse_variance",
        "The variance of H's entries for mmse. Auto takes it from Y.",
        ValueKind.Real(0, 1e12).Or("auto"),
        null
    )
    {
        Label = "MMSE prior variance",
    };

    internal static Estimator LeastSquaresEntry { get; } =
        new(
            "ls",
            new("LS", "Minimum-norm least squares.")
            {
                TakesSlicesAlone = true,
                WorksWithoutNoiseLevel = true,
                ReservesItsName = true,
            },
            _ => pilots => LeastSquares(pilots)
        );

    internal static Estimator MmseEntry { get; } =
        new(
            "mmse",
            new("MMSE", "Linear MMSE for a scaled identity covariance.")
            {
                Options = [EntryVariance],
                TakesSlicesAlone = true,
                ReservesItsName = true,
            },
            options =>
                pilots => EntryVariance.In(options) is { } rho ? MmseOfIdentity(pilots, rho) : MmseOfIdentity(pilots)
        );

    /// <summary>
    /// The minimum-norm least-squares estimate of each slice, Ĥ = (Wᴴ)⁺ Y F⁺. It needs no noise level.
    /// </summary>
    public static ChannelEstimate LeastSquares(Observation observation) =>
        ChannelEstimate.SliceBySlice(observation, LeastSquaresOfSlice);

    /// <summary>
    /// The linear MMSE estimate of each slice for the covariance R_h = ρ I. It takes ρ from the power that the slice
    /// has beyond the noise.
    /// </summary>
    /// <exception cref="BadInputException">The noise level is not known.</exception>
    public static ChannelEstimate MmseOfIdentity(Observation observation) =>
        ChannelEstimate.SliceBySlice(observation, white => MmseOfSlice(white, EntryVarianceOf(white)));

    /// <summary>The linear MMSE estimate of each slice for the covariance R_h = ρ I.</summary>
    /// <param name="observation">The pilots, with a known noise level.</param>
    /// <param name="entryVariance">ρ, the variance of each entry of H, from 0 to 1e120.</param>
    /// <exception cref="BadInputException">The variance is out of range, or the noise level is not known.</exception>
    public static ChannelEstimate MmseOfIdentity(Observation observation, double entryVariance)
    {
        Require.Between(entryVariance, 0, MostEntryVariance, "mmse_variance");
        return ChannelEstimate.SliceBySlice(observation, white => MmseOfSlice(white, entryVariance));
    }

    /// <summary>
    /// The linear MMSE estimate of each slice for a given covariance of vec(H), N_R N_T square:
    /// ĥ = R_h Φᴴ (Φ R_h Φᴴ + R_v)⁻¹ y with Φ = Fᵀ ⊗ Wᴴ.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The covariance has another shape, N_R N_T is above 4096, or the noise level is not known.
    /// </exception>
    public static ChannelEstimate Mmse(Observation observation, ComplexMatrix covariance)
    {
        var receivers = observation.Combiner.Rows;
        var transmitters = observation.Precoder.Rows;
        var size = Require.Between(receivers * transmitters, 1, MostCovarianceRows, "N_R N_T, for a full covariance,");
        var isSquare = covariance.Rows == size && covariance.Columns == size;
        Require.That(isSquare, "The covariance", covariance.Shape, $"{size} × {size}");

        // Slices that share their beams share one factorisation.
        var white = observation.Whitened();
        var sets = white.BeamSets;
        var solutions = ValueList.Build(sets, set => MmseOfBeamSet(white, set, covariance));

        ComplexMatrix ChannelOf(int slice)
        {
            var (column, set) = Math.DivRem(slice, sets);
            return solutions[set].Column(column).Reshape(receivers, transmitters);
        }

        return ChannelEstimate.FromSlices(ValueList.Build(white.Slices.Count, ChannelOf));
    }

    // (Wᴴ)⁺ is W itself if the beams are orthonormal. Whitening makes those of one slot so, and changes no solution.
    private static ChannelEstimate LeastSquaresOfSlice(Observation white)
    {
        var pilots = white.HasSeveralSlots ? white.WithBeamsPerSlot(Slots.AllBeams).Whitened() : white;
        return ChannelEstimate.FromSlices([pilots.Combiner * pilots.Received * pilots.Precoder.PseudoInverse()]);
    }

    // The mean of ‖Y‖² is ρ ‖F‖² ‖W‖² plus σ² for each measurement.
    private static double EntryVarianceOf(Observation white)
    {
        var noiseEnergy = white.Measurements * white.RequiredNoiseVariance;
        var signalEnergy = Math.Max(0, white.Received.Energy - noiseEnergy);
        return signalEnergy / (white.Precoder.Energy * white.Combiner.Energy);
    }

    // With orthonormal beams, Ĥ = W Y (ρ Fᴴ F + σ² I)⁻¹ ρ Fᴴ.
    private static ChannelEstimate MmseOfSlice(Observation white, double rho)
    {
        if (white.HasSeveralSlots)
        {
            var wiener = new WienerFilter(white.Combiner, white.Precoder, rho, white.RequiredNoiseVariance);
            return ChannelEstimate.FromSlices([wiener.Apply(white.Received)]);
        }

        var precoder = white.Precoder;
        var noiseVariance = white.RequiredNoiseVariance;
        var system = Cholesky.Of(rho * precoder.AdjointTimes(precoder), noiseVariance);
        var filter = system.Solve(rho * precoder.Adjoint());
        return ChannelEstimate.FromSlices([white.Combiner * (white.Received * filter)]);
    }

    // The result has a column ĥ for each slice that was sounded with this pair of F and W.
    private static ComplexMatrix MmseOfBeamSet(Observation white, int set, ComplexMatrix covariance)
    {
        var w = white.CombinerOf(set);
        var f = white.PrecoderOf(set);

        // Φ = Fᵀ ⊗ Wᴴ has a row for each measurement, and a column for each entry of H.
        Complex SensingEntry(int measurement, int entry)
        {
            var (transmitBeam, receiveBeam) = Math.DivRem(measurement, w.Columns);
            var (transmitAntenna, receiveAntenna) = Math.DivRem(entry, w.Rows);
            return f[transmitAntenna, transmitBeam] * w[receiveAntenna, receiveBeam].Conjugate();
        }

        var sensing = ComplexMatrix.Create(w.Columns * f.Columns, covariance.Rows, SensingEntry);
        var slices = white.Slices.Where((_, slice) => slice % white.BeamSets == set);
        var pilots = ComplexMatrix.SideBySide([.. slices.Select(y => y.Reshape(y.Size, 1))]);
        var crossCovariance = covariance.TimesAdjoint(sensing);
        var pilotCovariance = Cholesky.Of(sensing * crossCovariance, white.RequiredNoiseVariance);
        return crossCovariance * pilotCovariance.Solve(pilots);
    }
}
