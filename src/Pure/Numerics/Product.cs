using System.Runtime.CompilerServices;

namespace ThzRepro;

/// <summary>Matrix products on views: the one seam between linear algebra and the SIMD kernel.</summary>
internal static unsafe class Product
{
    // A panel of A of this size stays in the first-level cache while all of B streams past it.
    private const int PanelRows = 24;
    private const int PanelDepth = 192;

    /// <summary>C ← A B.</summary>
    public static void Set(in MatrixView c, in MatrixView a, in MatrixView b) => Run(c, a, b, 1, overwrite: true);

    /// <summary>C ← −A B.</summary>
    public static void SetNegated(in MatrixView c, in MatrixView a, in MatrixView b) => Run(c, a, b, -1, overwrite: true);

    /// <summary>C ← C + A B.</summary>
    public static void Add(in MatrixView c, in MatrixView a, in MatrixView b) => Run(c, a, b, 1, overwrite: false);

    /// <summary>C ← C − A B.</summary>
    public static void Subtract(in MatrixView c, in MatrixView a, in MatrixView b) => Run(c, a, b, -1, overwrite: false);

    /// <summary>A B as a new matrix.</summary>
    public static ComplexMatrix Of(in MatrixView a, in MatrixView b)
    {
        // Every entry is about to be overwritten.
        var size = checked(a.Rows * b.Columns);
        var c = new ComplexMatrix(a.Rows, b.Columns, GC.AllocateUninitializedArray<double>(size), (a.Im ?? b.Im) is null ? null : GC.AllocateUninitializedArray<double>(size));
        Set(c.View, a, b);
        return c;
    }

    // A real C receives the real part alone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(in MatrixView c, in MatrixView a, in MatrixView b, double sign, bool overwrite)
    {
        if (a.Columns != b.Rows || c.Rows != a.Rows || c.Columns != b.Columns || c.RowStep != 1 || !Fits(a) || !Fits(b) || !Fits(c))
            throw new BadInputException($"A {a.Rows} × {a.Columns} matrix cannot multiply a {b.Rows} × {b.Columns} one.");

        Real(c, c.Re, a, a.Re, b, b.Re, sign, overwrite);
        if (a.Im is not null && b.Im is not null)
            Real(c, c.Re, a, a.Im, b, b.Im, -sign * a.ImaginarySign * b.ImaginarySign, overwrite: false);
        if (c.Im is null)
            return;
        if (b.Im is not null)
            Real(c, c.Im, a, a.Re, b, b.Im, sign * b.ImaginarySign, overwrite);
        if (a.Im is not null)
            Real(c, c.Im, a, a.Im, b, b.Re, sign * a.ImaginarySign, overwrite && b.Im is null);
        else if (b.Im is null && overwrite)
            Real(c, c.Im, a with { Columns = 0 }, a.Re, b, b.Re, 1, overwrite: true);
    }

    private static bool Fits(in MatrixView view) => view.Rows == 0 || view.Columns == 0 || view.At(view.Rows - 1, view.Columns - 1) < view.Re.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Real(in MatrixView c, double[] cPlane, in MatrixView a, double[] aPlane, in MatrixView b, double[] bPlane, double sign, bool overwrite)
    {
        fixed (double* aStart = aPlane, bStart = bPlane, cStart = cPlane)
        {
            var kernel = new ProductKernel
            {
                A = aStart + a.Offset,
                B = bStart + b.Offset,
                C = cStart + c.Offset,
                AColumnStep = a.ColumnStep,
                BRowStep = b.RowStep,
                BColumnStep = b.ColumnStep,
                CColumnStep = c.ColumnStep,
                Depth = a.Columns,
                Sign = sign,
                Overwrite = overwrite,
            };
            var readsWell = (a.RowStep == 1 || a.Rows == 1) && (a.ColumnStep <= 2 * PanelRows || a.Columns <= 64 || b.Columns <= 8);
            if (readsWell || a.Columns == 0)
                kernel.Run(a.Rows, b.Columns);
            else
                RunPacked(kernel, a.Rows, b.Columns, a.RowStep);
        }
    }

    // Copies A, panel by panel, into the layout that the kernel reads fastest.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunPacked(in ProductKernel whole, int rows, int columns, nint aRowStep)
    {
        var buffer = stackalloc double[PanelRows * PanelDepth + 8];
        var part = whole with { A = (double*)(((nint)buffer + 63) & ~63), AColumnStep = PanelRows };
        for (var k = 0; k < whole.Depth; k += PanelDepth)
        {
            part.Depth = Math.Min(PanelDepth, whole.Depth - k);
            part.B = whole.B + k * whole.BRowStep;
            part.Overwrite = whole.Overwrite && k == 0;
            for (var row = 0; row < rows; row += PanelRows)
            {
                var height = Math.Min(PanelRows, rows - row);
                for (var column = 0; column < part.Depth; column++)
                {
                    double* from = whole.A + row * aRowStep + (k + column) * whole.AColumnStep, to = part.A + column * PanelRows;
                    if (aRowStep == 1 && height == PanelRows)
                    {
                        Unsafe.CopyBlockUnaligned(to, from, PanelRows * sizeof(double));
                        continue;
                    }

                    for (var i = 0; i < height; i++)
                        to[i] = from[i * aRowStep];
                }

                part.C = whole.C + row;
                part.Run(height, columns);
            }
        }
    }
}
