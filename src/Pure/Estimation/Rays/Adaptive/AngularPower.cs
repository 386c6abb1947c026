namespace ThzRepro;

/// <summary>The mean power that a channel's dense part has for each pair of directions on a grid.</summary>
public sealed record AngularPower
{
    private readonly IReadOnlyList<double> powers;

    private AngularPower(AngularGrid arrivals, AngularGrid departures, IReadOnlyList<double> powers)
    {
        ReceiveGrid = arrivals;
        TransmitGrid = departures;
        this.powers = powers;
    }

    /// <summary>The directions at the receiver. There are two cells to a beamwidth.</summary>
    public AngularGrid ReceiveGrid { get; }

    /// <summary>The directions at the transmitter.</summary>
    public AngularGrid TransmitGrid { get; }

    /// <summary>The sum over all cells, which is the dense part's mean ‖H‖² in one slice.</summary>
    public double Total => powers.Sum();

    /// <summary>The power of a pair of cells, counted from 0, in the unit of a ray's |gain|².</summary>
    /// <exception cref="BadInputException">A grid has no such cell.</exception>
    public double At(int arrival, int departure)
    {
        Require.Between(arrival, 0, ReceiveGrid.Count - 1, nameof(arrival));
        Require.Between(departure, 0, TransmitGrid.Count - 1, nameof(departure));
        return powers[arrival + departure * ReceiveGrid.Count];
    }

    /// <summary>The power of a map in which the arrival runs fastest.</summary>
    internal static AngularPower Of(AngularGrid arrivals, AngularGrid departures, IEnumerable<double> map) =>
        new(arrivals, departures, map.ToValueList());

    /// <summary>No power at all, on the grids that a dense part would have.</summary>
    internal static AngularPower None(RayProblem problem)
    {
        var (arrivals, departures) = CellGrid.GridsOf(problem);
        return Of(arrivals, departures, new double[arrivals.Count * departures.Count]);
    }
}
