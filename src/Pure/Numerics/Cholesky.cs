using System.Runtime.CompilerServices;

namespace ThzRepro;

/// <summary>
/// The factorisation R = L Lᴴ of a Hermitian positive definite matrix, with its solves and its inverse. It is a local
/// workspace: write the lower triangle, call <see cref="Factor"/>, use the result, and write the next matrix.
/// </summary>
/// <remarks>
/// The matrix is cut into tiles of 24 × 24 entries. A row of tiles is a panel, and a panel stores its columns one
/// after another. The kernel reads this layout fastest, so no product has to copy its factors first. After
/// <see cref="Factor"/>, the tiles below the diagonal hold L. The diagonal tiles hold those of U = L⁻ᴴ, and
/// <see cref="Invert"/> puts the rest of U above them.
/// </remarks>
internal sealed class Cholesky
{
    private const int TileSize = 24;

    // A product with a triangular tile is done in strips of this many columns, so that it can skip most of the zeros.
    private const int StripWidth = 8;

    // A matrix of up to this many panels is too small to gain from aligned memory.
    private const int MostUnalignedPanels = 3;

    // As a share of the largest diagonal entry. A smaller loading would vanish in rounding, and leave a singular
    // matrix singular.
    private const double LeastLoading = 1e-12;

    // A pivot that has cancelled down to this share of its diagonal entry is rounding error, and is held there.
    private const double LeastPivotShare = 1e-15;
    private const double LeastPivot = 1e-300;

    private readonly MatrixView storage;
    private readonly MatrixView spareTile;
    private readonly double[] pivotFloors;

    // The buffer for the right-hand sides of a solve. It is kept, so that an iteration allocates it only once.
    private MatrixView sides;

    public Cholesky(int size, bool complex)
    {
        Size = size;
        var matrixColumns = Panels * size;
        var spareColumns = Math.Min(size, TileSize);
        storage = Allocate(TileSize, matrixColumns + spareColumns, complex);
        spareTile = storage.ColumnRange(matrixColumns, spareColumns);
        pivotFloors = new double[size];
    }

    /// <summary>The order of the matrix. Set it before writing a matrix, to at most the size first given.</summary>
    public int Size { get; set; }

    /// <summary>ln det R. It is valid after <see cref="Factor"/> and before <see cref="Invert"/>.</summary>
    /// <remarks>The stored diagonal is that of U, whose entries are 1/L_ii.</remarks>
    public double LogDeterminant => Enumerable.Range(0, Size).Sum(i => -2 * PortableMath.Log(Diagonal(i)));

    private int Panels => (Size + TileSize - 1) / TileSize;

    /// <summary>Factors a matrix. Only its lower triangle is read.</summary>
    public static Cholesky Of(ComplexMatrix matrix, double addedToDiagonal = 0)
    {
        var factor = new Cholesky(matrix.Rows, complex: matrix.Im is not null);
        factor.Write(0, 0, matrix.View);
        factor.Factor(addedToDiagonal);
        return factor;
    }

    /// <summary>Copies a block in, with its first entry at the given row and column.</summary>
    public void Write(int row, int column, in MatrixView block)
    {
        var done = 0;
        while (done < block.Rows)
        {
            var height = Math.Min(block.Rows - done, RowsLeftInPanel(row + done));
            var stored = StoredBlock(row + done, column, height, block.Columns);
            block.Block(done, 0, height, block.Columns).CopyTo(stored);
            done += height;
        }
    }

    /// <summary>Copies a block out. Only the entries on and below the diagonal have a meaning.</summary>
    public void Read(int row, int column, in MatrixView block)
    {
        var done = 0;
        while (done < block.Rows)
        {
            var height = Math.Min(block.Rows - done, RowsLeftInPanel(row + done));
            var stored = StoredBlock(row + done, column, height, block.Columns);
            stored.CopyTo(block.Block(done, 0, height, block.Columns));
            done += height;
        }
    }

    /// <summary>Factors the stored matrix plus a multiple of the identity.</summary>
    public void Factor(double addedToDiagonal)
    {
        LoadDiagonal(addedToDiagonal);

        // The work goes panel by panel, so that the current panel stays in the cache.
        for (var i = 0; i < Panels; i++)
        {
            for (var j = 0; j < i; j++)
            {
                // L_ij = (R_ij − Σ_k<j L_ik L_jkᴴ) U_jj.
                Product.Subtract(Tile(i, j), Tiles(i, 0, j), Tiles(j, 0, j).Adjoint);
                MultiplyByDiagonalTile(Tile(i, j), j);
            }

            if (i > 0)
                ReduceDiagonalTile(i);
            FactorDiagonalTile(i);
        }
    }

