using System.Text;

namespace ThzRepro.Figures;

/// <summary>Writes an uncompressed version 5 MAT-file, which MATLAB, Octave and SciPy all read.</summary>
internal static class MatWriter
{
    /// <summary>The format's own limit for one variable.</summary>
    public const long MaxVariableBytes = int.MaxValue;

    private const string Description = "MATLAB 5.0 MAT-file, written by ThzRepro";
    private const int FlagBytes = 8;

    /// <summary>Whether the variable is within <see cref="MaxVariableBytes"/>.</summary>
    public static bool Fits(ArrayVariable variable) =>
        variable.Count <= MaxVariableBytes && Length(variable) <= MaxVariableBytes;

    public static void Write(Stream stream, IReadOnlyList<ArrayVariable> variables)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(Description.PadRight(MatFormat.DescriptionBytes)));

        // These eight bytes could point to data of MATLAB's own. Zero says that there is none.
        writer.Write(0L);
        writer.Write(MatFormat.Version5);
        writer.Write(MatFormat.LittleEndianMark);
        foreach (var variable in variables)
        {
            WriteHeader(writer, variable);
            WriteNumbers(writer, variable);
        }
    }

    private static void WriteHeader(BinaryWriter writer, ArrayVariable variable)
    {
        WriteTag(writer, MatFormat.Matrix, Length(variable));

        // Only sparse arrays use the second word of the flags.
        var complexFlag = variable.IsComplex ? MatFormat.ComplexFlag : 0;
        WriteTag(writer, MatFormat.UInt32, FlagBytes);
        writer.Write(MatFormat.DoubleClass | complexFlag);
        writer.Write(0);

        var dimensions = Dimensions(variable);
        var dimensionBytes = sizeof(int) * dimensions.Length;
        WriteTag(writer, MatFormat.Int32, dimensionBytes);
        foreach (var length in dimensions)
            writer.Write(length);
        WritePadding(writer, dimensionBytes);

        WriteTag(writer, MatFormat.Int8, variable.Name.Length);
        writer.Write(Encoding.ASCII.GetBytes(variable.Name));
        WritePadding(writer, variable.Name.Length);
    }

    // All the real parts come before the first imaginary one, so each chunk goes to two places.
    private static void WriteNumbers(BinaryWriter writer, ArrayVariable variable)
    {
        var stream = writer.BaseStream;
        var partBytes = sizeof(double) * variable.Count;
        var realStart = stream.Position;
        var imaginaryStart = realStart + ElementLength(partBytes);
        WriteTag(writer, MatFormat.Double, partBytes);
        if (variable.IsComplex)
        {
            stream.Position = imaginaryStart;
            WriteTag(writer, MatFormat.Double, partBytes);
        }

        long offset = MatFormat.TagBytes;
        foreach (var chunk in variable.CheckedChunks())
        {
            var count = chunk.Real.Length;
            WritePart(writer, realStart + offset, chunk.Real, count);
            if (variable.IsComplex)
                WritePart(writer, imaginaryStart + offset, chunk.Imaginary, count);
            offset += (long)sizeof(double) * count;
        }
    }

    // A missing part is written as zeros.
    private static void WritePart(BinaryWriter writer, long position, double[]? part, int count)
    {
        writer.BaseStream.Position = position;
        for (var i = 0; i < count; i++)
            writer.Write(part?[i] ?? 0);
    }

    private static void WritePadding(BinaryWriter writer, int dataBytes) =>
        writer.Write(new byte[MatFormat.Padding(dataBytes)]);

    private static void WriteTag(BinaryWriter writer, int type, long length)
    {
        writer.Write(type);
        writer.Write((int)length);
    }

    // MATLAB has no arrays of fewer than two dimensions: a scalar is 1 x 1, and a vector becomes a column.
    private static int[] Dimensions(ArrayVariable variable) =>
        variable.Shape switch
        {
            [] => [1, 1],
            [var length] => [length, 1],
            _ => variable.Shape,
        };

    /// <summary>The number of bytes that follow the variable's own tag.</summary>
    private static long Length(ArrayVariable variable)
    {
        var flags = ElementLength(FlagBytes);
        var dimensions = ElementLength(sizeof(int) * Dimensions(variable).Length);
        var name = ElementLength(variable.Name.Length);
        var realParts = ElementLength(sizeof(double) * variable.Count);
        var imaginaryParts = variable.IsComplex ? realParts : 0;
        return flags + dimensions + name + realParts + imaginaryParts;
    }

    private static long ElementLength(long dataBytes) => MatFormat.TagBytes + dataBytes + MatFormat.Padding(dataBytes);
}
