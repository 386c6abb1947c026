namespace ThzRepro;

/// <summary>
/// Regularised FOCUSS, the focal underdetermined system solver (Gorodnitsky and Rao, 1997). It solves a weighted
/// minimum-norm problem again and again, and takes the weights from the last solution. Strong atoms then gain weight,
/// and weak ones die out.
/// </summary>
public static class Focuss
{
    private static readonly Option<double> Norm = new(
        "focuss_p",
        "The norm that focuss minimises.",
        ValueKind.Real(0, 1.99),
        0.8
    )
    {
        Label = "FOCUSS norm p",
    };

    private static readonly Option<int> Iterations = new(
        "focuss_iterations",
        "Iterations of focuss.",
        ValueKind.Integer(1, 100_000),
        50
    )
    {
        Label = "FOCUSS iterations",
    };

    private static readonly Option<double> Cutoff = new(
        "focuss_cutoff",
        "The weight at which focuss drops an atom.",
        ValueKind.Real(0, 0.5),
        1e-4
    )
    {
        Label = "FOCUSS cut-off weight",
    };

    internal static Estimator Entry { get; } =
        new(
            "focuss",
            new("FOCUSS", "The focal underdetermined system solver.")
            {
                Options = [Norm, Iterations, Cutoff, Normalisation.Normalize],
                TakesSlicesAlone = true,
                UsesGrid = true,
                IsCubic = true,
                DependsOnScale = true,
                ReservesItsName = true,
            },
            options => pilots => Estimate(pilots, Norm.In(options), Iterations.In(options), Cutoff.In(options))
        )
        {
            Cost = size => TrialCost.OfCubic(size, secondsOnSystemI: 0.05, repeats: size.Slices),
        };

    /// <summary>
    /// Estimates each slice alone. It whitens the noise first. The weights start at 1 and the cutoff is absolute, so
    /// it expects channel gains that are not far from 1.
    /// </summary>
    /// <param name="observation">The pilots, with a known noise level.</param>
    /// <param name="p">The norm to minimise, from 0 to 1.99. A smaller p gives a sparser estimate.</param>
    /// <param name="iterations">The number of iterations, from 1 to a million.</param>
    /// <param name="cutoff">An atom is dropped for good once its weight falls to this, from 0 to 0.5.</param>
    /// <exception cref="BadInputException">A parameter is out of range, or the noise level is not known.</exception>
    public static ChannelEstimate Estimate(
        Observation observation,
        double p = 0.8,
        int iterations = 50,
        double cutoff = 1e-4
    )
    {
        Require.Between(p, 0, 1.99, "focuss_p");
        Require.Between(iterations, 1, 1_000_000, "focuss_iterations");
        Require.Between(cutoff, 0, 0.5, "focuss_cutoff");
        return ChannelEstimate.SliceBySlice(observation, white => EstimateSlice(white, p, iterations, cutoff));
    }

    private static ChannelEstimate EstimateSlice(Observation white, double p, int iterations, double cutoff)
    {
        // Input: the sensing matrix Φ, the pilots y and the noise variance σ².
        var sensing = KroneckerSensing.Of(white);
        var y = sensing.Align(white.Received);
        var solver = new MinimumNormSolver(sensing, y, white.RequiredNoiseVariance);

        // Initialization: the weights G = diag(g) are all 1.
        var weights = Enumerable.Repeat(1.0, sensing.Atoms).ToArray();
        var x = ComplexMatrix.Zeros(sensing.Atoms, 1);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            // Step 1: x = G Φᴴ (Φ G Φᴴ + σ² I)⁻¹ y.
            x = solver.Solve(weights);

            // Step 2: g_i = |x_i|^(2−p). A weight of zero keeps x_i at zero, so a dropped atom never returns.
            for (var atom = 0; atom < weights.Length; atom++)
            {
                if (weights[atom] == 0)
                    continue;

                var weight = PortableMath.Pow(x[atom].SquaredModulus(), 1 - p / 2);
                weights[atom] = weight > cutoff ? weight : 0;
            }
        }

        // Output: Ĥ = A_R vec⁻¹(x) A_Tᴴ.
        return sensing.Estimate(x);
    }
}
