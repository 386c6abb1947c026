using System.Text;

namespace ThzRepro.Figures;

/// <summary>Writes an uncompressed version 5 MAT-file, which MATLAB, Octave and SciPy all read.</summary>
internal static class MatWriter
{
    /// <summary>The format's own limit for one variable.</summary>
    public const long MaxVariableBytes = int.MaxValue;

    private const string Description = "MATLAB 5.0 MAT-file, written by ThzRepro";
    private const int FlagBytes = 8;

    public static bool Fits(ArrayVariable variable) => variable.Count <= MaxVariableBytes && Length(variable) <= MaxVariableBytes;

    public static void Write(Stream stream, IReadOnlyList<ArrayVariable> variables)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(Description.PadRight(MatFormat.DescriptionBytes)));
        writer.Write(0L);
        writer.Write(MatFormat.Version5);
        writer.Write("IM"u8);
        foreach (var variable in variables)
        {
            WriteHeader(writer, variable);
            WriteNumbers(writer, variable);
        }
    }

    private static void WriteHeader(BinaryWriter writer, ArrayVariable variable)
    {
        WriteTag(writer, MatFormat.Matrix, Length(variable));
        WriteTag(writer, MatFormat.UInt32, FlagBytes);
        writer.Write(MatFormat.DoubleClass | (variable.IsComplex ? MatFormat.ComplexFlag : 0));
        writer.Write(0);

        var dimensions = Dimensions(variable);
        WriteTag(writer, MatFormat.Int32, sizeof(int) * dimensions.Length);
        Array.ForEach(dimensions, writer.Write);
        writer.Write(new byte[MatFormat.Padding(sizeof(int) * dimensions.Length)]);

        WriteTag(writer, MatFormat.Int8, variable.Name.Length);
        writer.Write(Encoding.ASCII.GetBytes(variable.Name));
        writer.Write(new byte[MatFormat.Padding(variable.Name.Length)]);
    }

    // All the real parts come before the first imaginary one, so each chunk goes to two places.
    private static void WriteNumbers(BinaryWriter writer, ArrayVariable variable)
    {
        var stream = writer.BaseStream;
        var partBytes = sizeof(double) * variable.Count;
        var starts = Enumerable.Range(0, Parts(variable)).Select(part => stream.Position + (part * ElementLength(partBytes))).ToArray();
        foreach (var start in starts)
        {
            stream.Position = start;
            WriteTag(writer, MatFormat.Double, partBytes);
        }

        long offset = MatFormat.TagBytes;
        foreach (var chunk in variable.CheckedChunks())
        {
            foreach (var (start, part) in starts.Zip([chunk.Real, chunk.Imaginary]))
            {
                stream.Position = start + offset;
                for (var i = 0; i < chunk.Real.Length; i++)
                    writer.Write(part?[i] ?? 0);
            }

            offset += (long)sizeof(double) * chunk.Real.Length;
        }
    }

    private static void WriteTag(BinaryWriter writer, int type, long length)
    {
        writer.Write(type);
        writer.Write((int)length);
    }

    // MATLAB has no arrays of fewer than two dimensions: a scalar is 1 x 1, and a vector becomes a column.
    private static int[] Dimensions(ArrayVariable variable) => [.. variable.Shape, .. Enumerable.Repeat(1, Math.Max(0, 2 - variable.Shape.Length))];

    private static int Parts(ArrayVariable variable) => variable.IsComplex ? 2 : 1;

    private static long Length(ArrayVariable variable) =>
        ElementLength(FlagBytes) + ElementLength(sizeof(int) * Dimensions(variable).Length) + ElementLength(variable.Name.Length)
        + (Parts(variable) * ElementLength(sizeof(double) * variable.Count));

    private static long ElementLength(long dataBytes) => MatFormat.TagBytes + dataBytes + MatFormat.Padding(dataBytes);
}
