namespace ThzRepro;

/// <summary>One end of <see cref="CellSensing"/> at one subcarrier. It has a column for each cell of a grid.</summary>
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
        Energies = Matrix.ColumnEnergies();
    }

    /// <summary>The cells' responses behind the beams. It is real for conjugate-symmetric beams.</summary>
    public ComplexMatrix Matrix => grid.Matrix;

    public ComplexMatrix Adjoint => grid.Adjoint;

    /// <summary>The energy with which the beams sound each cell.</summary>
    public double[] Energies { get; }

    /// <summary>The factor by which each beam's pilots must be turned.</summary>
    public IReadOnlyList<Complex> BeamPhases => grid.BeamPhases;

    /// <summary>The responses of some rays behind the beams.</summary>
    public ComplexMatrix Responses(IReadOnlyList<RayPath> paths) =>
        new EndResponses(geometry, end, paths, relativeFrequency, beamsAdjoint).Responses.RealIfPossible();

    /// <summary>The cells and then the rays' columns, and this end's column for each term of the rays.</summary>
    public (ComplexMatrix Factor, int[] ColumnOfTerm) WithRays(IReadOnlyList<RayPath> paths)
    {
        var rays = new EndResponses(geometry, end, paths, relativeFrequency, beamsAdjoint);
        var factor = ComplexMatrix.SideBySide([Matrix, rays.Matrix.RealIfPossible()]).RealIfPossible();
        return (factor, Array.ConvertAll(rays.ColumnOfTerm, column => Matrix.Columns + column));
    }

    /// <summary>Turns each row's coefficient of a cell into that cell's response at the antennas.</summary>
    public ComplexMatrix Synthesise(ComplexMatrix byCell)
    {
        var turned = ComplexMatrix.Create(byCell.Rows, byCell.Columns, (cell, k) =>
            grid.AtomPhases[cell] * byCell[cell, k]
        );
        return grid.Transform.Synthesise(turned);
    }
}
