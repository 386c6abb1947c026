namespace ThzRepro;

/// <summary>What stays fixed at one subcarrier while a dense part is learned.</summary>
internal sealed class DenseSubcarrier
{
    private readonly CellEnd receive;
    private readonly CellEnd transmit;

    /// <param name="start">The pilots, and the rays that may lie beside the dense part.</param>
    /// <param name="subcarrier">The subcarrier's number.</param>
    /// <param name="exact">The exact solver that all subcarriers share, if it suits the link.</param>
    public DenseSubcarrier(RayFit start, int subcarrier, ExactSolver exact)
    {
        var problem = start.Problem;
        var grids = DensePower.GridsOf(problem);
        receive = new CellEnd(problem, LinkEnd.Receiver, grids.Receive, subcarrier);
        transmit = new CellEnd(problem, LinkEnd.Transmitter, grids.Transmit, subcarrier);

        var sensing = SensingOf(start.Paths);
        Pilots = ValueList.Build(problem.Blocks, block =>
            sensing.Align(start.Data[block * problem.Subcarriers + subcarrier])
        );
        Solver = ExactSolver.Suits(sensing) ? exact : new ProbedSolver();
    }

    /// <summary>Y of each block, with its phases turned as those of the beams are.</summary>
    public IReadOnlyList<ComplexMatrix> Pilots { get; }

    public ICellSolver Solver { get; }

    /// <summary>‖φ‖² of a cell's atom, on average over the grid.</summary>
    public double MeanEnergy => receive.MeanEnergy * transmit.MeanEnergy;

    public CellSensing SensingOf(IReadOnlyList<RayPath> paths) => new(receive, transmit, paths);
}
