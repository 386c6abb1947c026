using System.Runtime.CompilerServices;

namespace ThzRepro;

/// <summary>
/// The factorisation R = L Lᴴ of a Hermitian positive definite matrix, with its solves and its inverse. It is a local workspace:
/// fill the lower triangle, <see cref="Factor"/>, use it, and fill it again.
/// </summary>
/// <remarks>
/// Rows are stored in panels of 24, each with contiguous columns. Every step is then a product of two panels in the very layout
/// that the kernel reads, and nothing is ever packed. L lies below the diagonal tiles; U = L⁻ᴴ lies in and above them.
/// </remarks>
internal sealed class Cholesky
{
    private const int Tile = 24;

    // Products with a triangular tile skip its zeros in strips of this many columns.
    private const int Strip = 8;

    private readonly MatrixView storage;
    private readonly MatrixView scratch;
    private readonly double[] pivotFloors;

    // The right-hand sides of the last solve, as rows. An iteration that solves again finds it ready.
    private MatrixView sides;

    public Cholesky(int size, bool complex)
    {
        Size = size;
        var columns = Panels * size + Math.Min(size, Tile);
        storage = Panels > 3 ? MatrixView.AlignedZeros(Tile, columns, complex) : MatrixView.Zeros(Tile, columns, complex);
        scratch = storage.ColumnRange(Panels * size, Math.Min(size, Tile));
        pivotFloors = new double[size];
    }

    /// <summary>The order of the matrix. Before filling, it may be set to any other up to the first.</summary>
    public int Size { get; set; }

    private int Panels => (Size + Tile - 1) / Tile;

    /// <summary>ln det R, between <see cref="Factor"/> and <see cref="Invert"/>.</summary>
    public double LogDeterminant => Enumerable.Range(0, Size).Sum(i => -2 * PortableMath.Log(storage.Re[At(i, i)]));

    /// <summary>Factors a matrix, of which only the lower triangle is read.</summary>
    public static Cholesky Of(ComplexMatrix matrix, double addedToDiagonal = 0)
    {
        var factor = new Cholesky(matrix.Rows, matrix.Im is not null);
        factor.Write(0, 0, matrix.View);
        factor.Factor(addedToDiagonal);
        return factor;
    }

    /// <summary>Copies a block in, with its first entry at the given row and column.</summary>
    public void Write(int row, int column, in MatrixView block)
    {
        for (int done = 0, height; done < block.Rows; done += height)
        {
            height = Math.Min(block.Rows - done, Tile - (row + done) % Tile);
            block.Block(done, 0, height, block.Columns).CopyTo(Stored(row + done, column, height, block.Columns));
        }
    }

    /// <summary>Copies a block out. Only entries on and below the diagonal have meaning.</summary>
    public void Read(int row, int column, in MatrixView block)
    {
        for (int done = 0, height; done < block.Rows; done += height)
        {
            height = Math.Min(block.Rows - done, Tile - (row + done) % Tile);
            Stored(row + done, column, height, block.Columns).CopyTo(block.Block(done, 0, height, block.Columns));
        }
    }

    /// <summary>Factors the stored matrix plus a multiple of the identity.</summary>
    public void Factor(double addedToDiagonal)
    {
        // A loading far below the largest entry would vanish in rounding, and leave a singular matrix singular.
        var largest = 0.0;
        for (var i = 0; i < Size; i++)
            largest = Math.Max(largest, storage.Re[At(i, i)]);
        var loading = addedToDiagonal > 0 ? Math.Max(addedToDiagonal, 1e-12 * largest) : 0;

        // A pivot that has cancelled down to rounding error is held there.
        for (var i = 0; i < Size; i++)
            pivotFloors[i] = Math.Max(1e-15 * (storage.Re[At(i, i)] += loading), 1e-300);

        // Row by row, so that the panel being worked on stays in cache.
        for (var i = 0; i < Panels; i++)
        {
            for (var j = 0; j < i; j++)
            {
                Product.Subtract(Tiles(i, j, j + 1), Tiles(i, 0, j), Tiles(j, 0, j).Adjoint);
                TimesDiagonalTile(Tiles(i, j, j + 1), j);
            }

            MatrixView diagonal = Tiles(i, i, i + 1), left = Tiles(i, 0, i);
            for (var first = 0; first < diagonal.Rows && i > 0; first += Strip)
            {
                int height = diagonal.Rows - first, width = Math.Min(Strip, height);
                Product.Subtract(diagonal.Block(first, first, height, width), left.Block(first, 0, height, left.Columns), left.Block(first, 0, width, left.Columns).Adjoint);
            }

            FactorDiagonalTile(i);
        }
    }

    /// <summary>R⁻¹ B, between <see cref="Factor"/> and <see cref="Invert"/>.</summary>
    public ComplexMatrix Solve(ComplexMatrix right)
    {
        var result = MatrixView.Zeros(Size, right.Columns, (storage.Im ?? right.Im) is not null);
        Solve(right.View, result);
        return new(Size, right.Columns, result.Re, result.Im);
    }

