using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>Forms and factors R of one subcarrier, as Bayesian learning does. It is a local workspace.</summary>
/// <remarks>
/// The rays' responses are further columns of C and B, so that one Kronecker product holds the cells, the rays and the
/// rays' derivatives. Its other columns, such as one ray's arrival with another's departure, get no power.
/// </remarks>
internal sealed class ExactSolver
{
    private Cholesky? workspace;
    private bool isComplex;

    public static bool Suits(CellSensing sensing)
    {
        static double PairProducts(CellEnd end) => (double)end.Matrix.Rows * end.Matrix.Size;
        var pairProducts = Math.Max(PairProducts(sensing.Ends[0].Receive), PairProducts(sensing.Ends[0].Transmit));
        return sensing.Ends.Count == 1
            && sensing.Measurements <= MostPilotsFactored
            && pairProducts <= MostPairProducts;
    }

    /// <summary>The solution. Without <paramref name="isForLearning"/>, it has only rough sensitivities.</summary>
    public CellSolution Solve(CellModel model, IReadOnlyList<ComplexMatrix> pilots, bool isForLearning)
    {
        var sensing = model.Sensing;
        var (receive, receiveColumns) = sensing.Ends[0].Receive.WithRays(sensing.Paths);
        var (transmit, transmitColumns) = sensing.Ends[0].Transmit.WithRays(sensing.Paths);
        var columnOfTerm = receiveColumns.Zip(transmitColumns, (r, t) => r + t * receive.Columns).ToArray();
        var arrivals = sensing.Cells.Receive.Count;
        var ofCells = Enumerable
            .Range(0, sensing.Cells.Count)
            .Select(cell => cell % arrivals + cell / arrivals * receive.Columns);
        int[] columnOfUnknown = [.. ofCells, .. columnOfTerm[..sensing.Paths.Count]];

        var powers = new double[receive.Columns * transmit.Columns];
        foreach (var (unknown, column) in columnOfUnknown.Index())
            powers[column] = model.Powers[unknown];

        var factor = WorkspaceFor(sensing.Measurements, (receive.Im ?? transmit.Im) is not null);
        var covariance = new KroneckerCovariance(receive, transmit);
        covariance.Factor(factor, powers, model.NoiseVariance);
        var solved = pilots.Select(factor.Solve).ToList();
        var logDeterminant = factor.LogDeterminant;

        var ofAll = solved.ConvertAll(block =>
            receive.AdjointTimes(block.Reshape(receive.Rows, transmit.Rows) * transmit)
        );
        var correlations = ofAll.ConvertAll(all =>
            ComplexMatrix.Create(columnOfUnknown.Length, 1, (unknown, _) => all[columnOfUnknown[unknown]])
        );
        var means = correlations.ConvertAll(block => block.ScaleEntries(model.Powers));
        var residualEnergies = solved.ConvertAll(block => (model.NoiseVariance * block).Energy);
        if (!isForLearning)
            return new(model, means, correlations, model.RoughSensitivities(), residualEnergies)
            {
                LogDeterminant = logDeterminant,
            };

        factor.Invert();
        var sensitivities = covariance.Sensitivities(factor);
        (Complex, double) OfDerivative(int axis, int block, int ray)
        {
            var column = columnOfTerm[(1 + axis) * sensing.Paths.Count + ray];
            return (ofAll[block][column], sensitivities[column]);
        }

        var ofUnknowns = Array.ConvertAll(columnOfUnknown, column => sensitivities[column]);
        return new(model, means, correlations, ofUnknowns, residualEnergies) { OfDerivative = OfDerivative };
    }

    private Cholesky WorkspaceFor(int size, bool needsComplex)
    {
        if (workspace is null || needsComplex != isComplex)
            workspace = new Cholesky(size, needsComplex);
        isComplex = needsComplex;
        return workspace;
    }
}
