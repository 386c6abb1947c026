namespace ThzRepro;

/// <summary>
/// The sensing matrix Φ of a dense part and of rays, on some neighbouring subcarriers. It is never formed. A cell of
/// the dense part is an arrival, a departure and a delay. One subcarrier has one delay, and its Φ is B* ⊗ C.
/// </summary>
/// <remarks>
/// The unknowns stand in one column: first the cells, and then each ray's gain at each subcarrier. The pilots stand in
/// one column too, subcarrier after subcarrier, with their phases turned as those of the beams are.
/// </remarks>
internal sealed record CellSensing
{
    // A cell's phase at each subcarrier, with a row for each delay.
    private readonly ComplexMatrix turns;

    public CellSensing(RayProblem problem, IReadOnlyList<int> subcarriers)
    {
        Problem = problem;
        Subcarriers = subcarriers;
        var frequencies = subcarriers.Select(subcarrier => problem.RelativeFrequencies[subcarrier]).ToList();
        Cells = new CellGrid(problem, frequencies);
        turns = ComplexMatrix.Create(Cells.Delays.Count, frequencies.Count, (delay, k) =>
            PortableMath.CisPi(-2 * Cells.Delays[delay] * (frequencies[k] - frequencies.Average()))
        );

        (CellEnd, CellEnd) EndsAt(int subcarrier) =>
            (
                new(problem, LinkEnd.Receiver, Cells.Receive, subcarrier),
                new(problem, LinkEnd.Transmitter, Cells.Transmit, subcarrier)
            );
        Ends = [.. subcarriers.Select(EndsAt)];
        Measurements = Ends.Sum(ends => ends.Receive.Matrix.Rows * ends.Transmit.Matrix.Rows);

        Energies = new double[Cells.Directions];
        foreach (var (receive, transmit) in Ends)
        {
            for (var cell = 0; cell < Energies.Length; cell++)
                Energies[cell] +=
                    receive.Energies[cell % Cells.Receive.Count] * transmit.Energies[cell / Cells.Receive.Count];
        }

        MeanEnergy = Energies.Average();
    }

    public RayProblem Problem { get; }

    /// <summary>The numbers that its subcarriers have in the problem.</summary>
    public IReadOnlyList<int> Subcarriers { get; }

    public CellGrid Cells { get; }

    public IReadOnlyList<(CellEnd Receive, CellEnd Transmit)> Ends { get; }

    public int Measurements { get; }

    /// <summary>‖φ‖² of a cell's atom, for each pair of directions.</summary>
    public double[] Energies { get; }

    public double MeanEnergy { get; }

    public IReadOnlyList<RayPath> Paths { get; private init; } = [];

    public int Unknowns => Cells.Count + Paths.Count * Subcarriers.Count;

    // The rays' responses behind the beams, at each subcarrier.
    private IReadOnlyList<(ComplexMatrix Receive, ComplexMatrix Transmit)> Rays { get; init; } = [];

    public CellSensing WithRays(IReadOnlyList<RayPath> paths) =>
        this with
        {
            Paths = paths,
            Rays = [.. Ends.Select(ends => (ends.Receive.Responses(paths), ends.Transmit.Responses(paths)))],
        };

    /// <summary>The place among the unknowns of a ray's gain at the k-th subcarrier.</summary>
    public int PlaceOf(int ray, int k) => Cells.Count + k * Paths.Count + ray;

    /// <summary>The pilots of one block, from those of all slices.</summary>
    public ComplexMatrix PilotsOf(IReadOnlyList<ComplexMatrix> slices, int block)
    {
        ComplexMatrix Aligned(int subcarrier, int k)
        {
            var pilots = slices[block * Problem.Subcarriers + subcarrier];
            var (receive, transmit) = Ends[k];
            return ComplexMatrix.Create(pilots.Rows, pilots.Columns, (row, column) =>
                pilots[row, column] * receive.BeamPhases[row] * transmit.BeamPhases[column].Conjugate()
            );
        }

        return InOneColumn(Subcarriers.Select(Aligned));
    }

