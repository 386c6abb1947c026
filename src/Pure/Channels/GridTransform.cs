namespace ThzRepro;

/// <summary>
/// Multiplies by a grid's dictionary A or by its adjoint. A plane's dictionary is the Kronecker product of those of its
/// two axes, so this takes one axis at a time and never forms it.
/// </summary>
internal sealed class GridTransform
{
    // Below this many elements, one product with the whole dictionary is quicker than many tiny ones.
    private const int FewElements = 32;

    private readonly ComplexMatrix alongRow;
    private readonly ComplexMatrix alongRowAdjoint;
    private readonly ComplexMatrix acrossRows;

    // For an array that is not uniform, this does all the work.
    private readonly UnevenTransform? uneven;

    public GridTransform(AngularGrid grid, double relativeFrequency)
    {
        if (!grid.Array.IsUniform)
        {
            uneven = new(grid, relativeFrequency);
            alongRow = acrossRows = ComplexMatrix.Identity(1);
        }
        else if (grid.Array.Rows > 1 && grid.Array.Count < FewElements)
        {
            alongRow = grid.Dictionary(relativeFrequency);
            acrossRows = ComplexMatrix.Identity(1);
        }
        else
        {
            alongRow = AxisDictionary(grid, grid.Array.Columns, grid.Columns, relativeFrequency);
            acrossRows = AxisDictionary(grid, grid.Array.Rows, grid.Rows, relativeFrequency);
        }

        alongRowAdjoint = alongRow.Adjoint();
    }

    /// <summary>Aᴴ X, which goes from elements to cells.</summary>
    public ComplexMatrix Analyse(ComplexMatrix x) =>
        uneven?.Analyse(x) ?? ApplyToEachAxis(alongRowAdjoint.View, acrossRows.View.Adjoint, x);

    /// <summary>A X, which goes from cells to elements.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix x) =>
        uneven?.Synthesise(x) ?? ApplyToEachAxis(alongRow.View, acrossRows.View, x);

    /// <summary>A_Rᴴ H A_T, where this is the receiver's transform.</summary>
    public ComplexMatrix Analyse(ComplexMatrix channel, GridTransform transmitter)
    {
        var timesTransmitDictionary = transmitter.Analyse(channel.Adjoint()).Adjoint();
        return Analyse(timesTransmitDictionary);
    }

    /// <summary>A_R H_b A_Tᴴ, where this is the receiver's transform.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix beamspace, GridTransform transmitter)
    {
        var timesTransmitAdjoint = transmitter.Synthesise(beamspace.Adjoint()).Adjoint();
        return Synthesise(timesTransmitAdjoint);
    }

    private static ComplexMatrix AxisDictionary(AngularGrid grid, int elements, int cells, double relativeFrequency)
    {
        var cosines = Enumerable.Range(0, cells).Select(cell => grid.Cosine(cell, cells));
        return grid.Array.AxisResponses(elements, [.. cosines], relativeFrequency);
    }

    // (second ⊗ first) X. Each column of X is folded into a matrix M, which then becomes first · M · secondᵀ.
    private static ComplexMatrix ApplyToEachAxis(MatrixView first, MatrixView second, ComplexMatrix x)
    {
        var folded = x.View.Reshape(first.Columns, second.Columns * x.Columns);
        var afterFirst = Product.Of(first, folded);
        if (second is { Rows: 1, Columns: 1 })
            return afterFirst;

        var result = MatrixView.Zeros(first.Rows, second.Rows * x.Columns, complex: true);
        for (var column = 0; column < x.Columns; column++)
        {
            var source = afterFirst.View.ColumnRange(column * second.Columns, second.Columns);
            var target = result.ColumnRange(column * second.Rows, second.Rows);
            Product.Set(target, source, second.Transpose);
        }

        return new(first.Rows * second.Rows, x.Columns, result.Re, result.Im);
    }
}
