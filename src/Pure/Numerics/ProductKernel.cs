using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ThzRepro;

/// <summary>
/// The real product C ← ±(±C + A B), for A and C with contiguous columns. Each entry of C is one chain of fused multiply-adds
/// in the order of the inner index, whatever the tile and the register width, so every machine gives the same bits.
/// </summary>
[SkipLocalsInit]
internal unsafe struct ProductKernel
{
    public double* A, B, C;
    public nint AColumnStep, BRowStep, BColumnStep, CColumnStep;
    public int Depth;

    /// <summary>1 to add the product, −1 to subtract it.</summary>
    public double Sign;

    /// <summary>Whether C's old contents count as zero.</summary>
    public bool Overwrite;

    // Tile sizes as types, so that the JIT compiles each tile with its accumulators in registers.
    private interface ISize
    {
        static abstract int Value { get; }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Run(int rows, int columns)
    {
        var row = 0;
        if (Vector512.IsHardwareAccelerated)
            row = Rows<Lanes8, Vector512<double>>(row, rows, columns);
        if (Vector256.IsHardwareAccelerated)
            row = Rows<Lanes4, Vector256<double>>(row, rows, columns);
        if (Vector128.IsHardwareAccelerated)
            row = Rows<Lanes2, Vector128<double>>(row, rows, columns);
        Rows<Lanes1, double>(row, rows, columns);
    }

    // Covers as many rows as fill whole registers of this width, and returns the first row left over.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int Rows<TLanes, T>(int row, int rows, int columns)
        where TLanes : ILanes<T>
        where T : struct
    {
        for (; rows - row >= 3 * TLanes.Count; row += 3 * TLanes.Count)
            Columns<TLanes, T, Three>(row, columns);
        var registers = (rows - row) / TLanes.Count;
        if (registers == 2)
            Columns<TLanes, T, Two>(row, columns);
        else if (registers == 1)
            Columns<TLanes, T, One>(row, columns);
        return row + registers * TLanes.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Columns<TLanes, T, THeight>(int row, int columns)
        where TLanes : ILanes<T>
        where T : struct
        where THeight : ISize
    {
        // 24 accumulators need the 32 registers of AVX-512; AVX2 has 16.
        var column = 0;
        if (Vector512.IsHardwareAccelerated || THeight.Value == 1)
        {
            for (; columns - column >= 8; column += 8)
                Tile<TLanes, T, THeight, Eight>(row, column);
        }

        for (; columns - column >= 4; column += 4)
            Tile<TLanes, T, THeight, Four>(row, column);
        for (; column < columns; column++)
            Tile<TLanes, T, THeight, One>(row, column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Tile<TLanes, T, THeight, TWidth>(int row, int column)
        where TLanes : ILanes<T>
        where T : struct
        where THeight : ISize
        where TWidth : ISize
    {
        var c = C + row + column * CColumnStep;
        var ldc = CColumnStep;
        Strip<TLanes, T, THeight> c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default, c6 = default, c7 = default;
        if (!Overwrite)
        {
            var sign = TLanes.Repeat(Sign);
            c0.Load(c, sign);
            if (TWidth.Value > 1)
            {
                c1.Load(c + ldc, sign);
                c2.Load(c + 2 * ldc, sign);
                c3.Load(c + 3 * ldc, sign);
            }

            if (TWidth.Value > 4)
            {
                c4.Load(c + 4 * ldc, sign);
                c5.Load(c + 5 * ldc, sign);
                c6.Load(c + 6 * ldc, sign);
                c7.Load(c + 7 * ldc, sign);
            }
        }

        nint lda = AColumnStep, down = BRowStep, right = BColumnStep, right2 = 2 * right, right3 = 3 * right;
        double* a = A + row, b = B + column * right, b4 = b + 4 * right;
        for (var k = Depth; k > 0; k--, a += lda, b += down, b4 += down)
        {
            var a0 = TLanes.Load(a);
            var a1 = THeight.Value > 1 ? TLanes.Load(a + TLanes.Count) : default;
            var a2 = THeight.Value > 2 ? TLanes.Load(a + 2 * TLanes.Count) : default;
            c0.Add(a0, a1, a2, TLanes.Repeat(b[0]));
            if (TWidth.Value > 1)
            {
                c1.Add(a0, a1, a2, TLanes.Repeat(b[right]));
                c2.Add(a0, a1, a2, TLanes.Repeat(b[right2]));
                c3.Add(a0, a1, a2, TLanes.Repeat(b[right3]));
            }

            if (TWidth.Value > 4)
            {
                c4.Add(a0, a1, a2, TLanes.Repeat(b4[0]));
                c5.Add(a0, a1, a2, TLanes.Repeat(b4[right]));
                c6.Add(a0, a1, a2, TLanes.Repeat(b4[right2]));
                c7.Add(a0, a1, a2, TLanes.Repeat(b4[right3]));
            }
        }

        var restore = TLanes.Repeat(Sign);
        c0.Store(c, restore);
        if (TWidth.Value > 1)
        {
            c1.Store(c + ldc, restore);
            c2.Store(c + 2 * ldc, restore);
            c3.Store(c + 3 * ldc, restore);
        }

        if (TWidth.Value > 4)
        {
            c4.Store(c + 4 * ldc, restore);
            c5.Store(c + 5 * ldc, restore);
            c6.Store(c + 6 * ldc, restore);
            c7.Store(c + 7 * ldc, restore);
        }
    }

    // One column of a tile: up to three registers.
    private struct Strip<TLanes, T, THeight>
        where TLanes : ILanes<T>
        where T : struct
        where THeight : ISize
    {
        private T top, middle, bottom;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Load(double* source, T sign)
        {
            top = TLanes.Multiply(TLanes.Load(source), sign);
            if (THeight.Value > 1)
                middle = TLanes.Multiply(TLanes.Load(source + TLanes.Count), sign);
            if (THeight.Value > 2)
                bottom = TLanes.Multiply(TLanes.Load(source + 2 * TLanes.Count), sign);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(T a0, T a1, T a2, T b)
        {
            top = TLanes.Fma(a0, b, top);
            if (THeight.Value > 1)
                middle = TLanes.Fma(a1, b, middle);
            if (THeight.Value > 2)
                bottom = TLanes.Fma(a2, b, bottom);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double* target, T sign)
        {
            TLanes.Store(TLanes.Multiply(top, sign), target);
            if (THeight.Value > 1)
                TLanes.Store(TLanes.Multiply(middle, sign), target + TLanes.Count);
            if (THeight.Value > 2)
                TLanes.Store(TLanes.Multiply(bottom, sign), target + 2 * TLanes.Count);
        }
    }

    private readonly struct One : ISize { public static int Value => 1; }

    private readonly struct Two : ISize { public static int Value => 2; }

    private readonly struct Three : ISize { public static int Value => 3; }

    private readonly struct Four : ISize { public static int Value => 4; }

    private readonly struct Eight : ISize { public static int Value => 8; }
}