    /// <summary>The same, into a buffer.</summary>
    public void Solve(in MatrixView right, in MatrixView result)
    {
        // A real system takes real and imaginary parts as separate sides. The sides become rows, padded to whole registers.
        var (count, split) = (right.Columns, storage.Im is null && right.Im is not null);
        var rows = (split ? 2 * count : count) is var wanted && wanted > 4 ? (wanted + 7) & ~7 : wanted == 3 ? 4 : wanted;
        if (sides.Re is null || sides.Rows != rows || sides.Columns < Size + Height(0))
            sides = Panels > 3 ? MatrixView.AlignedZeros(rows, Size + Tile, storage.Im is not null) : MatrixView.Zeros(rows, Size + Height(0), storage.Im is not null);
        right.Adjoint.CopyTo(sides);
        if (split)
            right.ImaginaryPart.Transpose.CopyTo(sides.Block(count, 0, count, Size));
        Substitute(sides.ColumnRange(0, Size), sides.ColumnRange(Size, Height(0)));
        sides.Block(0, 0, count, Size).Adjoint.CopyTo(split ? result with { Im = null } : result);
        if (split)
            sides.Block(count, 0, count, Size).Transpose.CopyTo(result.ImaginaryPart);
    }

    /// <summary>Replaces the factor with the lower triangle of R⁻¹ = U Uᴴ.</summary>
    public void Invert()
    {
        // U Lᴴ = I gives each tile of U from those to its left.
        for (var i = 0; i < Panels; i++)
        {
            for (var j = i + 1; j < Panels; j++)
            {
                Product.SetNegated(Tiles(i, j, j + 1), Tiles(i, i, j), Tiles(j, i, j).Adjoint);
                TimesDiagonalTile(Tiles(i, j, j + 1), j);
            }
        }

        for (var i = 0; i < Panels; i++)
        {
            var row = Tiles(i, i, Panels);
            for (var j = 0; j < i; j++)
                Product.Set(Tiles(i, j, j + 1), row, Tiles(j, i, Panels).Adjoint);
            var diagonal = scratch.Block(0, 0, Height(i), Height(i));
            for (var first = 0; first < diagonal.Rows; first += Strip)
            {
                int height = diagonal.Rows - first, width = Math.Min(Strip, height), depth = row.Columns - first;
                Product.Set(diagonal.Block(first, first, height, width), row.Block(first, first, height, depth), row.Block(first, first, width, depth).Adjoint);
            }

            diagonal.CopyTo(Tiles(i, i, i + 1));
        }
    }

    /// <summary>R⁻¹ in full, between <see cref="Factor"/> and <see cref="Invert"/>.</summary>
    public ComplexMatrix Inverse() => Solve(ComplexMatrix.Identity(Size));

    private int Height(int panel) => Math.Min(Tile, Size - panel * Tile);

    private int At(int row, int column) => storage.At(row % Tile, row / Tile * Size + column);

    private MatrixView Stored(int row, int column, int rows, int columns) => storage.Block(row % Tile, row / Tile * Size + column, rows, columns);

    // The tiles of one panel, from one column of tiles up to another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MatrixView Tiles(int panel, int from, int to) => storage.Block(0, panel * Size + from * Tile, Height(panel), Math.Min(to * Tile, Size) - from * Tile);

    // X ← X L⁻ᴴ L⁻¹.
    private void Substitute(in MatrixView x, in MatrixView held)
    {
        for (var j = 0; j < Panels; j++)
        {
            var part = x.ColumnRange(j * Tile, Height(j));
            part.CopyTo(held);
            Product.Subtract(held.ColumnRange(0, Height(j)), x.ColumnRange(0, j * Tile), Tiles(j, 0, j).Adjoint);
            Product.Set(part, held.ColumnRange(0, Height(j)), Tiles(j, j, j + 1));
        }

        for (var j = Panels - 1; j >= 0; j--)
        {
            var part = x.ColumnRange(j * Tile, Height(j));
            part.CopyTo(held);
            Product.Set(part, held.ColumnRange(0, Height(j)), Tiles(j, j, j + 1).Adjoint);
            Product.Subtract(x.ColumnRange(0, j * Tile), part, Tiles(j, 0, j));
        }
    }

    // tile ← tile · U_jj.
    private void TimesDiagonalTile(in MatrixView tile, int j)
    {
        var old = scratch.Block(0, 0, tile.Rows, tile.Columns);
        var upper = Tiles(j, j, j + 1);
        tile.CopyTo(old);
        for (var first = 0; first < tile.Columns; first += Strip)
        {
            var width = Math.Min(Strip, tile.Columns - first);
            Product.Set(tile.ColumnRange(first, width), old.ColumnRange(0, first + width), upper.Block(0, first, first + width, width));
        }
    }

    // Replaces a diagonal tile with the inverse adjoint of its factor, which turns every later triangular solve into a product.
    private void FactorDiagonalTile(int panel)
    {
        var upper = Tiles(panel, panel, panel + 1);
        var lower = scratch.Block(0, 0, upper.Rows, upper.Rows);
        upper.CopyTo(lower);
        for (var j = 0; j < upper.Rows; j++)
        {
            var multipliers = lower.Block(j, 0, 1, j).Adjoint;
            Product.Subtract(lower.ColumnRange(j, 1), lower.ColumnRange(0, j), multipliers);
            Product.SetNegated(upper.ColumnRange(j, 1), upper.ColumnRange(0, j), multipliers);
            upper[j, j] = 1;
            var scale = 1 / Math.Sqrt(Math.Max(lower[j, j].Real, pivotFloors[panel * Tile + j]));
            ScaleColumn(lower, j, j, upper.Rows, scale);
            ScaleColumn(upper, j, 0, j + 1, scale);
        }
    }

    private static void ScaleColumn(in MatrixView view, int column, int from, int to, double scale)
    {
        foreach (ref var value in view.Re.AsSpan(view.At(from, column), to - from))
            value *= scale;
        foreach (ref var value in view.Im is null ? [] : view.Im.AsSpan(view.At(from, column), to - from))
            value *= scale;
    }
}
