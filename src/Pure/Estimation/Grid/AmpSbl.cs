namespace ThzRepro;

/// <summary>
/// Sparse Bayesian learning whose E-step is damped approximate message passing, which inverts no matrix. It is
/// GGAMP-SBL (Al-Shoukairi, Schniter and Rao, arXiv:1703.03044) with a known σ².
/// </summary>
public static class AmpSbl
{
    private static readonly Option<int> Iterations = new(
        "amp_iterations",
        "EM iterations of amp-sbl.",
        ValueKind.Integer(1, 100_000),
        50
    )
    {
        Label = "AMP-SBL iterations",
    };

    private static readonly Option<int> Steps = new(
        "amp_steps",
        "Message-passing steps in each of them.",
        ValueKind.Integer(1, 1000),
        10
    )
    {
        Label = "AMP-SBL steps per iteration",
    };

    private static readonly Option<double> Damping = new("amp_damping", "θ of amp-sbl.", ValueKind.Real(0.01, 1), 0.7)
    {
        Label = "AMP-SBL damping θ",
    };

    internal static Estimator Entry { get; } =
        new(
            "amp-sbl",
            new("AMP-SBL", "Bayesian learning by approximate message passing.")
            {
                Options = [Iterations, Steps, Damping, Normalisation.Normalize],
                TakesSlicesAlone = true,
                UsesGrid = true,
                DependsOnScale = true,
                ReservesItsName = true,
            },
            options => pilots => Estimate(pilots, Iterations.In(options), Steps.In(options), Damping.In(options))
        )
        {
            Cost = size => new(Seconds: 5e-5 * size.AllMeasurements, Bytes: 0),
        };

    /// <summary>
    /// Estimates each slice alone. It whitens the noise first. It starts from γ = 1, so it expects channel gains that
    /// are not far from 1.
    /// </summary>
    /// <param name="observation">The pilots, with a known noise level.</param>
    /// <param name="iterations">The number of EM iterations, from 1 to a million.</param>
    /// <param name="steps">The number of message-passing steps in each E-step, from 1 to 1000.</param>
    /// <param name="damping">
    /// θ, from 0.01 to 1: the share of each update that is applied. With too large a θ the messages can diverge.
    /// </param>
    /// <exception cref="BadInputException">A parameter is out of range, or the noise level is not known.</exception>
    public static ChannelEstimate Estimate(
        Observation observation,
        int iterations = 50,
        int steps = 10,
        double damping = 0.7
    )
    {
        Require.Between(iterations, 1, 1_000_000, "amp_iterations");
        Require.Between(steps, 1, 1000, "amp_steps");
        Require.Between(damping, 0.01, 1, "amp_damping");
        return ChannelEstimate.SliceBySlice(observation, white => EstimateSlice(white, iterations, steps, damping));
    }

    private static ChannelEstimate EstimateSlice(Observation white, int iterations, int steps, double damping)
    {
        // The beams of several slots overlap even after whitening, and the messages would diverge on them.
        var pilots = white.HasSeveralSlots ? white.WithOrthogonalBeams() : white;

        // Input: the sensing matrix Φ, the pilots y and the noise variance σ².
        var sensing = KroneckerSensing.Of(pilots);
        var y = sensing.Align(pilots.Received);

        // Initialization: every γ_i is 1, and the posterior starts as this prior.
        var gamma = Enumerable.Repeat(1.0, sensing.Atoms).ToArray();
        var posterior = new MessagePassing(sensing, y, white.RequiredNoiseVariance, damping);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            // E-step: the messages approach the posterior. They go on from where the last E-step left them.
            for (var step = 0; step < steps; step++)
            {
                posterior.UpdateMeasurements();
                posterior.UpdateAtoms(gamma);
            }

            // M-step, as in Algorithm 2: γ_i = |mean|² + variance.
            for (var atom = 0; atom < gamma.Length; atom++)
                gamma[atom] = posterior.Mean[atom].SquaredModulus() + posterior.VarianceOf(atom);
        }

        // Messages diverge if the atoms are too alike, as they are on an array with a small spacing.
        var advice = "lower for this link, on which the messages of amp-sbl have diverged";
        Require.That(double.IsFinite(posterior.Mean.Energy), "amp_damping", NumberText.Of(damping), advice);

        // Output: Ĥ = A_R vec⁻¹(mean) A_Tᴴ.
        return sensing.Estimate(posterior.Mean);
    }
}
