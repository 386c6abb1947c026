using System.Runtime.InteropServices;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>Writes an uncompressed version 5 MAT-file, which MATLAB, Octave and SciPy all read.</summary>
internal static class MatWriter
{
    private const string Description = "MATLAB 5.0 MAT-file, written by ThzRepro";

    /// <summary>Whether the variable is within the format's limit of 2 GiB.</summary>
    public static bool Fits(ArrayVariable variable) =>
        variable.Count <= int.MaxValue && Length(variable) <= int.MaxValue;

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
            WriteTag(writer, MatFormat.Matrix, Length(variable));
            writer.Write(HeaderOf(variable));
            WriteNumbers(writer, variable);
        }
    }

    private static byte[] HeaderOf(ArrayVariable variable)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void WriteElement(int type, ReadOnlySpan<byte> data)
        {
            WriteTag(writer, type, data.Length);
            writer.Write(data);
            writer.Write(new byte[MatFormat.Padding(data.Length)]);
        }

        // Only sparse arrays use the second word of the flags.
        int[] flags = [MatFormat.DoubleClass | (variable.IsComplex ? MatFormat.ComplexFlag : 0), 0];

        // MATLAB has no arrays of fewer than two dimensions: a scalar is 1 x 1, and a vector becomes a column.
        var dimensions = variable.Shape.Length < 2 ? [(int)variable.Count, 1] : variable.Shape;
        WriteElement(MatFormat.UInt32, MemoryMarshal.AsBytes<int>(flags));
        WriteElement(MatFormat.Int32, MemoryMarshal.AsBytes<int>(dimensions));
        WriteElement(MatFormat.Int8, Encoding.ASCII.GetBytes(variable.Name));
        return bytes.ToArray();
    }

    // All the real parts come before the first imaginary one, so each chunk goes to two places.
    private static void WriteNumbers(BinaryWriter writer, ArrayVariable variable)
    {
        var stream = writer.BaseStream;
        var partBytes = sizeof(double) * variable.Count;
        var realStart = stream.Position;
        var imaginaryStart = realStart + MatFormat.TagBytes + partBytes;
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

    private static void WriteTag(BinaryWriter writer, int type, long length)
    {
        writer.Write(type);
        writer.Write((int)length);
    }

    /// <summary>The number of bytes that follow the variable's own tag.</summary>
    private static long Length(ArrayVariable variable)
    {
        var partBytes = MatFormat.TagBytes + sizeof(double) * variable.Count;
        return HeaderOf(variable).Length + (variable.IsComplex ? 2 * partBytes : partBytes);
    }
}
