using MathNet.Numerics.LinearAlgebra;

namespace ThzRepro;

/// <summary>An immutable complex matrix that compares by value. Its products give the same bits on every processor.</summary>
public sealed class ComplexMatrix : IEquatable<ComplexMatrix>
{
    /// <summary>Takes over the buffers, which hold the columns one after another. Nothing may write to them afterwards.</summary>
    internal ComplexMatrix(int rows, int columns, double[] re, double[]? im = null) => (Rows, Columns, Re, Im) = (rows, columns, re, im);

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The sum of the entries' squared magnitudes: the squared Frobenius norm.</summary>
    public double Energy => SumOfSquares(Re) + SumOfSquares(Im);

    internal double[] Re { get; }

    /// <summary>Null when the matrix is real by construction.</summary>
    internal double[]? Im { get; }

    internal MatrixView View => new(Re, Im, 0, Rows, Columns, 1, Rows);

    internal int Size => Re.Length;

    internal string Shape => $"{Rows} × {Columns}";

    /// <summary>The largest magnitude of any real or imaginary part, or NaN if there is one.</summary>
    internal double Peak => Math.Max(PeakOf(Re), PeakOf(Im));

    /// <summary>The entry at a row and a column, both counted from 0.</summary>
    public Complex this[int row, int column] =>
        (uint)row < Rows && (uint)column < Columns ? this[row + column * Rows] : throw new BadInputException($"A {Shape} matrix has no entry [{row}, {column}].");

    /// <summary>An entry of vec(this).</summary>
    internal Complex this[int index] => new(Re[index], Im is null ? 0 : Im[index]);

    /// <summary>The matrix product.</summary>
    public static ComplexMatrix operator *(ComplexMatrix left, ComplexMatrix right) => Product.Of(left.View, right.View);

    /// <summary>The matrix times a real number.</summary>
    public static ComplexMatrix operator *(double factor, ComplexMatrix matrix) =>
        new(matrix.Rows, matrix.Columns, Scaled(matrix.Re, factor), matrix.Im is null ? null : Scaled(matrix.Im, factor));

    /// <summary>The sum.</summary>
    public static ComplexMatrix operator +(ComplexMatrix left, ComplexMatrix right) => left.Plus(1, right);

    /// <summary>The difference.</summary>
    public static ComplexMatrix operator -(ComplexMatrix left, ComplexMatrix right) => left.Plus(-1, right);

    /// <summary>Builds a matrix from a function of the row and the column.</summary>
    public static ComplexMatrix Create(int rows, int columns, Func<int, int, Complex> entry)
    {
        var view = MatrixView.Zeros(Require.Between(rows, 0, int.MaxValue, nameof(rows)), Require.Between(columns, 0, int.MaxValue, nameof(columns)), complex: true);
        double[] re = view.Re, im = view.Im!;
        for (int column = 0, index = 0; column < columns; column++)
        {
            for (var row = 0; row < rows; row++, index++)
            {
                var value = entry(row, column);
                (re[index], im[index]) = (value.Real, value.Imaginary);
            }
        }

        return new(rows, columns, re, im);
    }

    /// <summary>The identity matrix.</summary>
    public static ComplexMatrix Identity(int size) => Create(size, size, (row, column) => row == column ? 1 : 0).RealPart();

    /// <summary>Copies an array indexed by row and column.</summary>
    public static ComplexMatrix FromArray(Complex[,] entries) => Create(entries.GetLength(0), entries.GetLength(1), (row, column) => entries[row, column]);

    /// <summary>Copies a Math.NET matrix.</summary>
    public static ComplexMatrix FromMathNet(Matrix<Complex> matrix) => Create(matrix.RowCount, matrix.ColumnCount, matrix.At);

    /// <summary>A copy as an array indexed by row and column.</summary>
    public Complex[,] ToArray() => ToMathNet().ToArray();

    /// <summary>A copy as a Math.NET matrix.</summary>
    public Matrix<Complex> ToMathNet() => Matrix<Complex>.Build.Dense(Rows, Columns, (row, column) => this[row, column]);

    /// <summary>The conjugate transpose.</summary>
    public ComplexMatrix Adjoint() => View.Adjoint.ToMatrix();

