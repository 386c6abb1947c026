namespace ThzRepro;

/// <summary>
/// The E-step of Algorithm 2 at one subcarrier. It is a local workspace, which all iterations reuse.
/// </summary>
/// <remarks>
/// The paper prints R_b = (Φᴴ R_v⁻¹ Φ + Γ⁻¹)⁻¹ and μ_b = R_b Φᴴ R_v⁻¹ y. That inverts a matrix with a row for each of
/// the G_R G_T atoms, and it divides by γ_i, which tends to zero. The form here gives the same values, and inverts a
/// matrix with a row for each of the M_R M_T measurements. It follows from five facts, A to E.
/// <list type="bullet">
/// <item>A. The noise is white, so R_v = σ² I. The pilots then have the covariance R_y = Φ Γ Φᴴ + σ² I.</item>
/// <item>
/// B. The matrix inversion lemma gives R_b = Γ − Γ Φᴴ R_y⁻¹ Φ Γ. To check it, multiply by Φᴴ Φ/σ² + Γ⁻¹ and put
/// R_y − σ² I in place of Φ Γ Φᴴ: all terms cancel but I.
/// </item>
/// <item>
/// C. The same substitution gives R_b Φᴴ = Γ Φᴴ − Γ Φᴴ R_y⁻¹ (R_y − σ² I) = σ² Γ Φᴴ R_y⁻¹. So μ_b = Γ Φᴴ R_y⁻¹ y.
/// </item>
/// <item>D. Γ is diagonal. With the correlations q = Φᴴ R_y⁻¹ y, C says that μ_b(i) = γ_i q_i.</item>
/// <item>
/// E. The M-step needs only the diagonal of R_b. With the sensitivities s = diag(Φᴴ R_y⁻¹ Φ), B says that
/// R_b(i, i) = γ_i − γ_i² s_i.
/// </item>
/// </list>
/// <see cref="KroneckerCovariance"/> finds R_y and s without forming Φ. All pilot blocks share R_y and s, and each has
/// its own q. The test The_fast_form_equals_the_printed_one compares the result with the printed formulas.
/// </remarks>
internal sealed class SubcarrierPosterior
{
    private readonly double noiseVariance;
    private readonly KroneckerCovariance covariance;
    private readonly KroneckerProduct sensingProduct;

    // These are y and R_y⁻¹ y, with a column for each block.
    private readonly ComplexMatrix pilots;
    private readonly MatrixView solvedPilots;

    // These are q of each block, and γ, as of the last update.
    private readonly IReadOnlyList<ComplexMatrix> correlations;
    private double[] gamma = [];

    public SubcarrierPosterior(Observation white, int subcarrier, double noiseVariance)
    {
        this.noiseVariance = noiseVariance;
        Sensing = new(white, subcarrier);
        covariance = new(Sensing.Receive, Sensing.Transmit);
        sensingProduct = new(Sensing.Receive, Sensing.Transmit);

        var blocks = ValueList.Build(white.Blocks, block => white.Slices[block * white.Subcarriers + subcarrier]);
        pilots = ComplexMatrix.SideBySide([.. blocks.Select(block => Sensing.Align(block).Reshape(block.Size, 1))]);
        solvedPilots = MatrixView.Zeros(pilots.Rows, pilots.Columns, complex: true);

        var receiveCells = Sensing.Receive.Columns;
        var transmitCells = Sensing.Transmit.Columns;
        correlations = ValueList.Build(blocks.Count, _ => ComplexMatrix.Buffer(receiveCells, transmitCells));
    }

    public KroneckerSensing Sensing { get; }

    /// <summary>R_b(i, i) of each atom i.</summary>
    public double[] Variances { get; private set; } = [];

    /// <summary>ln f(y; Γ), if the last update was asked for it.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>Finds the posterior for the prior variances γ. It overwrites the workspace.</summary>
    public void Update(double[] priorVariances, Cholesky workspace, bool withLikelihood)
    {
        gamma = priorVariances;

        // Fact A: the workspace gets the Cholesky factor of R_y = Φ Γ Φᴴ + σ² I.
        covariance.Factor(workspace, gamma, noiseVariance);

        // Facts C and D: q = Φᴴ R_y⁻¹ y for each block.
        workspace.Solve(pilots.View, solvedPilots);
        for (var block = 0; block < correlations.Count; block++)
            sensingProduct.ApplyAdjoint(solvedPilots.ColumnRange(block, 1), correlations[block].View);

        // The determinant must be read before the inverse overwrites the factor.
        if (withLikelihood)
            LogLikelihood = LogLikelihoodFor(workspace.LogDeterminant);

        // Facts B and E: s = diag(Φᴴ R_y⁻¹ Φ) gives the diagonal of R_b.
        workspace.Invert();
        Variances = IntoVariances(covariance.Sensitivities(workspace));
    }

    /// <summary>
    /// μ_b of one block: μ_b(i) = γ_i q_i. <see cref="Sensing"/> may have turned each atom's phase to make Φ real, and
    /// it turns them back when it makes Ĥ.
    /// </summary>
    public ComplexMatrix Mean(int block)
    {
        var q = correlations[block];
        return ComplexMatrix.Create(gamma.Length, 1, (i, _) => gamma[i] * q[i]);
    }

    /// <summary>|μ_b(i)|² = γ_i² |q_i|² of each atom i, averaged over the blocks.</summary>
    public double[] SquaredMeans()
    {
        var powers = new double[gamma.Length];
        foreach (var q in correlations)
            q.AddPowersTo(powers);

        var blocks = correlations.Count;
        for (var i = 0; i < powers.Length; i++)
            powers[i] = gamma[i] * gamma[i] * powers[i] / blocks;
        return powers;
    }

    // This overwrites each s_i with γ_i − γ_i² s_i. The terms cancel at high SNR, and rounding could go below zero.
    private double[] IntoVariances(double[] sensitivities)
    {
        for (var i = 0; i < sensitivities.Length; i++)
            sensitivities[i] = Math.Max(0, gamma[i] - gamma[i] * gamma[i] * sensitivities[i]);
        return sensitivities;
    }

    // Each block adds −M ln π − ln det R_y − yᴴ R_y⁻¹ y, where M is the number of measurements.
    private double LogLikelihoodFor(double logDeterminant)
    {
        var normaliser = pilots.Rows * PortableMath.Log(Math.PI) + logDeterminant;
        var stackedPilots = pilots.View.Reshape(pilots.Size, 1);
        var stackedSolutions = solvedPilots.Reshape(pilots.Size, 1);
        var quadraticForm = Product.Of(stackedPilots.Adjoint, stackedSolutions)[0].Real;
        return -pilots.Columns * normaliser - quadraticForm;
    }
}
