namespace ThzRepro;

/// <summary>
/// One end's factor of the sensing matrix: Wᴴ A_R or Fᴴ A_T. It has a row for each beam and a column for each cell.
/// </summary>
/// <remarks>
/// Each column is turned so that its phase refers to the middle of the array, and each row so that the beam's own phase
/// is gone. For conjugate-symmetric beams, whoever made them, the factor is then real. Real products take a quarter of
/// the work of complex ones.
/// </remarks>
internal sealed class SensingFactor
{
    public SensingFactor(ComplexMatrix beams, AngularGrid grid, double relativeFrequency)
    {
        Transform = new GridTransform(grid, relativeFrequency);
        var plain = Transform.Analyse(beams).Adjoint();

        Complex Centring(int cell) => grid.Array.Centring(grid.DirectionOf(cell), relativeFrequency);
        AtomPhases = ValueList.Build(grid.Count, Centring);
        var centred = plain.ScaleColumns(cell => AtomPhases[cell]);

        BeamPhases = ValueList.Build(beams.Columns, beam => PhaseThatMakesReal(centred, beam));
        Complex Turned(int beam, int cell) => centred[beam, cell] * BeamPhases[beam];
        Matrix = ComplexMatrix.Create(centred.Rows, centred.Columns, Turned).RealIfPossible();
        Adjoint = Matrix.Adjoint();
    }

    /// <summary>Multiplies by this end's dictionary, whose phases are not turned.</summary>
    public GridTransform Transform { get; }

    /// <summary>The factor, with its phases turned.</summary>
    public ComplexMatrix Matrix { get; }

    public ComplexMatrix Adjoint { get; }

    /// <summary>The number of magnitude 1 by which each row was multiplied.</summary>
    public IReadOnlyList<Complex> BeamPhases { get; }

    /// <summary>The number of magnitude 1 by which each column was multiplied.</summary>
    public IReadOnlyList<Complex> AtomPhases { get; }

    // If a row is e^(jθ) times a real one, its squares sum to a number of phase 2θ. The result is e^(−jθ).
    private static Complex PhaseThatMakesReal(ComplexMatrix matrix, int row)
    {
        var sumOfSquares = Complex.Zero;
        for (var column = 0; column < matrix.Columns; column++)
            sumOfSquares += matrix[row, column] * matrix[row, column];
        return PortableMath.CisPi(-PortableMath.ArgPi(sumOfSquares) / 2);
    }
}
