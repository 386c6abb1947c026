namespace ThzRepro;

/// <summary>Multiplies by a grid's dictionary A one axis at a time, so that a planar dictionary is never formed.</summary>
internal sealed class GridTransform
{
    // Below this many elements, one product with the whole dictionary is quicker than many tiny ones.
    private const int FewElements = 32;

    private readonly ComplexMatrix across, acrossAdjoint, up;

    public GridTransform(AngularGrid grid, double relativeFrequency)
    {
        (across, up) = grid.Array.Rows > 1 && grid.Array.Count < FewElements
            ? (grid.Dictionary(relativeFrequency), ComplexMatrix.Identity(1))
            : (Axis(grid, grid.Array.Columns, grid.Columns, relativeFrequency), Axis(grid, grid.Array.Rows, grid.Rows, relativeFrequency));
        acrossAdjoint = across.Adjoint();
    }

    /// <summary>Aᴴ X: from elements to cells.</summary>
    public ComplexMatrix Analyse(ComplexMatrix x) => Apply(acrossAdjoint.View, up.View.Adjoint, x);

    /// <summary>A X: from cells to elements.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix x) => Apply(across.View, up.View, x);

    /// <summary>A_Rᴴ H A_T, where this is the receiver's transform.</summary>
    public ComplexMatrix Analyse(ComplexMatrix channel, GridTransform transmitter) => Analyse(transmitter.Analyse(channel.Adjoint()).Adjoint());

    /// <summary>A_R H_b A_Tᴴ, where this is the receiver's transform.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix beamspace, GridTransform transmitter) => Synthesise(transmitter.Synthesise(beamspace.Adjoint()).Adjoint());

    private static ComplexMatrix Axis(AngularGrid grid, int elements, int cells, double relativeFrequency) =>
        grid.Array.AxisResponses(elements, [.. Enumerable.Range(0, cells).Select(cell => grid.Cosine(cell, cells))], relativeFrequency);

    // (second ⊗ first) x, column by column.
    private static ComplexMatrix Apply(MatrixView first, MatrixView second, ComplexMatrix x)
    {
        var half = Product.Of(first, x.View.Reshape(first.Columns, second.Columns * x.Columns));
        if (second is { Rows: 1, Columns: 1 })
            return half;
        var whole = MatrixView.Zeros(first.Rows, second.Rows * x.Columns, complex: true);
        for (var column = 0; column < x.Columns; column++)
            Product.Set(whole.ColumnRange(column * second.Rows, second.Rows), half.View.ColumnRange(column * second.Columns, second.Columns), second.Transpose);
        return new(first.Rows * second.Rows, x.Columns, whole.Re, whole.Im);
    }
}
