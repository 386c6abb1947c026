using System.IO.Compression;

namespace ThzRepro.Figures;

/// <summary>Writes a .npz file. It is not compressed: channels are noise to a compressor, and the bytes would vary with its version.</summary>
internal static class NpzWriter
{
    private static readonly DateTimeOffset ZipEpoch = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream stream, IReadOnlyList<ArrayVariable> variables)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var variable in variables)
        {
            var entry = archive.CreateEntry(variable.Name + NpzReader.EntryExtension, CompressionLevel.NoCompression);
            entry.LastWriteTime = ZipEpoch;
            using var writer = new BinaryWriter(new BufferedStream(entry.Open(), 1 << 16));
            NpyHeader.Write(writer, variable);
            foreach (var chunk in variable.CheckedChunks())
            {
                for (var i = 0; i < chunk.Real.Length; i++)
                {
                    writer.Write(chunk.Real[i]);
                    if (variable.IsComplex)
                        writer.Write(chunk.Imaginary?[i] ?? 0);
                }
            }
        }
    }
}
