namespace ThzRepro;

/// <summary>
/// Algorithm 2: sparse Bayesian learning by expectation-maximisation, with the prior h_b ~ CN(0, diag γ).
/// The iterates are the printed algorithm's. Only the route differs: through R = Φ Γ Φᴴ + σ² I and its Kronecker structure.
/// </summary>
public static class BayesianLearning
{
    /// <summary>
    /// Learns one γ from all slices. With one slice this is BL, with several blocks it is MBL, and with several subcarriers each has its own
    /// dictionary. It starts from γ = 1 and stops at an absolute tolerance, so it expects channel gains that are not far from 1.
    /// </summary>
    /// <param name="observation">The pilots, with a known noise level.</param>
    /// <param name="iterations">K_max: the most iterations.</param>
    /// <param name="tolerance">ε: it stops once ‖γ − previous γ‖ is no larger.</param>
    /// <param name="traceLikelihood">Whether to record the log-likelihood at each iteration.</param>
    public static BayesianFit Fit(Observation observation, int iterations = 50, double tolerance = 1e-6, bool traceLikelihood = false)
    {
        Require.Between(iterations, 1, 1_000_000, "bl_iterations");
        Require.NotNegative(tolerance, "bl_tolerance");
        var white = observation.Whitened();
        var noiseVariance = white.RequiredNoiseVariance;
        var subcarriers = ValueList.Build(white.Subcarriers, k => new Subcarrier(white, k));
        var covariance = new Cholesky(white.Measurements, subcarriers.Any(subcarrier => subcarrier.Sensing.IsComplex));
        var gamma = Enumerable.Repeat(1.0, subcarriers[0].Sensing.Atoms).ToArray();
        var likelihoods = new List<double>();
        var iteration = 0;
        for (var change = double.PositiveInfinity; change > tolerance && iteration < iterations; iteration++)
        {
            // E-step: the posterior mean μ and the diagonal of the posterior covariance.
            var likelihood = subcarriers.Sum(subcarrier => subcarrier.Infer(covariance, gamma, noiseVariance, traceLikelihood));
            if (traceLikelihood)
                likelihoods.Add(likelihood);

            // M-step: γ = variance + |μ|², averaged over the slices.
            var next = new double[gamma.Length];
            foreach (var subcarrier in subcarriers)
                subcarrier.AddSecondMoments(next, 1.0 / subcarriers.Count);
            change = Math.Sqrt((new ComplexMatrix(next.Length, 1, next) - new ComplexMatrix(next.Length, 1, gamma)).Energy);
            gamma = next;
        }

        var slices = ValueList.Build(white.Slices.Count, slice => subcarriers[slice % white.Subcarriers].Mean(slice / white.Subcarriers));
        return new(new(slices.Select(slice => slice.Matrix), slices.Select(slice => slice.Beamspace[0])), gamma, iteration, likelihoods);
    }

    // One subcarrier's posterior. With q = Φᴴ R⁻¹ y for each block and s = diag(Φᴴ R⁻¹ Φ), its mean is γ q and its variance is γ − γ² s.
    private sealed class Subcarrier
    {
        private readonly KroneckerCovariance contractions;
        private readonly ComplexMatrix y;
        private readonly MatrixView solved;
        private readonly KroneckerProduct phi;
        private readonly IReadOnlyList<ComplexMatrix> q;
        private double[] gamma = [], s = [];

        public Subcarrier(Observation white, int k)
        {
            Sensing = new(white, white.RelativeFrequencies[k]);
            contractions = new(Sensing);
            y = ComplexMatrix.Beside([.. white.Slices.Where((_, slice) => slice % white.Subcarriers == k).Select(slice => Sensing.Align(slice).Reshape(slice.Size, 1))]);
            solved = MatrixView.Zeros(y.Rows, y.Columns, complex: true);
            phi = new(Sensing.Receive, Sensing.Transmit);
            q = ValueList.Build(y.Columns, _ => ComplexMatrix.Buffer(Sensing.Receive.Columns, Sensing.Transmit.Columns));
        }

        public KroneckerSensing Sensing { get; }

        /// <summary>Finds the posterior for a prior. It returns ln f(y; Γ) if that is wanted, and otherwise 0.</summary>
        public double Infer(Cholesky covariance, double[] prior, double noiseVariance, bool withLikelihood)
        {
            contractions.Factor(covariance, prior, noiseVariance);
            covariance.Solve(y.View, solved);
            var likelihood = !withLikelihood ? 0
                : -y.Columns * (y.Rows * PortableMath.Log(Math.PI) + covariance.LogDeterminant) - Product.Of(y.View.Reshape(y.Size, 1).Adjoint, solved.Reshape(y.Size, 1))[0].Real;
            covariance.Invert();
            (gamma, s) = (prior, contractions.Sensitivities(covariance));
            for (var block = 0; block < q.Count; block++)
                phi.Back(solved.ColumnRange(block, 1), q[block].View);
            return likelihood;
        }

        public ChannelEstimate Mean(int block) => Sensing.Estimate(ComplexMatrix.Create(gamma.Length, 1, (i, _) => gamma[i] * q[block][i]));

        public void AddSecondMoments(double[] sums, double weight)
        {
            var powers = new double[sums.Length];
            foreach (var block in q)
                block.AddPowersTo(powers);

            // The variance cancels at high SNR, and rounding could leave it below zero.
            for (var i = 0; i < sums.Length; i++)
                sums[i] += weight * (Math.Max(0, gamma[i] - gamma[i] * gamma[i] * s[i]) + gamma[i] * gamma[i] * powers[i] / q.Count);
        }
    }
}
