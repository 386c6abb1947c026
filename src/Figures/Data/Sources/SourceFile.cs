using System.Security.Cryptography;

namespace ThzRepro.Figures;

/// <summary>A file of channels that a figure uses.</summary>
/// <param name="Name">Its name in tables and manifests, which tells nothing of the machine's folders.</param>
/// <param name="Hash">The SHA-256 of its bytes, or of the hashes of the DeepMIMO files that it stands for.</param>
/// <param name="Places">The paths at which it may be, likeliest first.</param>
internal sealed record SourceFile(string Name, string Hash, IReadOnlyList<string> Places)
{
    /// <summary>A file that the user has just named.</summary>
    /// <exception cref="BadInputException">It cannot be read.</exception>
    public static SourceFile At(string path, string name) => new(name, HashOf(path), [path]);

    /// <summary>The path of the first file that has the hash.</summary>
    /// <exception cref="BadInputException">There is none. The message asks for the file.</exception>
    public string Find()
    {
        var existing = Places.Where(File.Exists).ToList();
        if (existing.Find(path => HashOf(path) == Hash) is { } found)
            return found;

        var seen = existing.Count == 0 ? "It is not beside the manifest" : $"{existing[0]} has other contents";
        throw new BadInputException(
            $"This figure takes its channels from the file {Name}, whose SHA-256 is {Hash}. {seen}. "
                + "Put that file beside the manifest, or name it with --channel-file FILE."
        );
    }

    private static string HashOf(string path)
    {
        static byte[] OfBytes(string file) => InputFile.Read(file, SHA256.HashData);

        var own = OfBytes(path);
        var set = DeepMimoFiles.SetOf(path).Where(File.Exists).ToList();
        return Convert.ToHexStringLower(set.Count > 1 ? SHA256.HashData([.. set.SelectMany(OfBytes)]) : own);
    }
}
