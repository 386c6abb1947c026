namespace ThzRepro;

/// <summary>
/// Finds x = G Φᴴ (Φ G Φᴴ + σ² I)⁻¹ y for the weights G = diag(g). It is the local workspace of <see cref="Focuss"/>.
/// </summary>
/// <remarks>
/// That formula solves a system with a row for each measurement. By the matrix inversion lemma, the same x is
/// (Φᴴ Φ + σ² G⁻¹)⁻¹ Φᴴ y, where Φ keeps only the atoms whose weight is above zero. This system has a row for each
/// such atom, so it is the smaller one once most atoms are dropped.
/// </remarks>
internal sealed class MinimumNormSolver
{
    // The system over the atoms is used when there are at most this many of them for each measurement.
    private const double MostAtomsPerMeasurement = 0.7;

    private readonly KroneckerSensing sensing;
    private readonly ComplexMatrix pilots;
    private readonly double noiseVariance;
    private readonly KroneckerCovariance covariance;

    // These are Φᴴ Φ and Φᴴ y.
    private readonly Func<int, int, Complex> gram;
    private readonly ComplexMatrix pilotCorrelations;

    // Either system is factored in this workspace. The one over the atoms is written to it a column at a time.
    private readonly Cholesky system;
    private readonly MatrixView column;

    public MinimumNormSolver(KroneckerSensing sensing, ComplexMatrix y, double noiseVariance)
    {
        this.sensing = sensing;
        this.noiseVariance = noiseVariance;
        pilots = y.Reshape(sensing.Measurements, 1);
        covariance = new KroneckerCovariance(sensing.Receive, sensing.Transmit);
        gram = sensing.Gram();
        pilotCorrelations = sensing.Correlate(pilots);
        system = new Cholesky(sensing.Measurements, sensing.IsComplex);
        column = MatrixView.Zeros(sensing.Measurements, 1, sensing.IsComplex);
    }

    /// <summary>x as a column, with an entry for every atom.</summary>
    public ComplexMatrix Solve(double[] weights)
    {
        var active = Enumerable.Range(0, weights.Length).Where(atom => weights[atom] > 0).ToArray();
        var hasManyAtoms = active.Length > MostAtomsPerMeasurement * sensing.Measurements;
        var solution = hasManyAtoms ? SolveOverMeasurements(weights, active) : SolveOverAtoms(weights, active);

        var x = ComplexMatrix.Buffer(sensing.Atoms, 1);
        var entries = x.View;
        for (var i = 0; i < active.Length; i++)
            entries[active[i], 0] = solution[i];
        return x;
    }

    // x = G Φᴴ (Φ G Φᴴ + σ² I)⁻¹ y, at the active atoms.
    private ComplexMatrix SolveOverMeasurements(double[] weights, int[] active)
    {
        system.Size = sensing.Measurements;
        covariance.Factor(system, weights, noiseVariance);
        var correlations = sensing.Correlate(system.Solve(pilots));
        return ComplexMatrix.Create(active.Length, 1, (i, _) => weights[active[i]] * correlations[active[i]]);
    }

    // x = (Φᴴ Φ + σ² G⁻¹)⁻¹ Φᴴ y. The factorisation reads only the lower triangle.
    private ComplexMatrix SolveOverAtoms(double[] weights, int[] active)
    {
        system.Size = active.Length;
        for (var j = 0; j < active.Length; j++)
        {
            for (var i = j; i < active.Length; i++)
            {
                var ridge = i == j ? noiseVariance / weights[active[i]] : 0;
                column[i, 0] = gram(active[i], active[j]) + ridge;
            }

            system.Write(j, j, column.Block(j, 0, active.Length - j, 1));
        }

        system.Factor(0);
        var rightSide = ComplexMatrix.Create(active.Length, 1, (i, _) => pilotCorrelations[active[i]]);
        return system.Solve(rightSide);
    }
}
