namespace ThzRepro;

/// <summary>
/// Fixed random draws, from which a <see cref="CellModel"/> simulates pilots. They are a part of the algorithm, like
/// the nodes of a quadrature, so they do not depend on the experiment's seed.
/// </summary>
internal sealed class Probe(int number)
{
    private readonly RandomKey key = RandomKey.FromSeed(0).Split("probe").At(number);

    public ComplexMatrix ForCells(CellSensing sensing) =>
        Draw("cells", sensing.Receive.Columns, sensing.Transmit.Columns);

    public ComplexMatrix ForNoise(CellSensing sensing) => Draw("noise", sensing.Receive.Rows, sensing.Transmit.Rows);

    // An entry's draw depends on its row and column alone, so it stays when the number of rays changes.
    private ComplexMatrix Draw(string name, int rows, int columns)
    {
        var keysOfColumns = ValueList.Build(columns, key.Split(name).At);
        return ComplexMatrix.Create(rows, columns, (row, column) => keysOfColumns[column].ComplexGaussian(row));
    }
}
