namespace ThzRepro;

/// <summary>
/// A window on local buffers, through which the hot loops multiply without copying. Real and imaginary parts lie apart,
/// and a real matrix has no imaginary buffer, which makes its products four times cheaper.
/// </summary>
internal readonly record struct MatrixView(double[] Re, double[]? Im, int Offset, int Rows, int Columns, int RowStep, int ColumnStep, double ImaginarySign = 1)
{
    private const int CacheLine = 8;

    public MatrixView Transpose => this with { Rows = Columns, Columns = Rows, RowStep = ColumnStep, ColumnStep = RowStep };

    public MatrixView Adjoint => Transpose with { ImaginarySign = -ImaginarySign };

    /// <summary>The stored imaginary parts, as a real matrix.</summary>
    public MatrixView ImaginaryPart => this with { Re = Im!, Im = null };

    public Complex this[int row, int column]
    {
        get => new(Re[At(row, column)], Im is null ? 0 : ImaginarySign * Im[At(row, column)]);
        set
        {
            Re[At(row, column)] = value.Real;
            Im?[At(row, column)] = ImaginarySign * value.Imaginary;
        }
    }

    /// <summary>A new matrix of zeros.</summary>
    public static MatrixView Zeros(int rows, int columns, bool complex) =>
        new(new double[checked(rows * columns)], complex ? new double[rows * columns] : null, 0, rows, columns, 1, rows);

    /// <summary>A new matrix of zeros for long use. It starts on a cache line, since wide loads that straddle two run at half speed.</summary>
    public static unsafe MatrixView AlignedZeros(int rows, int columns, bool complex)
    {
        // The array is not pinned, since pinned ones are freed only by full collections. If it moves, only speed is lost.
        var plane = checked(rows * columns + CacheLine);
        var re = new double[plane];
        fixed (double* start = re)
            return new(re, complex ? new double[plane] : null, (int)(-(long)start / sizeof(double) & (CacheLine - 1)), rows, columns, 1, rows);
    }

    public int At(int row, int column) => Offset + row * RowStep + column * ColumnStep;

    public MatrixView Block(int row, int column, int rows, int columns) => this with { Offset = At(row, column), Rows = rows, Columns = columns };

    public MatrixView ColumnRange(int first, int count) => Block(0, first, Rows, count);

    /// <summary>The same contiguous entries in another shape.</summary>
    public MatrixView Reshape(int rows, int columns) => this with { Rows = rows, Columns = columns, RowStep = 1, ColumnStep = rows };

    public void CopyTo(MatrixView target)
    {
        CopyPlane(Re, target, target.Re, 1);
        if (target.Im is not null)
            CopyPlane(Im ?? Re, target, target.Im, Im is null ? 0 : ImaginarySign * target.ImaginarySign);
    }

    public ComplexMatrix ToMatrix()
    {
        var copy = Zeros(Rows, Columns, Im is not null);
        CopyTo(copy);
        return new(Rows, Columns, copy.Re, copy.Im);
    }

    private void CopyPlane(double[] from, MatrixView target, double[] to, double factor)
    {
        if (factor == 1 && RowStep == 1 && target.RowStep == 1 && ColumnStep == Rows && target.ColumnStep == Rows)
        {
            from.AsSpan(Offset, Rows * Columns).CopyTo(to.AsSpan(target.Offset));
            return;
        }

        for (var column = 0; column < Columns; column++)
        {
            int source = At(0, column), destination = target.At(0, column);
            if (RowStep == 1 && target.RowStep == 1 && factor == 1)
            {
                from.AsSpan(source, Rows).CopyTo(to.AsSpan(destination));
                continue;
            }

            for (var row = 0; row < Rows; row++, source += RowStep, destination += target.RowStep)
                to[destination] = factor * from[source];
        }
    }
}
