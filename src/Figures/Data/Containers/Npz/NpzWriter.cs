using System.IO.Compression;

namespace ThzRepro.Figures;

/// <summary>
/// Writes a .npz file without compression. Channels look like noise to a compressor, so they would not shrink, and the
/// bytes would depend on the compressor's version.
/// </summary>
internal static class NpzWriter
{
    private const int BufferBytes = 1 << 16;

    // Every entry gets the same time, so that the same variables give the same bytes.
    private static readonly DateTimeOffset ZipEpoch = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream stream, IReadOnlyList<ArrayVariable> variables)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var variable in variables)
        {
            var entry = archive.CreateEntry(variable.Name + NpzReader.EntryExtension, CompressionLevel.NoCompression);
            entry.LastWriteTime = ZipEpoch;
            using var writer = new BinaryWriter(new BufferedStream(entry.Open(), BufferBytes));
            NpyHeader.Write(writer, variable);
            foreach (var chunk in variable.CheckedChunks())
                WriteChunk(writer, chunk, variable.IsComplex);
        }
    }

    private static void WriteChunk(BinaryWriter writer, NumericArray chunk, bool isComplex)
    {
        for (var i = 0; i < chunk.Real.Length; i++)
        {
            writer.Write(chunk.Real[i]);
            if (isComplex)
                writer.Write(chunk.Imaginary?[i] ?? 0);
        }
    }
}
