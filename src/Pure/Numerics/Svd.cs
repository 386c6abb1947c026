namespace ThzRepro;

/// <summary>
/// The compact singular value decomposition A = U diag(Values) Vᴴ, largest value first. Values below 1e-13 of the largest count as zero
/// and are left out, so U and V have as many columns as A has rank.
/// </summary>
/// <remarks>
/// One-sided Jacobi rotations. Math.NET's decomposition is wrong for entries below about 1e-14, which absorbed THz channels reach,
/// and its last bits depend on the platform.
/// </remarks>
internal sealed record Svd(ComplexMatrix U, IReadOnlyList<double> Values, ComplexMatrix V)
{
    private const double Negligible = 1e-13;
    private const int MostSweeps = 60;

    public int Rank => Values.Count;

    public static Svd Of(ComplexMatrix matrix)
    {
        if (matrix.Rows < matrix.Columns)
        {
            var flipped = Of(matrix.Adjoint());
            return new(flipped.V, flipped.Values, flipped.U);
        }

        // Scaling by a power of two is exact, and keeps the squares below in range.
        var peak = matrix.Peak;
        if (!double.IsFinite(peak))
            throw new BadInputException("A matrix to be decomposed holds NaN or infinity.");
        var scale = peak > 1e-300 ? Math.ScaleB(1, -Math.ILogB(peak)) : 0;
        var columns = Enumerable.Range(0, matrix.Columns).ToArray();
        var a = Array.ConvertAll(columns, column => Enumerable.Range(0, matrix.Rows).Select(row => scale * matrix[row, column]).ToArray());
        var v = Array.ConvertAll(columns, column => Array.ConvertAll(columns, row => row == column ? Complex.One : Complex.Zero));
        for (var sweep = 0; sweep < MostSweeps && Sweep(a, v); sweep++)
        {
        }

        var norms = Array.ConvertAll(a, column => Math.Sqrt(Energy(column)));
        var largest = norms.DefaultIfEmpty().Max();
        var kept = columns.Where(column => norms[column] > Negligible * largest).OrderByDescending(column => norms[column]).ToArray();
        return new(
            ComplexMatrix.Create(matrix.Rows, kept.Length, (row, k) => a[kept[k]][row] / norms[kept[k]]),
            kept.Select(column => norms[column] / scale).ToValueList(),
            ComplexMatrix.Create(matrix.Columns, kept.Length, (row, k) => v[kept[k]][row]));
    }

    /// <summary>The leading part, whose values exceed this share of the largest.</summary>
    public Svd Above(double share)
    {
        var rank = Values.Count(value => value > share * Values[0]);
        return new(U.ColumnRange(0, rank), Values.Take(rank).ToValueList(), V.ColumnRange(0, rank));
    }

    public ComplexMatrix PseudoInverse() => V.ScaleColumns(k => 1 / Values[k]).TimesAdjoint(U);

    // Makes each pair of columns orthogonal in turn, and says whether any pair needed it.
    private static bool Sweep(Complex[][] a, Complex[][] v)
    {
        var energies = Array.ConvertAll(a, Energy);
        var rotated = false;
        for (var p = 0; p < a.Length; p++)
        {
            for (var q = p + 1; q < a.Length; q++)
            {
                // Columns that are rounding error of an entry of order 1 would rotate for ever.
                if (Math.Min(energies[p], energies[q]) < 1e-30)
                    continue;
                var overlap = Inner(a[p], a[q]);
                var size = overlap.Modulus();
                if (size <= 2e-15 * Math.Sqrt(energies[p] * energies[q]))
                    continue;
                var zeta = (energies[q] - energies[p]) / (2 * size);
                var tangent = (zeta < 0 ? -1 : 1) / (Math.Abs(zeta) + Math.Sqrt(1 + zeta * zeta));
                var cosine = 1 / Math.Sqrt(1 + tangent * tangent);
                var sine = cosine * tangent / size * overlap;
                (energies[p], energies[q]) = Rotate(a[p], a[q], cosine, sine);
                Rotate(v[p], v[q], cosine, sine);
                rotated = true;
            }
        }

        return rotated;
    }

    private static (double, double) Rotate(Complex[] p, Complex[] q, double cosine, Complex sine)
    {
        double first = 0, second = 0;
        for (var i = 0; i < p.Length; i++)
        {
            (p[i], q[i]) = (cosine * p[i] - sine.Conjugate() * q[i], sine * p[i] + cosine * q[i]);
            first += p[i].Power();
            second += q[i].Power();
        }

        return (first, second);
    }

    private static double Energy(Complex[] column) => Inner(column, column).Real;

    private static Complex Inner(Complex[] p, Complex[] q)
    {
        var sum = Complex.Zero;
        for (var i = 0; i < p.Length; i++)
            sum += p[i].Conjugate() * q[i];
        return sum;
    }
}
