namespace ThzRepro;

/// <summary>Forms and factors R, as Bayesian learning does. All subcarriers take turns with one workspace.</summary>
internal sealed class ExactSolver : ICellSolver
{
    // Beyond this many measurements, or products of two beams at an end, the probed solver is the faster one.
    private const int MostMeasurements = 1200;
    private const double MostPairProducts = 1 << 22;

    private Cholesky? workspace;
    private (int Size, bool IsComplex) workspaceKind;

    public static bool Suits(CellSensing sensing)
    {
        double PairProducts(ComplexMatrix factor) => (double)factor.Rows * factor.Size;
        var pairProducts = Math.Max(PairProducts(sensing.Receive), PairProducts(sensing.Transmit));
        return sensing.Measurements <= MostMeasurements && pairProducts <= MostPairProducts;
    }

    public IReadOnlyList<ComplexMatrix> Solve(CellModel model, IReadOnlyList<ComplexMatrix> pilots) =>
        SolveEach(Factor(model).Factor, pilots);

    public CellStatistics Analyse(CellModel model, IReadOnlyList<ComplexMatrix> pilots)
    {
        var (covariance, factor) = Factor(model);
        var solved = SolveEach(factor, pilots);
        factor.Invert();
        var sensitivities = covariance.Sensitivities(factor);

        // The trace of R⁻¹ R is the number of measurements, and it is also Σ γ s + σ² Tr R⁻¹.
        var takenByCells = model.Powers.Zip(sensitivities, (power, sensitivity) => power * sensitivity).Sum();
        var leftToNoise = Math.Max(model.Sensing.Measurements - takenByCells, 1e-6);
        return new(solved, sensitivities, leftToNoise / model.NoiseVariance);
    }

    private static IReadOnlyList<ComplexMatrix> SolveEach(Cholesky factor, IReadOnlyList<ComplexMatrix> pilots)
    {
        var columns = ComplexMatrix.SideBySide([.. pilots.Select(block => block.Reshape(block.Size, 1))]);
        var solved = factor.Solve(columns);
        return ValueList.Build(pilots.Count, block => solved.Column(block).Reshape(pilots[0].Rows, pilots[0].Columns));
    }

    private (KroneckerCovariance Covariance, Cholesky Factor) Factor(CellModel model)
    {
        var sensing = model.Sensing;
        var kind = (Size: sensing.Measurements, IsComplex: (sensing.Receive.Im ?? sensing.Transmit.Im) is not null);
        if (workspace is null || kind != workspaceKind)
            workspace = new Cholesky(kind.Size, kind.IsComplex);
        workspaceKind = kind;

        var covariance = new KroneckerCovariance(sensing.Receive, sensing.Transmit);
        covariance.Factor(workspace, model.Powers, model.NoiseVariance);
        return (covariance, workspace);
    }
}
