using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Correlates the pilots with the atom φ of a ray, for every pair of directions on a fine grid. A cell of the scan is
/// one such pair, and a map has a number for each cell. The receive direction runs fastest.
/// </summary>
internal sealed class RayScan
{
    private readonly RayProblem problem;
    private readonly AngularGrid receiveGrid;
    private readonly AngularGrid transmitGrid;
    private readonly IReadOnlyList<(ScanEnd Receive, ScanEnd Transmit)> endsBySubcarrier;

    public RayScan(RayProblem problem)
    {
        this.problem = problem;
        var geometry = problem.Geometry;
        static long FilledCount(AntennaArray array) => (long)array.Filled.Rows * array.Filled.Columns;
        var antennaPairs = FilledCount(geometry.Receiver) * FilledCount(geometry.Transmitter);
        var isLarge = geometry.CosineAxes.Count > 2 || antennaPairs > MostAntennaPairsForFineScan;
        Oversampling = isLarge ? CoarseOversampling : FineOversampling;

        receiveGrid = problem.GridFor(geometry.Receiver, Oversampling);
        transmitGrid = problem.GridFor(geometry.Transmitter, Oversampling);
        Shape = new([receiveGrid.Columns, receiveGrid.Rows, transmitGrid.Columns, transmitGrid.Rows]);
        endsBySubcarrier = [.. Ends(receiveGrid, problem.CombinerOf).Zip(Ends(transmitGrid, problem.PrecoderOf))];
        Lobes = new(geometry);
    }

    public GratingLobes Lobes { get; }

    /// <summary>Whether it knows how strongly the beams sound each cell. A huge scan takes the mean.</summary>
    public bool KnowsBlindSpots => !EndsOf(slice: 0).Receive.TakesMean && !EndsOf(slice: 0).Transmit.TakesMean;

    /// <summary>The number of cells to a beamwidth, along each axis.</summary>
    public int Oversampling { get; }

    /// <summary>The shape of this scan's maps.</summary>
    public MapShape Shape { get; }

    /// <summary>One end of the scan, at the subcarrier of a slice.</summary>
    public ScanEnd EndOf(LinkEnd end, int slice) => end.IsReceiver ? EndsOf(slice).Receive : EndsOf(slice).Transmit;

    /// <summary>The cell that is nearest to a path.</summary>
    public int CellOf(RayPath path)
    {
        var receiveCell = receiveGrid.NearestCell(path.Arrival);
        var transmitCell = transmitGrid.NearestCell(path.Departure);
        return receiveCell + receiveGrid.Count * transmitCell;
    }

    public RayPath PathOf(int cell)
    {
        var (transmitCell, receiveCell) = Math.DivRem(cell, receiveGrid.Count);
        return new(receiveGrid.DirectionOf(receiveCell), transmitGrid.DirectionOf(transmitCell));
    }

    /// <summary>‖φ‖² of a cell's atom, averaged over the band.</summary>
    public double AtomEnergy(int cell)
    {
        var (transmitCell, receiveCell) = Math.DivRem(cell, receiveGrid.Count);
        var sum = 0.0;
        foreach (var (receive, transmit) in endsBySubcarrier)
            sum += 1 / (receive.InverseEnergies[receiveCell] * transmit.InverseEnergies[transmitCell]);
        return sum / endsBySubcarrier.Count;
    }

    /// <summary>A new map of the energy that one ray would explain: Σ |φᴴ r|²/‖φ‖² over the slices.</summary>
    public double[] Map(IReadOnlyList<ComplexMatrix> residuals)
    {
        var map = new double[receiveGrid.Count * transmitGrid.Count];
        foreach (var (slice, residual) in residuals.Index())
        {
            foreach (var strip in Correlate(residual, slice))
                AddEnergies(map, strip, slice);
        }

        return map;
    }

    /// <summary>The map's highest cell, and then the few other peaks that could be higher between the cells.</summary>
    public IReadOnlyList<(int Cell, double Energy)> Peaks(double[] map) =>
        Shape.Peaks(map, Oversampling == FineOversampling ? FineRivalShare : CoarseRivalShare, MostRivals);

    /// <summary>
    /// The channel Σ weight · gain · a_r a_tᴴ over all cells, for one slice. A cell's gain is φᴴ r/‖φ‖², which least
    /// squares would give to a lone ray there.
    /// </summary>
    public ComplexMatrix Blend(ComplexMatrix residual, int slice, double[] weights)
    {
        var (receive, transmit) = EndsOf(slice);
        var parts = new List<ComplexMatrix>();
        foreach (var (first, correlations) in Correlate(residual, slice))
        {
            Complex WeightedGain(int row, int column)
            {
                var weight = weights[row + (first + column) * receiveGrid.Count];
                var inverseEnergy = receive.InverseEnergies[row] * transmit.InverseEnergies[first + column];
                return weight * inverseEnergy * correlations[row, column];
            }

            var gains = ComplexMatrix.Create(correlations.Rows, correlations.Columns, WeightedGain);
            parts.Add(receive.Transform.Synthesise(gains));
        }

        // This has a row for each receive antenna, but still a column for each transmit cell.
        var halfway = ComplexMatrix.SideBySide(parts);
        return transmit.Transform.Synthesise(halfway.Adjoint()).Adjoint();
    }

    // The dictionaries of a thousand subcarriers would take far more memory than all else.
    private IReadOnlyList<ScanEnd> Ends(AngularGrid grid, Func<int, ComplexMatrix> beamsAt)
    {
        var transforms = new RecentValues<GridTransform>(k => new(grid, problem.RelativeFrequencies[k]));
        return ValueList.Build(problem.Subcarriers, k => new ScanEnd(grid, beamsAt(k), () => transforms[k]));
    }

    private (ScanEnd Receive, ScanEnd Transmit) EndsOf(int slice) => endsBySubcarrier[slice % endsBySubcarrier.Count];

    // The correlations φᴴ r of all cells are A_Rᴴ W R Fᴴ A_T. They come in strips that fit in the cache.
    private IEnumerable<Strip> Correlate(ComplexMatrix residual, int slice)
    {
        var (receive, transmit) = EndsOf(slice);
        var byTransmitCell = transmit.ToCells(residual.View.Adjoint).Adjoint().View;

        var cellsAtOnce = Math.Max(LeastCellsAtOnce, EntriesInCache / receiveGrid.Count);
        for (var first = 0; first < transmitGrid.Count; first += cellsAtOnce)
        {
            var count = Math.Min(cellsAtOnce, transmitGrid.Count - first);
            yield return new(first, receive.ToCells(byTransmitCell.ColumnRange(first, count)));
        }
    }

    private void AddEnergies(double[] map, Strip strip, int slice)
    {
        var (receive, transmit) = EndsOf(slice);
        var receiveFactors = receive.InverseEnergies;
        var cells = receiveFactors.Length;
        for (var column = 0; column < strip.Correlations.Columns; column++)
        {
            var transmitCell = strip.FirstTransmitCell + column;
            var transmitFactor = transmit.InverseEnergies[transmitCell];
            var re = strip.Correlations.Re.AsSpan(column * cells, cells);
            var im = strip.Correlations.Im.AsSpan(column * cells, cells);
            var energies = map.AsSpan(transmitCell * cells, cells);
            for (var r = 0; r < cells; r++)
                energies[r] += transmitFactor * receiveFactors[r] * (re[r] * re[r] + im[r] * im[r]);
        }
    }

    /// <summary>φᴴ r, with a row for every receive cell, and a column for each of a few transmit cells.</summary>
    private readonly record struct Strip(int FirstTransmitCell, ComplexMatrix Correlations);
}