    /// <summary>The Moore-Penrose inverse, right at any scale. That of zero is zero.</summary>
    public ComplexMatrix PseudoInverse() => Svd.Of(this).PseudoInverse();

    /// <summary>Applies a function to every entry.</summary>
    public ComplexMatrix Map(Func<Complex, Complex> change) => Create(Rows, Columns, (row, column) => change(this[row + column * Rows]));

    /// <inheritdoc/>
    public bool Equals(ComplexMatrix? other) =>
        other is not null && Rows == other.Rows && Columns == other.Columns && Enumerable.Range(0, Size).All(index => this[index].Equals(other[index]));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ComplexMatrix);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rows, Columns, Energy);

    /// <inheritdoc/>
    public override string ToString() => $"{Shape} complex matrix";

    internal static ComplexMatrix Zeros(int rows, int columns) => new(rows, columns, new double[rows * columns]);

    /// <summary>Complex zeros that a function may write to, for as long as they stay inside it.</summary>
    internal static ComplexMatrix Buffer(int rows, int columns) => new(rows, columns, new double[rows * columns], new double[rows * columns]);

    /// <summary>The matrices side by side.</summary>
    internal static ComplexMatrix Beside(IReadOnlyList<ComplexMatrix> parts)
    {
        var whole = MatrixView.Zeros(parts[0].Rows, parts.Sum(part => part.Columns), parts.Any(part => part.Im is not null));
        var column = 0;
        foreach (var part in parts)
        {
            part.View.CopyTo(whole.ColumnRange(column, part.Columns));
            column += part.Columns;
        }

        return new(whole.Rows, whole.Columns, whole.Re, whole.Im);
    }

    /// <summary>thisᴴ · other.</summary>
    internal ComplexMatrix AdjointTimes(ComplexMatrix other) => Product.Of(View.Adjoint, other.View);

    /// <summary>this · otherᴴ.</summary>
    internal ComplexMatrix TimesAdjoint(ComplexMatrix other) => Product.Of(View, other.View.Adjoint);

    internal ComplexMatrix Conjugate() => new(Rows, Columns, Re, Im is null ? null : Scaled(Im, -1));

    internal ComplexMatrix RealPart() => new(Rows, Columns, Re);

    /// <summary>Drops an imaginary part that is only rounding error, which opens the real fast path.</summary>
    internal ComplexMatrix RealIfPossible() => PeakOf(Im) <= 1e-12 * PeakOf(Re) ? RealPart() : this;

    /// <summary>The squared magnitude of each entry.</summary>
    internal ComplexMatrix Powers()
    {
        var powers = new double[Size];
        AddPowersTo(powers);
        return new(Rows, Columns, powers);
    }

    internal void AddPowersTo(double[] sums)
    {
        double[] re = Re, im = Im ?? new double[Size];
        for (var index = 0; index < sums.Length; index++)
            sums[index] += re[index] * re[index] + im[index] * im[index];
    }

    internal ComplexMatrix Reshape(int rows, int columns) => new(rows, columns, Re, Im);

    internal ComplexMatrix ColumnRange(int first, int count) => View.ColumnRange(first, count).ToMatrix();

    internal ComplexMatrix Column(int column) => ColumnRange(column, 1);

    internal ComplexMatrix ScaleColumns(Func<int, Complex> factor)
    {
        var factors = ValueList.Build(Columns, factor);
        return Create(Rows, Columns, (row, column) => this[row + column * Rows] * factors[column]);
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

    private ComplexMatrix Plus(double sign, ComplexMatrix other)
    {
        if (Rows != other.Rows || Columns != other.Columns)
            throw new BadInputException($"A {Shape} matrix and a {other.Shape} one cannot be added.");
        return new(Rows, Columns, Plane(Re, other.Re), (Im ?? other.Im) is null ? null : Plane(Im, other.Im));

        double[] Plane(double[]? left, double[]? right)
        {
            var sum = right is null ? new double[Size] : Scaled(right, sign);
            for (var index = 0; left is not null && index < sum.Length; index++)
                sum[index] += left[index];
            return sum;
        }
    }
}