    /// <summary>Φ x.</summary>
    public ComplexMatrix Apply(ComplexMatrix unknowns)
    {
        var atSubcarriers = AtSubcarriers(unknowns);
        ComplexMatrix PilotsAt(int k)
        {
            var (receive, transmit) = Ends[k];
            var halfway = Product.Of(receive.Matrix.View, DirectionsAt(atSubcarriers, k));
            var ofRays = Rays[k].Receive.ScaleColumns(ray => unknowns[PlaceOf(ray, k)]).TimesAdjoint(Rays[k].Transmit);
            return halfway * transmit.Adjoint + ofRays;
        }

        return InOneColumn(Enumerable.Range(0, Ends.Count).Select(PilotsAt));
    }

    /// <summary>Φᴴ y.</summary>
    public ComplexMatrix Correlate(ComplexMatrix pilots)
    {
        var result = ComplexMatrix.Buffer(Unknowns, 1);
        var ofCells = result.View.Block(0, 0, Cells.Count, 1).Reshape(Cells.Directions, turns.Rows);
        var atSubcarriers = turns.Size == 1 ? ofCells : ComplexMatrix.Buffer(Cells.Directions, Ends.Count).View;
        var first = 0;
        foreach (var (k, (receive, transmit)) in Ends.Index())
        {
            var (rows, columns) = (receive.Matrix.Rows, transmit.Matrix.Rows);
            var slice = pilots.View.Block(first, 0, rows * columns, 1).Reshape(rows, columns);
            first += rows * columns;
            Product.Set(
                DirectionsAt(atSubcarriers, k),
                receive.Adjoint.View,
                Product.Of(slice, transmit.Matrix.View).View
            );

            var halfway = Product.Of(slice, Rays[k].Transmit.View);
            for (var ray = 0; ray < Paths.Count; ray++)
            {
                var sum = Complex.Zero;
                for (var beam = ray * rows; beam < (ray + 1) * rows; beam++)
                    sum += Rays[k].Receive[beam].Conjugate() * halfway[beam];
                (result.Re[PlaceOf(ray, k)], result.Im![PlaceOf(ray, k)]) = (sum.Real, sum.Imaginary);
            }
        }

        if (turns.Size > 1)
            Product.Set(ofCells, atSubcarriers, turns.View.Adjoint);
        return result;
    }

    /// <summary>The channel that the cells make at each subcarrier, without the rays.</summary>
    public IReadOnlyList<ComplexMatrix> DenseChannels(ComplexMatrix unknowns)
    {
        var atSubcarriers = AtSubcarriers(unknowns);
        return ValueList.Build(Ends.Count, k =>
        {
            var halfway = Ends[k].Receive.Synthesise(DirectionsAt(atSubcarriers, k).ToMatrix());
            return Ends[k].Transmit.Synthesise(halfway.Adjoint()).Adjoint();
        });
    }

    private static ComplexMatrix InOneColumn(IEnumerable<ComplexMatrix> matrices)
    {
        var row = ComplexMatrix.SideBySide([.. matrices.Select(matrix => matrix.Reshape(1, matrix.Size))]);
        return row.Reshape(row.Size, 1);
    }

    // The sum over the delays, with a row for each pair of directions and a column for each subcarrier.
    private MatrixView AtSubcarriers(ComplexMatrix unknowns)
    {
        var ofCells = unknowns.View.Block(0, 0, Cells.Count, 1).Reshape(Cells.Directions, turns.Rows);
        return turns.Size == 1 ? ofCells : Product.Of(ofCells, turns.View).View;
    }

    private MatrixView DirectionsAt(MatrixView atSubcarriers, int k) =>
        atSubcarriers.ColumnRange(k, 1).Reshape(Cells.Receive.Count, Cells.Transmit.Count);
}