    /// <summary>R⁻¹ B. It is valid after <see cref="Factor"/> and before <see cref="Invert"/>.</summary>
    public ComplexMatrix Solve(ComplexMatrix right)
    {
        var isComplex = storage.Im is not null || right.Im is not null;
        var result = MatrixView.Zeros(Size, right.Columns, isComplex);
        Solve(right.View, result);
        return new(Size, right.Columns, result.Re, result.Im);
    }

    /// <summary>Writes R⁻¹ B into a buffer. B must not be a conjugated view.</summary>
    public void Solve(in MatrixView right, in MatrixView result)
    {
        // The sides are solved as rows, since the kernel works on many rows at once.
        // A real system takes the imaginary parts of complex sides as further real sides.
        var count = right.Columns;
        var splitsParts = storage.Im is null && right.Im is not null;
        ReserveSides(splitsParts ? 2 * count : count);

        right.Adjoint.CopyTo(sides);
        if (splitsParts)
            right.ImaginaryPart.Transpose.CopyTo(sides.Block(count, 0, count, Size));

        Substitute(sides.ColumnRange(0, Size), spare: sides.ColumnRange(Size, Height(0)));

        var solutions = sides.Block(0, 0, count, Size).Adjoint;
        if (splitsParts)
        {
            solutions.CopyTo(result with { Im = null });
            sides.Block(count, 0, count, Size).Transpose.CopyTo(result.ImaginaryPart);
        }
        else
        {
            solutions.CopyTo(result);
        }
    }

    /// <summary>X ← X L⁻ᴴ, half of a solve. X Xᴴ is then what X R⁻¹ Xᴴ was. X must be complex if R is.</summary>
    public void Whiten(in MatrixView x) => SubstituteForward(x, MatrixView.Zeros(x.Rows, Height(0), x.Im is not null));

    /// <summary>Replaces the factor with the lower triangle of R⁻¹ = U Uᴴ.</summary>
    public void Invert()
    {
        // U Lᴴ = I gives each tile of U from the tiles to its left.
        for (var i = 0; i < Panels; i++)
        {
            for (var j = i + 1; j < Panels; j++)
            {
                Product.SetNegated(Tile(i, j), Tiles(i, i, j), Tiles(j, i, j).Adjoint);
                MultiplyByDiagonalTile(Tile(i, j), j);
            }
        }

        for (var i = 0; i < Panels; i++)
        {
            var upperPanel = Tiles(i, i, Panels);
            for (var j = 0; j < i; j++)
                Product.Set(Tile(i, j), upperPanel, Tiles(j, i, Panels).Adjoint);
            WriteDiagonalTileOfInverse(i, upperPanel);
        }
    }

    /// <summary>All of R⁻¹. It is valid after <see cref="Factor"/> and before <see cref="Invert"/>.</summary>
    public ComplexMatrix Inverse() => Solve(ComplexMatrix.Identity(Size));

    private static int RowsLeftInPanel(int row) => TileSize - row % TileSize;

    // Rounds up to 1, 2, 4 or a multiple of 8, which are the numbers of rows that fill whole SIMD registers.
    private static int FillRegisters(int rows) =>
        rows switch
        {
            <= 2 => rows,
            <= 4 => 4,
            _ => (rows + 7) / 8 * 8,
        };

    private static void ScaleColumn(in MatrixView view, int column, int fromRow, int toRow, double scale)
    {
        var start = view.At(fromRow, column);
        foreach (ref var value in view.Re.AsSpan(start, toRow - fromRow))
            value *= scale;
        if (view.Im is null)
            return;
        foreach (ref var value in view.Im.AsSpan(start, toRow - fromRow))
            value *= scale;
    }

    private MatrixView Allocate(int rows, int columns, bool complex) =>
        Panels > MostUnalignedPanels
            ? MatrixView.AlignedZeros(rows, columns, complex)
            : MatrixView.Zeros(rows, columns, complex);

    private int Height(int panel) => Math.Min(TileSize, Size - panel * TileSize);

    private int StoredColumn(int row, int column) => row / TileSize * Size + column;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Diagonal(int i) => ref storage.Re[storage.At(i % TileSize, StoredColumn(i, i))];

