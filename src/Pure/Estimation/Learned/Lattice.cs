namespace ThzRepro;

/// <summary>
/// The entries of H as a lattice, whose axes are the columns and rows of both arrays. On uniform arrays, a plane wave
/// turns its phase by a fixed step along each axis, whatever the spacing and the frequency are. A cell is one choice of
/// these steps. The covariance of uncorrelated cells depends only on the lag between two entries.
/// </summary>
/// <remarks>
/// With the reversal J and Q = (I + jJ)/√2, the form Qᴴ C Q of such a covariance is real: Re C − Im C · J. Real
/// products are four times cheaper.
/// </remarks>
internal sealed class Lattice
{
    /// <summary>The most elements along an axis. Its table of waves then takes 0.1 GB.</summary>
    public const int LongestAxis = 1024;

    // The cells along an axis for each of its elements.
    private const int Oversampling = 4;

    // For each axis, the phase of each lag (row) in each cell (column).
    private readonly IReadOnlyList<ComplexMatrix> waves;

    // The lag between two entries has the index places[first] − places[second] + places[^1].
    private readonly int[] places;

    public Lattice(AntennaArray receiver, AntennaArray transmitter)
    {
        var axes = AxesOf(receiver, transmitter);
        waves = axes.Select(WavesAlong).ToValueList();
        Cells = waves.Aggregate(1, (product, axis) => product * axis.Columns);
        places = [.. Enumerable.Range(0, receiver.Count * transmitter.Count).Select(entry => PlaceOf(entry, axes))];
    }

    public int Cells { get; }

    private int Entries => places.Length;

    /// <summary>The lengths of the axes. The first runs fastest in vec(H).</summary>
    public static int[] AxesOf(AntennaArray receiver, AntennaArray transmitter) =>
        [receiver.Columns, receiver.Rows, transmitter.Columns, transmitter.Rows];

    /// <summary>Re Qᴴ S Q. Under a covariance of cells, it has the same likelihood as S.</summary>
    public static ComplexMatrix RealForm(ComplexMatrix covariance)
    {
        var last = covariance.Rows - 1;
        return RealMatrix(covariance.Rows, (row, column) =>
        {
            var real = covariance[row, column].Real + covariance[last - row, last - column].Real;
            var imaginary = covariance[row, last - column].Imaginary - covariance[last - row, column].Imaginary;
            return (real - imaginary) / 2;
        });
    }

    /// <summary>C = Σ p a aᴴ for the power p of each cell. The entries of a wave a have modulus 1.</summary>
    public ComplexMatrix Covariance(double[] powers)
    {
        var byLag = Correlations(powers);
        return ComplexMatrix.Create(Entries, Entries, (row, column) => byLag[LagOf(row, column)]);
    }

    /// <summary>The real form of that covariance.</summary>
    public ComplexMatrix RealCovariance(double[] powers)
    {
        var byLag = Correlations(powers);
        return RealMatrix(Entries, (row, column) =>
            byLag[LagOf(row, column)].Real - byLag[LagOf(row, Entries - 1 - column)].Imaginary
        );
    }

    /// <summary>aᴴ M a for each cell, from the real form of M. It is the adjoint of the function above.</summary>
    public double[] Spectrum(ComplexMatrix realForm)
    {
        var sums = ComplexMatrix.Buffer(LagOf(Entries - 1, 0) + 1, 1);
        for (var column = 0; column < Entries; column++)
        {
            for (var row = 0; row < Entries; row++)
            {
                var entry = realForm.Re[row + column * Entries];
                sums.Re[LagOf(row, column)] += entry;
                sums.Im![LagOf(row, Entries - 1 - column)] -= entry;
            }
        }

        return AlongEachAxis(sums, waves.Select(axis => axis.View.Adjoint)).Re;
    }

    private static ComplexMatrix WavesAlong(int length)
    {
        var cells = length == 1 ? 1 : Oversampling * length;
        return ComplexMatrix.Create(2 * length - 1, cells, (lag, cell) =>
            PortableMath.CisPi(2.0 * (lag - length + 1) * cell / cells)
        );
    }

    // An axis of n elements has 2n − 1 lags.
    private static int PlaceOf(int entry, int[] axes)
    {
        var place = 0;
        var stride = 1;
        foreach (var length in axes)
        {
            place += entry % length * stride;
            entry /= length;
            stride *= 2 * length - 1;
        }

        return place;
    }

    // Each step transforms the first axis and makes it the last, so the axes end in their old order.
    private static ComplexMatrix AlongEachAxis(ComplexMatrix values, IEnumerable<MatrixView> transforms)
    {
        foreach (var transform in transforms)
        {
            var byFirstAxis = values.Reshape(transform.Columns, values.Size / transform.Columns);
            values = Product.Of(byFirstAxis.View.Transpose, transform.Transpose);
        }

        return values;
    }

    private static ComplexMatrix RealMatrix(int size, Func<int, int, double> entry)
    {
        var entries = new double[size * size];
        for (var column = 0; column < size; column++)
        {
            for (var row = 0; row < size; row++)
                entries[row + column * size] = entry(row, column);
        }

        return new(size, size, entries);
    }

    private ComplexMatrix Correlations(double[] powers) =>
        AlongEachAxis(new(Cells, 1, powers), waves.Select(axis => axis.View));

    private int LagOf(int first, int second) => places[first] - places[second] + places[^1];
}
