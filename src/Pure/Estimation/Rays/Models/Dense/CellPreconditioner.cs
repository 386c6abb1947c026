namespace ThzRepro;

/// <summary>
/// A cheap stand-in for R⁻¹, which lets conjugate gradients end in few steps. It inverts the strongest cells' part of
/// R exactly, by the matrix inversion lemma, since they make R ill-conditioned.
/// </summary>
internal sealed class CellPreconditioner
{
    private const int MostCells = 400;

    // A cell counts as having at least this share of the noise, so that we can divide by its power.
    private const double NegligibleShare = 1e-12;

    private readonly OuterProducts atoms;
    private readonly Cholesky system;

    public CellPreconditioner(CellModel model)
    {
        var sensing = model.Sensing;
        var byPower = Enumerable.Range(0, sensing.Cells).OrderByDescending(cell => model.Powers[cell]);
        var strong = byPower.Take(MostCells).ToArray();
        var columns = sensing.Receive.Columns;
        var receive = ComplexMatrix.SideBySide([.. strong.Select(cell => sensing.Receive.Column(cell % columns))]);
        var transmit = ComplexMatrix.SideBySide([.. strong.Select(cell => sensing.Transmit.Column(cell / columns))]);
        atoms = new(receive, transmit);

        // The weaker cells count as white noise, at the level of the strongest among them.
        var meanEnergy = sensing.Receive.Energy * sensing.Transmit.Energy / sensing.Cells;
        var level = model.NoiseVariance + meanEnergy * model.Powers[strong[^1]];

        var gram = atoms.Gram();
        double Ridge(int cell) => level / Math.Max(model.Powers[cell], NegligibleShare * level / meanEnergy);
        Complex Entry(int i, int j) => gram[i, j] + (i == j ? Ridge(strong[i]) : 0);
        system = Cholesky.Of(ComplexMatrix.Create(strong.Length, strong.Length, Entry).RealIfPossible());
    }

    /// <summary>v − Φ (Φᴴ Φ + level Γ⁻¹)⁻¹ Φᴴ v, for the strong cells' Φ and Γ.</summary>
    public ComplexMatrix Apply(ComplexMatrix vector)
    {
        var correlations = atoms.Correlate(vector);
        var gains = system.Solve(ComplexMatrix.Create(correlations.Length, 1, (cell, _) => correlations[cell]));
        return vector - atoms.Combine(cell => gains[cell]);
    }
}
