namespace ThzRepro;

/// <summary>Solves with the covariance R of one subcarrier's pilots.</summary>
internal interface ICellSolver
{
    /// <summary>R⁻¹ y for each of the pilots. The result is as exact as an estimate needs.</summary>
    IReadOnlyList<ComplexMatrix> Solve(CellModel model, IReadOnlyList<ComplexMatrix> pilots);

    /// <summary>R⁻¹ y for each of the pilots, and s = diag(Φᴴ R⁻¹ Φ). Both are good enough to learn from.</summary>
    CellStatistics Analyse(CellModel model, IReadOnlyList<ComplexMatrix> pilots);
}

/// <summary>What one round of learning needs to know.</summary>
/// <param name="Solved">R⁻¹ y for each block.</param>
/// <param name="Sensitivities">s of each cell, which is the mean of |Φᴴ R⁻¹ y|² if the model is true.</param>
/// <param name="InverseTrace">Tr R⁻¹, which is the mean of ‖R⁻¹ y‖² if the model is true.</param>
internal sealed record CellStatistics(IReadOnlyList<ComplexMatrix> Solved, double[] Sensitivities, double InverseTrace);
