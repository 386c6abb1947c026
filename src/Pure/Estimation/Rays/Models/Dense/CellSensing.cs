namespace ThzRepro;

/// <summary>
/// The sensing matrix Φ = B* ⊗ C of a dense part and of rays, at one subcarrier. The rays' responses are further
/// columns of C and B. A cell is a pair of columns, so one Kronecker product holds the grid, the rays and the rays'
/// derivatives. The other new cells, such as one ray's arrival with another's departure, get no power.
/// </summary>
internal sealed class CellSensing
{
    private readonly CellEnd receive;
    private readonly CellEnd transmit;
    private readonly int[] cellOfTerm;

    public CellSensing(CellEnd receive, CellEnd transmit, IReadOnlyList<RayPath> paths)
    {
        this.receive = receive;
        this.transmit = transmit;
        (Receive, var receiveColumns) = receive.WithRays(paths);
        (Transmit, var transmitColumns) = transmit.WithRays(paths);
        cellOfTerm = [.. receiveColumns.Zip(transmitColumns, (r, t) => r + t * Receive.Columns)];
    }

    /// <summary>C, with a row for each receive beam.</summary>
    public ComplexMatrix Receive { get; }

    /// <summary>B, with a row for each transmit beam.</summary>
    public ComplexMatrix Transmit { get; }

    public int Cells => Receive.Columns * Transmit.Columns;

    public int Measurements => Receive.Rows * Transmit.Rows;

    /// <summary>The cell of a term of <see cref="RayAtoms"/>. Term l is ray l itself.</summary>
    public int CellOf(int term) => cellOfTerm[term];

    /// <summary>A power for every cell, from those of the grid and of the rays.</summary>
    public double[] AllPowers(double[] ofGrid, double[] ofRays)
    {
        var powers = new double[Cells];
        for (var column = 0; column < transmit.GridCells; column++)
            Array.Copy(ofGrid, column * receive.GridCells, powers, column * Receive.Columns, receive.GridCells);
        for (var ray = 0; ray < ofRays.Length; ray++)
            powers[CellOf(ray)] = ofRays[ray];
        return powers;
    }

    /// <summary>Adds the grid's part of a value for every cell to a map of the grid.</summary>
    public void AddGridPart(double[] ofAllCells, double[] map)
    {
        for (var column = 0; column < transmit.GridCells; column++)
        {
            for (var row = 0; row < receive.GridCells; row++)
                map[row + column * receive.GridCells] += ofAllCells[row + column * Receive.Columns];
        }
    }

    /// <summary>Φ x, in the shape of Y.</summary>
    public ComplexMatrix Apply(ComplexMatrix coefficients) => (Receive * coefficients).TimesAdjoint(Transmit);

    /// <summary>Φᴴ y, with a row for each column of C and a column for each column of B.</summary>
    public ComplexMatrix Correlate(ComplexMatrix pilots) => Receive.AdjointTimes(pilots * Transmit);

    /// <summary>Y with its phases turned as those of the beams are.</summary>
    public ComplexMatrix Align(ComplexMatrix pilots) =>
        ComplexMatrix.Create(pilots.Rows, pilots.Columns, (row, column) =>
            pilots[row, column] * receive.BeamPhases[row] * transmit.BeamPhases[column].Conjugate()
        );

    /// <summary>The channel that the grid's coefficients make, without the rays.</summary>
    public ComplexMatrix DenseChannel(ComplexMatrix coefficients)
    {
        var ofGrid = coefficients.View.Block(0, 0, receive.GridCells, transmit.GridCells).ToMatrix();
        var halfway = receive.Synthesise(ofGrid);
        return transmit.Synthesise(halfway.Adjoint()).Adjoint();
    }
}
