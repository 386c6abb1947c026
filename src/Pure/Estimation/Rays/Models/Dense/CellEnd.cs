namespace ThzRepro;

/// <summary>
/// One end of <see cref="CellSensing"/> at one subcarrier. It has a column for each cell of the dense part's grid, and
/// then those of <see cref="EndResponses"/> for the rays.
/// </summary>
internal sealed class CellEnd
{
    private readonly RayGeometry geometry;
    private readonly LinkEnd end;
    private readonly double relativeFrequency;
    private readonly SensingFactor grid;

    // This is Wᴴ or Fᴴ, with each beam's phase turned as in the grid's factor.
    private readonly ComplexMatrix beamsAdjoint;

    public CellEnd(RayProblem problem, LinkEnd end, AngularGrid cells, int subcarrier)
    {
        this.end = end;
        geometry = problem.Geometry;
        relativeFrequency = problem.RelativeFrequencies[subcarrier];
        var beams = end.IsReceiver ? problem.CombinerOf(subcarrier) : problem.PrecoderOf(subcarrier);
        grid = new SensingFactor(beams, cells, relativeFrequency);
        beamsAdjoint = beams.ScaleColumns(beam => grid.BeamPhases[beam].Conjugate()).Adjoint();
    }

    public int GridCells => grid.Matrix.Columns;

    /// <summary>The energy with which the beams sound a cell, on average.</summary>
    public double MeanEnergy => grid.Matrix.Energy / GridCells;

    /// <summary>The factor by which each beam's pilots must be turned.</summary>
    public IReadOnlyList<Complex> BeamPhases => grid.BeamPhases;

    /// <summary>The columns behind the beams, and this end's column for each term of <see cref="RayAtoms"/>.</summary>
    public (ComplexMatrix Factor, int[] ColumnOfTerm) WithRays(IReadOnlyList<RayPath> paths)
    {
        var rays = new EndResponses(geometry, end, paths, relativeFrequency, beamsAdjoint);
        var factor = ComplexMatrix.SideBySide([grid.Matrix, rays.Matrix.RealIfPossible()]).RealIfPossible();
        return (factor, Array.ConvertAll(rays.ColumnOfTerm, column => GridCells + column));
    }

    /// <summary>Turns each row's coefficient of a grid cell into that cell's response at the antennas.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix byCell)
    {
        var turned = ComplexMatrix.Create(GridCells, byCell.Columns, (cell, k) =>
            grid.AtomPhases[cell] * byCell[cell, k]
        );
        return grid.Transform.Synthesise(turned);
    }
}
