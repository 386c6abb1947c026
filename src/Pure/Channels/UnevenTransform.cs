namespace ThzRepro;

/// <summary>
/// <see cref="GridTransform"/> for an array that is not uniform. The elements with the same Y form a row. It sums along
/// each row first and then across the rows, so an array with few rows costs as little as a uniform one.
/// </summary>
internal sealed class UnevenTransform
{
    private readonly int elements;
    private readonly int[][] rows;

    // Each row's responses to the grid's cos_x, and then the responses of the rows themselves to its cos_y.
    private readonly ComplexMatrix[] alongRows;
    private readonly ComplexMatrix acrossRows;

    public UnevenTransform(AngularGrid grid, double relativeFrequency)
    {
        var fromOrigin = grid.Array.Positions;
        var positions = fromOrigin.Select(position => position.From(fromOrigin[0])).ToArray();
        elements = positions.Length;
        rows = [.. Enumerable.Range(0, elements).GroupBy(element => positions[element].Y).Select(row => row.ToArray())];

        Complex Response(double coordinate, int cell, int cells) =>
            PortableMath.CisPi(-2 * relativeFrequency * coordinate * grid.Cosine(cell, cells));

        ComplexMatrix AlongRow(int[] row) =>
            ComplexMatrix.Create(row.Length, grid.Columns, (i, cell) =>
                Response(positions[row[i]].X, cell, grid.Columns) / Math.Sqrt(elements)
            );

        alongRows = Array.ConvertAll(rows, AlongRow);
        acrossRows = ComplexMatrix.Create(rows.Length, grid.Rows, (row, cell) =>
            Response(positions[rows[row][0]].Y, cell, grid.Rows)
        );
    }

    private int CellsInRow => alongRows[0].Columns;

    /// <summary>Aᴴ X.</summary>
    public ComplexMatrix Analyse(ComplexMatrix x)
    {
        ComplexMatrix SumsAlong(int row)
        {
            var ofRow = ComplexMatrix.Create(rows[row].Length, x.Columns, (i, column) => x[rows[row][i], column]);
            return alongRows[row].AdjointTimes(ofRow);
        }

        var sums = ValueList.Build(rows.Length, SumsAlong);
        var conjugate = acrossRows.Conjugate();
        ComplexMatrix CellsOf(int column)
        {
            var byRow = ComplexMatrix.SideBySide([.. sums.Select(ofRow => ofRow.Column(column))]);
            return (byRow * conjugate).Reshape(CellsInRow * acrossRows.Columns, 1);
        }

        return ComplexMatrix.SideBySide(ValueList.Build(x.Columns, CellsOf));
    }

    /// <summary>A X.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix x)
    {
        var result = new Complex[elements, x.Columns];
        for (var column = 0; column < x.Columns; column++)
        {
            var cells = x.Column(column).Reshape(CellsInRow, acrossRows.Columns);
            var byRow = Product.Of(cells.View, acrossRows.View.Transpose);
            foreach (var (index, row) in rows.Index())
            {
                var values = alongRows[index] * byRow.Column(index);
                foreach (var (i, element) in row.Index())
                    result[element, column] = values[i];
            }
        }

        return ComplexMatrix.FromArray(result);
    }
}