    // The block must lie within one panel.
    private MatrixView StoredBlock(int row, int column, int rows, int columns) =>
        storage.Block(row % TileSize, StoredColumn(row, column), rows, columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MatrixView Tile(int panel, int tile) => Tiles(panel, tile, tile + 1);

    // The tiles of one panel, from the tile "from" up to but not including the tile "to".
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MatrixView Tiles(int panel, int from, int to)
    {
        var firstColumn = from * TileSize;
        var endColumn = Math.Min(to * TileSize, Size);
        return storage.Block(0, panel * Size + firstColumn, Height(panel), endColumn - firstColumn);
    }

    private void LoadDiagonal(double addedToDiagonal)
    {
        var largest = 0.0;
        for (var i = 0; i < Size; i++)
            largest = Math.Max(largest, Diagonal(i));

        var loading = addedToDiagonal > 0 ? Math.Max(addedToDiagonal, LeastLoading * largest) : 0;
        for (var i = 0; i < Size; i++)
        {
            ref var entry = ref Diagonal(i);
            entry += loading;
            pivotFloors[i] = Math.Max(LeastPivotShare * entry, LeastPivot);
        }
    }

    // The buffer has a row for each side, and the columns of one spare tile at its end.
    private void ReserveSides(int count)
    {
        var rows = FillRegisters(count);
        var columns = Size + Height(0);
        if (sides.Re is null || sides.Rows != rows || sides.Columns < columns)
            sides = Allocate(rows, columns, complex: storage.Im is not null);
    }

    // X ← X L⁻ᴴ.
    private void SubstituteForward(in MatrixView x, in MatrixView spare)
    {
        for (var j = 0; j < Panels; j++)
        {
            var part = x.ColumnRange(j * TileSize, Height(j));
            var copy = spare.ColumnRange(0, Height(j));
            part.CopyTo(copy);
            Product.Subtract(copy, x.ColumnRange(0, j * TileSize), Tiles(j, 0, j).Adjoint);
            Product.Set(part, copy, Tile(j, j));
        }
    }

    // X ← X L⁻ᴴ L⁻¹, by forward and then backward substitution.
    private void Substitute(in MatrixView x, in MatrixView spare)
    {
        SubstituteForward(x, spare);
        for (var j = Panels - 1; j >= 0; j--)
        {
            var part = x.ColumnRange(j * TileSize, Height(j));
            var copy = spare.ColumnRange(0, Height(j));
            part.CopyTo(copy);
            Product.Set(part, copy, Tile(j, j).Adjoint);
            Product.Subtract(x.ColumnRange(0, j * TileSize), part, Tiles(j, 0, j));
        }
    }

    // tile ← tile · U_jj.
    private void MultiplyByDiagonalTile(in MatrixView tile, int j)
    {
        var copy = spareTile.Block(0, 0, tile.Rows, tile.Columns);
        var upper = Tile(j, j);
        tile.CopyTo(copy);
        for (var first = 0; first < tile.Columns; first += StripWidth)
        {
            var width = Math.Min(StripWidth, tile.Columns - first);
            var depth = first + width;
            Product.Set(
                tile.ColumnRange(first, width),
                copy.ColumnRange(0, depth),
                upper.Block(0, first, depth, width)
            );
        }
    }

    // R_ii ← R_ii − Σ_k<i L_ik L_ikᴴ, in the lower triangle.
    private void ReduceDiagonalTile(int panel)
    {
        var diagonal = Tile(panel, panel);
        var lower = Tiles(panel, 0, panel);
        for (var first = 0; first < diagonal.Rows; first += StripWidth)
        {
            var height = diagonal.Rows - first;
            var width = Math.Min(StripWidth, height);
            var left = lower.Block(first, 0, height, lower.Columns);
            var right = lower.Block(first, 0, width, lower.Columns).Adjoint;
            Product.Subtract(diagonal.Block(first, first, height, width), left, right);
        }
    }

    // Replaces a diagonal tile with U_ii = L_ii⁻ᴴ. That turns every later triangular solve into a product.
    private void FactorDiagonalTile(int panel)
    {
        var upper = Tile(panel, panel);
        var lower = spareTile.Block(0, 0, upper.Rows, upper.Rows);
        upper.CopyTo(lower);
        for (var j = 0; j < upper.Rows; j++)
        {
            var multipliers = lower.Block(j, 0, 1, j).Adjoint;
            Product.Subtract(lower.ColumnRange(j, 1), lower.ColumnRange(0, j), multipliers);
            Product.SetNegated(upper.ColumnRange(j, 1), upper.ColumnRange(0, j), multipliers);
            upper[j, j] = 1;

            var pivot = Math.Max(lower[j, j].Real, pivotFloors[panel * TileSize + j]);
            var scale = 1 / Math.Sqrt(pivot);
            ScaleColumn(lower, j, fromRow: j, toRow: upper.Rows, scale);
            ScaleColumn(upper, j, fromRow: 0, toRow: j + 1, scale);
        }
    }

    // The product reads the diagonal tile that it replaces, so it goes through the spare tile.
    private void WriteDiagonalTileOfInverse(int panel, in MatrixView upperPanel)
    {
        var diagonal = spareTile.Block(0, 0, Height(panel), Height(panel));
        for (var first = 0; first < diagonal.Rows; first += StripWidth)
        {
            var height = diagonal.Rows - first;
            var width = Math.Min(StripWidth, height);
            var depth = upperPanel.Columns - first;
            var left = upperPanel.Block(first, first, height, depth);
            var right = upperPanel.Block(first, first, width, depth).Adjoint;
            Product.Set(diagonal.Block(first, first, height, width), left, right);
        }

        diagonal.CopyTo(Tile(panel, panel));
    }
}
