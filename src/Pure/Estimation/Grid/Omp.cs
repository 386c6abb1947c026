namespace ThzRepro;

/// <summary>
/// Algorithm 1: orthogonal matching pursuit (OMP). It builds the beamspace channel one atom at a time. An atom is a
/// column of the sensing matrix Φ, and stands for one pair of grid directions. As in the paper, the correlations are
/// not divided by the atoms' norms, and the atom that ends the loop is kept.
/// </summary>
public static class Omp
{
    // The fair threshold still admits an atom in this share of the draws of pure noise.
    private const double FalseAlarmRate = 0.05;

    private static readonly Option<double> Threshold = new("omp_threshold", "ε/σ² of omp.", ValueKind.Real(0, 1e6), 1)
    {
        Label = "OMP threshold ε/σ²",
    };

    internal static Estimator AsPrinted { get; } =
        new(
            "omp",
            new("OMP", "Orthogonal matching pursuit, Algorithm 1, with ε = σ².")
            {
                Options = [Threshold],
                TakesSlicesAlone = true,
                UsesGrid = true,
                IsCubic = true,
                ReservesItsName = true,
            },
            options => pilots => Estimate(pilots, Threshold.In(options))
        )
        {
            Cost = size => TrialCost.OfCubic(size, secondsOnSystemI: 0.003, repeats: size.Slices),
        };

    internal static Estimator WithFairThreshold { get; } =
        new(
            "omp-cfar",
            new("OMP-CFAR", "OMP with a threshold that noise rarely passes.")
            {
                TakesSlicesAlone = true,
                UsesGrid = true,
                ReservesItsName = true,
            },
            _ => pilots => Estimate(pilots, FairThreshold(pilots))
        )
        {
            Cost = size => new(Seconds: 5e-6 * size.AllMeasurements, Bytes: 0),
        };

    /// <summary>Estimates each slice alone. It whitens the noise first.</summary>
    /// <param name="observation">The pilots, with a known noise level.</param>
    /// <param name="threshold">
    /// ε_t/σ². The pursuit stops once an atom lowers ‖r‖² by less than ε_t. The paper takes 1, which lets many atoms
    /// fit noise. <see cref="FairThreshold"/> gives a value that does not.
    /// </param>
    /// <exception cref="BadInputException">
    /// The threshold is negative or not finite, or the noise level is not known.
    /// </exception>
    public static ChannelEstimate Estimate(Observation observation, double threshold = 1)
    {
        Require.NotNegative(threshold, "omp_threshold");
        return ChannelEstimate.SliceBySlice(observation, white => EstimateSlice(white, threshold));
    }

    /// <summary>
    /// The threshold ln(G_R G_T / 0.05), which the strongest atom of pure noise passes in at most 5 % of the draws.
    /// The method omp-cfar uses it.
    /// </summary>
    public static double FairThreshold(Observation observation)
    {
        var atoms = (double)observation.ReceiveGrid.Count * observation.TransmitGrid.Count;
        return PortableMath.Log(atoms / FalseAlarmRate);
    }

    // The comments name the lines of the paper's box.
    private static ChannelEstimate EstimateSlice(Observation white, double threshold)
    {
        // Input: the sensing matrix Φ with the dictionaries A_R and A_T, the pilots y, and the stopping parameter ε_t.
        var sensing = KroneckerSensing.Of(white);
        var y = sensing.Align(white.Received);
        var epsilon = threshold * white.RequiredNoiseVariance;

        // Initialization: the index set I is empty, ĥ_b = 0 and r_0 = y. With r_−1 = 0, the first change is ‖y‖².
        var fit = new GrowingLeastSquares(sensing);
        var residual = y;
        var energyChange = y.Energy;

        // While |‖r_i−1‖² − ‖r_i‖²| ≥ ε_t. We also stop when no atom can help, which matters if ε_t is 0.
        while (energyChange >= epsilon && energyChange > 0 && fit.AtomCount < sensing.Measurements)
        {
            // Step 1: i ← i + 1. The counter i is fit.AtomCount, which grows in step 3.
            // Step 2: j = arg max |r_i−1ᴴ Φ(:, k)|.
            var correlations = sensing.Correlate(residual);
            var j = IndexOfLargest(correlations);

            // Steps 3 and 4: I = I ∪ j, and Φ^I = Φ(:, I). This fails if the chosen atoms already span atom j.
            if (!fit.TryAddAtom(j))
                break;

            // Step 5: ĥ_LS = (Φ^I)⁺ y. The update also tells us by how much ‖r‖² falls.
            energyChange = fit.UpdateCoefficients(correlations[j]);

            // Step 6: r_i = y − Φ^I ĥ_LS.
            residual = y - sensing.Apply(fit.Coefficients);
        }

        // After the loop: ĥ_b(I) = ĥ_LS, and the other entries of ĥ_b stay zero.
        var beamspace = fit.Coefficients;

        // Output: Ĥ = A_R vec⁻¹(ĥ_b) A_Tᴴ.
        return sensing.Estimate(beamspace);
    }

    private static int IndexOfLargest(ComplexMatrix correlations)
    {
        var best = 0;
        var bestPower = 0.0;
        for (var atom = 0; atom < correlations.Size; atom++)
        {
            var power = correlations[atom].SquaredModulus();
            if (power > bestPower)
            {
                best = atom;
                bestPower = power;
            }
        }

        return best;
    }
}
