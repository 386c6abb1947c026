using System.Text;

namespace ThzRepro.Figures;

/// <summary>Writes a file whole or not at all, so that a kill or a full disk never leaves half a result.</summary>
internal static class AtomicFile
{
    private const string Suffix = ".partial";

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Leaves a file that already has these bytes untouched, so that its time stamp stays meaningful.</summary>
    public static void Write(string path, byte[] bytes)
    {
        if (!File.Exists(path) || new FileInfo(path).Length != bytes.Length || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            Write(path, stream => stream.Write(bytes));
    }

    /// <summary>The stream handed to <paramref name="write"/> can seek.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(path);
        var folder = Directory.CreateDirectory(target.DirectoryName!);
        RemoveAbandoned(folder, target.Name);
        var temporary = Path.Combine(folder.FullName, $".{target.Name}.{Guid.NewGuid():N}{Suffix}");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // Only a killed process leaves one behind. A recent one may belong to a run that is still going.
    private static void RemoveAbandoned(DirectoryInfo folder, string name)
    {
        foreach (var file in folder.EnumerateFiles($".{name}.*{Suffix}").Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddMinutes(-10)))
            file.Delete();
    }
}
