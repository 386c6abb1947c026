namespace ThzRepro;

/// <summary>
/// How some rays appear in one subcarrier's pilots, and how that changes with their directions. A ray's atom is c bᴴ with c = Wᴴ a_r and
/// b = Fᴴ a_t, so every inner product is a product of two short ones, and no atom is ever formed. Phases refer to the middle of each array.
/// </summary>
/// <remarks>
/// Columns are numbered term·L + ray. Term 0 is the atom itself; the others are its derivatives by each <see cref="RayAxis"/>.
/// </remarks>
internal sealed class RayAtoms
{
    private readonly int rays;

    // Each end's responses, then their derivatives along each of its axes; and which of those each column is made of.
    private readonly ComplexMatrix receive, transmit;
    private readonly int[] receiveColumns, transmitColumns;

    /// <summary>Atoms seen through the beams' adjoints Wᴴ and Fᴴ or, where those are null, at the antennas.</summary>
    public RayAtoms(RayGeometry geometry, IReadOnlyList<RayPath> paths, double relativeFrequency, ComplexMatrix? combinerAdjoint, ComplexMatrix? precoderAdjoint)
    {
        rays = paths.Count;
        (receive, receiveColumns) = End(atReceiver: true, geometry.Receiver, [.. paths.Select(path => path.Arrival)], combinerAdjoint);
        (transmit, transmitColumns) = End(atReceiver: false, geometry.Transmitter, [.. paths.Select(path => path.Departure)], precoderAdjoint);
        ComplexMatrix c = receive.AdjointTimes(receive), b = transmit.AdjointTimes(transmit);
        var count = receiveColumns.Length;
        var gram = ComplexMatrix.Create(count, count, (i, j) => c[receiveColumns[i], receiveColumns[j]] * b[transmitColumns[j], transmitColumns[i]]).View;
        Gram = gram.Block(0, 0, rays, rays).ToMatrix();
        CrossGram = gram.Block(0, rays, rays, count - rays).ToMatrix();
        DerivativeGram = gram.Block(rays, rays, count - rays, count - rays).ToMatrix();

        (ComplexMatrix, int[]) End(bool atReceiver, AntennaArray array, Direction[] directions, ComplexMatrix? beams)
        {
            var own = geometry.Axes.Where(axis => axis.AtReceiver == atReceiver).ToList();
            var responses = array.Responses(directions, relativeFrequency).ScaleColumns(ray => array.Centring(directions[ray], relativeFrequency));
            var all = ComplexMatrix.Beside([responses, .. own.Select(axis => ComplexMatrix.Create(
                array.Count, rays, (n, ray) => new Complex(0, -2 * Math.PI * relativeFrequency * axis.Positions[n]) * responses[n, ray]))]);
            int[] parts = [0, .. geometry.Axes.Select(axis => own.IndexOf(axis) + 1)];
            return (beams is null ? all : beams * all, [.. parts.SelectMany(part => Enumerable.Range(part * rays, rays))]);
        }
    }

    /// <summary>Φᴴ Φ of the atoms.</summary>
    public ComplexMatrix Gram { get; }

    /// <summary>Φᴴ D, between the atoms and their derivatives.</summary>
    public ComplexMatrix CrossGram { get; }

    /// <summary>Dᴴ D of the derivatives.</summary>
    public ComplexMatrix DerivativeGram { get; }

    /// <summary>Turns inner products of derivatives into those of the signal's derivatives: Re(entry · Σ g* g′) over the blocks, for gains L × blocks.</summary>
    public static ComplexMatrix WeightedByGains(ComplexMatrix products, ComplexMatrix gains)
    {
        var moments = gains.TimesAdjoint(gains);
        return ComplexMatrix.Create(products.Rows, products.Columns, (i, j) => products[i, j] * moments[j % gains.Rows, i % gains.Rows]).RealPart();
    }

    /// <summary>Φᴴ y as a column.</summary>
    public ComplexMatrix Correlate(ComplexMatrix y) => Correlate(y * transmit.ColumnRange(0, rays), 0, rays);

    /// <summary>Dᴴ y as a column.</summary>
    public ComplexMatrix CorrelateDerivatives(ComplexMatrix y) => Correlate(y * transmit, rays, receiveColumns.Length - rays);

    /// <summary>Σ gain · atom, as a matrix.</summary>
    public ComplexMatrix Combine(Func<int, Complex> gain) => Product.Of(receive.ColumnRange(0, rays).ScaleColumns(gain).View, transmit.View.ColumnRange(0, rays).Adjoint);

    private ComplexMatrix Correlate(ComplexMatrix half, int first, int count) => ComplexMatrix.Create(count, 1, (index, _) =>
    {
        var sum = Complex.Zero;
        for (int row = 0, left = receiveColumns[first + index] * half.Rows, right = transmitColumns[first + index] * half.Rows; row < half.Rows; row++)
            sum += receive[left + row].Conjugate() * half[right + row];
        return sum;
    });
}
