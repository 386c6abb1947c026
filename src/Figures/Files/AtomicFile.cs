using System.Text;

namespace ThzRepro.Figures;

/// <summary>Writes a file whole or not at all, so that a kill or a full disk never leaves half a result.</summary>
internal static class AtomicFile
{
    private const string Suffix = ".partial";

    public static void Write(string path, string text) => WriteAll([(path, Encoding.UTF8.GetBytes(text))]);

    public static void Write(string path, byte[] bytes) => WriteAll([(path, bytes)]);

    /// <summary>The stream handed to <paramref name="write"/> can seek.</summary>
    public static void Write(string path, Action<Stream> write) => Replace([(path, write)]);

    /// <summary>Writes files that belong together: none is replaced until all are on disk. One that already has its bytes is left untouched.</summary>
    public static void WriteAll(IEnumerable<(string Path, byte[] Bytes)> files) => Replace([.. files
        .Where(file => !File.Exists(file.Path) || new FileInfo(file.Path).Length != file.Bytes.Length || !File.ReadAllBytes(file.Path).AsSpan().SequenceEqual(file.Bytes))
        .Select(file => (file.Path, (Action<Stream>)(stream => stream.Write(file.Bytes))))]);

    private static void Replace(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        var staged = new List<string>();
        try
        {
            foreach (var (path, write) in files)
            {
                var target = new FileInfo(path);
                var folder = Directory.CreateDirectory(target.DirectoryName!);
                RemoveAbandoned(folder, target.Name);
                staged.Add(Path.Combine(folder.FullName, $".{target.Name}.{Guid.NewGuid():N}{Suffix}"));
                using var stream = new FileStream(staged[^1], FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            foreach (var (temporary, file) in staged.Zip(files))
                File.Move(temporary, file.Path, overwrite: true);
        }
        finally
        {
            staged.ForEach(File.Delete);
        }
    }

    // Only a killed process leaves one behind. A recent one may belong to a run that is still going.
    private static void RemoveAbandoned(DirectoryInfo folder, string name)
    {
        foreach (var file in folder.EnumerateFiles($".{name}.*{Suffix}").Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddMinutes(-10)))
            file.Delete();
    }
}
