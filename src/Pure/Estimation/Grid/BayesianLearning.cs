namespace ThzRepro;

/// <summary>
/// Algorithm 2: sparse Bayesian learning (BL). The beamspace channel has the prior h_b ~ CN(0, Γ) with Γ = diag(γ), and
/// expectation-maximisation learns γ from the pilots. Most γ_i fall towards zero, which makes the estimate sparse. The
/// iterates are those of the printed algorithm, though the E-step reaches them by a faster route.
/// </summary>
public static class BayesianLearning
{
    private static readonly Option<int> Iterations = new(
        "bl_iterations",
        "K_max of Bayesian learning.",
        ValueKind.Integer(1, 100_000),
        50
    )
    {
        Caption = "# iteration(s)",
        Label = "BL iterations",
    };

    private static readonly Option<double> Tolerance = new(
        "bl_tolerance",
        "ε of Bayesian learning: the change in γ at which it stops.",
        ValueKind.Real(0, 1e6),
        1e-6
    )
    {
        Label = "BL tolerance ε",
    };

    private const double SecondsOnSystemI = 0.15;

    internal static Estimator SliceBySlice { get; } =
        new(
            "bl",
            TraitsOf("BL", "Bayesian learning, Algorithm 2, on each slice alone.") with
            {
                TakesSlicesAlone = true,
            },
            options => pilots => ChannelEstimate.SliceBySlice(pilots, slice => Learn(slice, options))
        )
        {
            Cost = size => TrialCost.OfCubic(size, SecondsOnSystemI, repeats: size.Slices),
        };

    internal static Estimator AcrossBlocks { get; } =
        new(
            "mbl",
            TraitsOf("MBL", "Bayesian learning with one γ for all slices, and the carrier's dictionary."),
            options => pilots => Learn(pilots.IgnoringSquint(), options)
        )
        {
            Cost = size => TrialCost.OfCubic(size, SecondsOnSystemI, repeats: 1),
        };

    internal static Estimator Wideband { get; } =
        new(
            "wideband-bl",
            TraitsOf("Wideband BL", "Bayesian learning with one γ, and a dictionary for each subcarrier."),
            options => pilots => Learn(pilots, options)
        )
        {
            Cost = size => TrialCost.OfCubic(size, SecondsOnSystemI, repeats: size.Subcarriers),
        };

    /// <summary>
    /// Learns one γ from all slices. With one slice this is BL, with several blocks it is MBL, and with several
    /// subcarriers each has its own dictionary. It starts from γ = 1 and stops at an absolute tolerance, so it expects
    /// channel gains that are not far from 1.
    /// </summary>
    /// <param name="observation">The pilots, with a known noise level.</param>
    /// <param name="iterations">K_max: the most iterations, from 1 to a million.</param>
    /// <param name="tolerance">ε: it stops once ‖γ − previous γ‖ is no larger.</param>
    /// <param name="traceLikelihood">Whether to record the log-likelihood at each iteration.</param>
    /// <exception cref="BadInputException">A parameter is out of range, or the noise level is not known.</exception>
    public static BayesianFit Fit(
        Observation observation,
        int iterations = 50,
        double tolerance = 1e-6,
        bool traceLikelihood = false
    )
    {
        Require.Between(iterations, 1, 1_000_000, "bl_iterations");
        Require.NotNegative(tolerance, "bl_tolerance");

        // The comments name the lines of the paper's box.
        // Input: the pilots y, the sensing matrix Φ, the noise covariance R_v, and the dictionaries A_R and A_T. The
        // observation holds them all, and whitening turns R_v into σ² I. The stopping parameters are the arguments.
        var posterior = new BeamspacePosterior(observation.Whitened(), traceLikelihood);

        // Initialization: every γ_i is 1, and j = 0. The paper sets Γ^(−1) = 0 so that the loop starts. An infinite
        // change does that for any ε.
        var gamma = Enumerable.Repeat(1.0, posterior.Atoms).ToArray();
        var change = double.PositiveInfinity;
        var j = 0;

        // While ‖Γ^(j) − Γ^(j−1)‖_F > ε and j < K_max.
        while (change > tolerance && j < iterations)
        {
            // Step 1: j ← j + 1.
            j++;

            // Step 2, the E-step: R_b = (Φᴴ R_v⁻¹ Φ + Γ⁻¹)⁻¹ and μ_b = R_b Φᴴ R_v⁻¹ y.
            // SubcarrierPosterior computes them, and derives its fast form from these formulas.
            posterior.Update(gamma);

            // Step 3, the M-step: γ_i = R_b(i, i) + |μ_b(i)|² for each i.
            var previousGamma = gamma;
            gamma = MaximisationStep(posterior);
            change = Distance(gamma, previousGamma);
        }

        // After the loop: ĥ_b = μ_b of the last E-step.
        // Output: Ĥ = A_R vec⁻¹(ĥ_b) A_Tᴴ.
        var estimate = posterior.MeanChannel();
        return new(estimate, gamma, j, posterior.LogLikelihoods);
    }

    // With several slices, γ_i is the average of what each slice gives. With one, this is the printed loop over i.
    private static double[] MaximisationStep(BeamspacePosterior posterior)
    {
        var gamma = new double[posterior.Atoms];
        var weight = 1.0 / posterior.Subcarriers.Count;
        foreach (var subcarrier in posterior.Subcarriers)
        {
            var variances = subcarrier.Variances;
            var squaredMeans = subcarrier.SquaredMeans();
            for (var i = 0; i < gamma.Length; i++)
                gamma[i] += weight * (variances[i] + squaredMeans[i]);
        }

        return gamma;
    }

    // Γ is diagonal, so the Frobenius norm of its change is the Euclidean norm of the change in γ.
    private static double Distance(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            var difference = first[i] - second[i];
            sum += difference * difference;
        }

        return Math.Sqrt(sum);
    }

    private static ChannelEstimate Learn(Observation pilots, OptionValues options) =>
        Fit(pilots, Iterations.In(options), Tolerance.In(options)).Estimate;

    private static Traits.OfMethod TraitsOf(string label, string description) =>
        new(label, description)
        {
            Options = [Iterations, Tolerance, Normalisation.Normalize],
            UsesGrid = true,
            IsCubic = true,
            DependsOnScale = true,
            ReservesItsName = true,
        };
}
