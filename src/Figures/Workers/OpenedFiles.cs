using System.Collections.Concurrent;

namespace ThzRepro.Figures;

/// <summary>
/// The files that a user's code has really opened, but that its hash does not cover. The hash is fixed before the first
/// call, and so cannot know them. The store notes them beside the trials.
/// </summary>
/// <remarks>
/// A file's name is its path from the code's folder. A name such as checkpoints/*.npy stands for a folder in which the
/// code chose a file, and changes when a file comes or goes.
/// </remarks>
internal sealed class OpenedFiles(string codeFolder)
{
    private readonly ConcurrentDictionary<string, string?> hashOfName = [];
    private readonly List<(string Name, string Hash)> opened = [];
    private readonly HashSet<string> names = [];

    public void Add(string path)
    {
        var name = Path.GetRelativePath(codeFolder, path).Replace('\\', '/');
        if (HashOf(name) is not { } hash)
            return;
        lock (opened)
        {
            if (names.Add(name))
                opened.Add((name, hash));
        }
    }

    /// <summary>The files in the order in which they were opened, without the first so many.</summary>
    public IReadOnlyList<(string Name, string Hash)> After(int count)
    {
        lock (opened)
            return opened[count..];
    }

    /// <summary>The hash that a file had when this run first looked at it, or null if there is no such file.</summary>
    public string? HashOf(string name) => hashOfName.GetOrAdd(name, Compute);

    private string? Compute(string name)
    {
        var path = Path.GetFullPath(name, codeFolder);
        var folder = Path.GetDirectoryName(path);
        var pattern = Path.GetFileName(path);
        try
        {
            if (!pattern.StartsWith('*') || !Directory.Exists(folder))
                return CoveredFiles.HashOf(path);

            var files = Directory.GetFiles(folder, pattern, new EnumerationOptions()).Select(Path.GetFileName);
            return Identity.Hash(string.Join('/', files.Order(StringComparer.Ordinal)));
        }
        catch (BadInputException)
        {
            // It may have been a temporary file.
            return null;
        }
    }
}
