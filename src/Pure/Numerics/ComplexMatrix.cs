using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace ThzRepro;

/// <summary>
/// An immutable complex matrix that compares by value. Its products give the same bits on every processor.
/// </summary>
public sealed class ComplexMatrix : IEquatable<ComplexMatrix>
{
    // Imaginary parts up to this share of the largest real part are rounding error.
    private const double RoundingShare = 1e-12;

    /// <summary>
    /// Takes over the buffers, which hold the columns one after another. Nothing may write to them afterwards.
    /// </summary>
    internal ComplexMatrix(int rows, int columns, double[] re, double[]? im = null)
    {
        Rows = rows;
        Columns = columns;
        Re = re;
        Im = im;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The sum of the entries' squared magnitudes: the squared Frobenius norm.</summary>
    public double Energy => SumOfSquares(Re) + SumOfSquares(Im);

    /// <summary>The real parts, column after column.</summary>
    internal double[] Re { get; }

    /// <summary>The imaginary parts, or null if the matrix is real by construction.</summary>
    internal double[]? Im { get; }

    internal MatrixView View => new(Re, Im, Offset: 0, Rows, Columns, RowStep: 1, ColumnStep: Rows);

    /// <summary>The number of entries.</summary>
    internal int Size => Re.Length;

    /// <summary>The shape as messages show it, such as "2 × 3".</summary>
    internal string Shape => $"{Rows} × {Columns}";

    /// <summary>The largest magnitude of any real or imaginary part, or NaN if any part is NaN.</summary>
    internal double Peak => Math.Max(PeakOf(Re), PeakOf(Im));

    /// <summary>The entry at a row and a column, both counted from 0.</summary>
    /// <exception cref="BadInputException">The matrix has no such entry.</exception>
    public Complex this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // The casts turn a negative index into a large one.
            if ((uint)row < Rows && (uint)column < Columns)
                return this[row + column * Rows];
            throw NoEntry(row, column);
        }
    }

    /// <summary>An entry of vec(this), which stacks the columns.</summary>
    internal Complex this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Re[index], Im is null ? 0 : Im[index]);
    }

    /// <summary>The matrix product.</summary>
    /// <exception cref="BadInputException">The shapes do not allow a product.</exception>
    public static ComplexMatrix operator *(ComplexMatrix left, ComplexMatrix right) =>
        Product.Of(left.View, right.View);

    /// <summary>The matrix times a real number.</summary>
    public static ComplexMatrix operator *(double factor, ComplexMatrix matrix)
    {
        var re = Scaled(matrix.Re, factor);
        var im = matrix.Im is null ? null : Scaled(matrix.Im, factor);
        return new(matrix.Rows, matrix.Columns, re, im);
    }

    /// <summary>The sum.</summary>
    /// <exception cref="BadInputException">The shapes differ.</exception>
    public static ComplexMatrix operator +(ComplexMatrix left, ComplexMatrix right) => left.Plus(1, right);

    /// <summary>The difference.</summary>
    /// <exception cref="BadInputException">The shapes differ.</exception>
    public static ComplexMatrix operator -(ComplexMatrix left, ComplexMatrix right) => left.Plus(-1, right);

    /// <summary>Builds a matrix from a function of the row and the column.</summary>
    /// <exception cref="BadInputException">The number of rows or columns is negative.</exception>
    /// <exception cref="OverflowException">The number of entries does not fit into an <see cref="int"/>.</exception>
    public static ComplexMatrix Create(int rows, int columns, Func<int, int, Complex> entry)
    {
        Require.Between(rows, 0, int.MaxValue, nameof(rows));
        Require.Between(columns, 0, int.MaxValue, nameof(columns));

        var size = checked(rows * columns);
        var re = new double[size];
        var im = new double[size];
        var index = 0;
        for (var column = 0; column < columns; column++)
        {
            for (var row = 0; row < rows; row++)
            {
                var value = entry(row, column);
                re[index] = value.Real;
                im[index] = value.Imaginary;
                index++;
            }
        }

        return new(rows, columns, re, im);
    }

    /// <summary>The identity matrix.</summary>
    /// <exception cref="BadInputException">The size is negative.</exception>
    public static ComplexMatrix Identity(int size) =>
        Create(size, size, (row, column) => row == column ? 1 : 0).RealPart();

    /// <summary>Copies an array indexed by row and column.</summary>
    public static ComplexMatrix FromArray(Complex[,] entries) =>
        Create(entries.GetLength(0), entries.GetLength(1), (row, column) => entries[row, column]);

    /// <summary>Copies a Math.NET matrix.</summary>
    public static ComplexMatrix FromMathNet(Matrix<Complex> matrix) =>
        Create(matrix.RowCount, matrix.ColumnCount, matrix.At);

    /// <summary>A copy as an array indexed by row and column.</summary>
    public Complex[,] ToArray() => ToMathNet().ToArray();

    /// <summary>A copy as a Math.NET matrix.</summary>
    public Matrix<Complex> ToMathNet() =>
        Matrix<Complex>.Build.Dense(Rows, Columns, (row, column) => this[row, column]);

    /// <summary>The conjugate transpose.</summary>
    public ComplexMatrix Adjoint() => View.Adjoint.ToMatrix();

    /// <summary>The Moore-Penrose inverse. It is accurate at any scale, and is zero for a matrix of zeros.</summary>
    /// <exception cref="BadInputException">The matrix holds NaN or infinity.</exception>
    public ComplexMatrix PseudoInverse() => Svd.Of(this).PseudoInverse();

    /// <summary>Applies a function to every entry.</summary>
    public ComplexMatrix Map(Func<Complex, Complex> change) =>
        Create(Rows, Columns, (row, column) => change(this[row + column * Rows]));

    /// <inheritdoc/>
    public bool Equals(ComplexMatrix? other)
    {
        if (other is null || Rows != other.Rows || Columns != other.Columns)
            return false;
        return Enumerable.Range(0, Size).All(index => this[index].Equals(other[index]));
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ComplexMatrix);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rows, Columns, Energy);

    /// <inheritdoc/>
    public override string ToString() => $"{Shape} complex matrix";

    internal static ComplexMatrix Zeros(int rows, int columns) => new(rows, columns, new double[rows * columns]);

    /// <summary>Complex zeros that a function may write to, as long as it has not handed them out.</summary>
    internal static ComplexMatrix Buffer(int rows, int columns) =>
        new(rows, columns, new double[rows * columns], new double[rows * columns]);

    /// <summary>The matrices side by side.</summary>
    internal static ComplexMatrix SideBySide(IReadOnlyList<ComplexMatrix> parts)
    {
        var columns = parts.Sum(part => part.Columns);
        var isComplex = parts.Any(part => part.Im is not null);
        var whole = MatrixView.Zeros(parts[0].Rows, columns, isComplex);
        var column = 0;
        foreach (var part in parts)
        {
            part.View.CopyTo(whole.ColumnRange(column, part.Columns));
            column += part.Columns;
        }

        return new(whole.Rows, whole.Columns, whole.Re, whole.Im);
    }

    /// <summary>Matrices with equally many columns, one below the other.</summary>
    internal static ComplexMatrix Stacked(IReadOnlyList<ComplexMatrix> parts) =>
        parts is [var only] ? only : SideBySide([.. parts.Select(part => part.Adjoint())]).Adjoint();

    /// <summary>thisᴴ · other.</summary>
    internal ComplexMatrix AdjointTimes(ComplexMatrix other) => Product.Of(View.Adjoint, other.View);

    /// <summary>this · otherᴴ.</summary>
    internal ComplexMatrix TimesAdjoint(ComplexMatrix other) => Product.Of(View, other.View.Adjoint);

    internal ComplexMatrix Conjugate() => new(Rows, Columns, Re, Im is null ? null : Scaled(Im, -1));

    internal ComplexMatrix RealPart() => new(Rows, Columns, Re);

    /// <summary>Drops an imaginary part that is only rounding error, because real products are faster.</summary>
    internal ComplexMatrix RealIfPossible() => PeakOf(Im) <= RoundingShare * PeakOf(Re) ? RealPart() : this;

    /// <summary>The squared magnitude of each entry.</summary>
    internal ComplexMatrix Powers()
    {
        var powers = new double[Size];
        AddPowersTo(powers);
        return new(Rows, Columns, powers);
    }

    /// <summary>Adds the squared magnitude of each entry to the sum with the same index.</summary>
    internal void AddPowersTo(double[] sums)
    {
        var re = Re;
        var im = Im ?? new double[Size];
        for (var index = 0; index < sums.Length; index++)
            sums[index] += re[index] * re[index] + im[index] * im[index];
    }

    /// <summary>The matrix of another shape that has the same vec(this).</summary>
    internal ComplexMatrix Reshape(int rows, int columns) => new(rows, columns, Re, Im);

    internal ComplexMatrix ColumnRange(int first, int count) => View.ColumnRange(first, count).ToMatrix();

    internal ComplexMatrix Column(int column) => ColumnRange(column, 1);

    /// <summary>The real parts on the diagonal of a square matrix.</summary>
    internal double[] RealDiagonal() => [.. Enumerable.Range(0, Rows).Select(i => Re[i + i * Rows])];

    /// <summary>Each entry times the factor with the same index.</summary>
    internal ComplexMatrix ScaleEntries(double[] factors)
    {
        double[] Times(double[] parts)
        {
            var products = new double[parts.Length];
            for (var i = 0; i < products.Length; i++)
                products[i] = factors[i] * parts[i];
            return products;
        }

        return new(Rows, Columns, Times(Re), Im is null ? null : Times(Im));
    }

    /// <summary>this · diag(factor(0), factor(1), …).</summary>
    internal ComplexMatrix ScaleColumns(Func<int, Complex> factor)
    {
        var scaled = Buffer(Rows, Columns);
        for (var column = 0; column < Columns; column++)
        {
            var ofColumn = factor(column);
            for (var index = column * Rows; index < (column + 1) * Rows; index++)
            {
                var product = this[index] * ofColumn;
                scaled.Re[index] = product.Real;
                scaled.Im![index] = product.Imaginary;
            }
        }

        return scaled;
    }

    /// <summary>this + diag(added(0), added(1), …), for a square matrix.</summary>
    internal ComplexMatrix PlusDiagonal(Func<int, double> added)
    {
        double[] re = [.. Re];
        for (var i = 0; i < Rows; i++)
            re[i + i * Rows] += added(i);
        return new(Rows, Columns, re, Im);
    }

    /// <summary>The squared norm of each column.</summary>
    internal double[] ColumnEnergies()
    {
        double SumIn(double[]? parts, int column) =>
            parts is null ? 0 : SumOfSquares(parts.AsSpan(column * Rows, Rows));
        return [.. Enumerable.Range(0, Columns).Select(column => SumIn(Re, column) + SumIn(Im, column))];
    }

    private static double[] Scaled(double[] values, double factor)
    {
        var scaled = new double[values.Length];
        for (var index = 0; index < values.Length; index++)
            scaled[index] = factor * values[index];
        return scaled;
    }

    private static double SumOfSquares(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value * value;
        return sum;
    }

    private static double PeakOf(ReadOnlySpan<double> values)
    {
        var peak = 0.0;
        foreach (var value in values)
            peak = Math.Max(peak, Math.Abs(value));
        return peak;
    }

    private BadInputException NoEntry(int row, int column) => new($"A {Shape} matrix has no entry [{row}, {column}].");

    // this + sign · other.
    private ComplexMatrix Plus(double sign, ComplexMatrix other)
    {
        if (Rows != other.Rows || Columns != other.Columns)
            throw new BadInputException($"A {Shape} matrix and a {other.Shape} one cannot be added.");

        var isReal = Im is null && other.Im is null;
        var re = AddBuffers(Re, sign, other.Re);
        var im = isReal ? null : AddBuffers(Im, sign, other.Im);
        return new(Rows, Columns, re, im);
    }

    // left + sign · right, where a missing buffer stands for zeros.
    private double[] AddBuffers(double[]? left, double sign, double[]? right)
    {
        var sum = right is null ? new double[Size] : Scaled(right, sign);
        if (left is null)
            return sum;

        for (var index = 0; index < sum.Length; index++)
            sum[index] += left[index];
        return sum;
    }
}
