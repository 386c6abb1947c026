using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace ThzRepro.Figures;

/// <summary>The files that a user's code consists of, as they were when it was loaded.</summary>
internal sealed class CoveredFiles
{
    // A larger file is hashed as a stream, with its line endings as they are.
    private const int MostTextBytes = 64 << 20;

    private readonly Dictionary<string, string> hashes = [];
    private readonly ConcurrentDictionary<string, (DateTime Written, long Length)> stamps = [];

    public CoveredFiles(CodeArgument code, IEnumerable<string> paths)
    {
        var others = paths.Distinct().Where(path => path != code.FullPath);
        var ordered = others
            .OrderBy(path => PortableName(code, path), StringComparer.Ordinal)
            .ThenBy(path => path, StringComparer.Ordinal);
        Paths = [code.FullPath, .. ordered];

        var listing = new StringBuilder($"{code.Function}\n");
        foreach (var path in Paths)
        {
            stamps[path] = StampOf(path);
            hashes[path] = HashOf(path);
            listing.Append(hashes[path]).Append(' ').Append(PortableName(code, path)).Append('\n');
        }

        Hash = Identity.Hash(listing.ToString());
    }

    public IReadOnlyList<string> Paths { get; }

    public string Hash { get; }

    public bool Covers(string path) => hashes.ContainsKey(path);

    public bool AnyWrittenSince(DateTime time) => stamps.Values.Any(stamp => stamp.Written >= time);

    /// <exception cref="AddedCodeException">One of the files is no longer what was hashed.</exception>
    public void CheckUnchanged(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            var stamp = StampOf(path);
            if (stamp == stamps[path])
                continue;

            // An editor may save a file again without any change.
            if (!File.Exists(path) || HashOf(path) != hashes[path])
            {
                throw new AddedCodeException(
                    $"{path} changed during the run, so the trials would mix two versions. Run the command again. "
                        + "If the code writes this file itself, give it a name that ends in .log."
                );
            }

            stamps[path] = stamp;
        }
    }

    // Where a file outside the code's folder lies differs between machines, so only its name counts.
    private static string PortableName(CodeArgument code, string path)
    {
        var relative = Path.GetRelativePath(code.Folder, path).Replace('\\', '/');
        var isOutside = Path.IsPathRooted(relative) || relative.StartsWith("../", StringComparison.Ordinal);
        return isOutside ? "../" + Path.GetFileName(path) : relative;
    }

    private static (DateTime Written, long Length) StampOf(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.LinkTarget is not null)
            file = (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        return file.Exists ? (file.LastWriteTimeUtc, file.Length) : default;
    }

    /// <exception cref="BadInputException">The file cannot be read.</exception>
    public static string HashOf(string path) => InputFile.Read(path, stream =>
        {
            if (stream.Length > MostTextBytes)
                return Convert.ToHexStringLower(SHA256.HashData(stream));

            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            var isSource = Path.GetExtension(path) is ".py" or ".m";
            var isText = isSource || (!bytes.Contains((byte)0) && Utf8.IsValid(bytes));
            return Identity.Hash(isText ? WithUnixLineEndings(bytes) : bytes);
        });

    // Latin-1 gives each byte a letter of its own, so nothing else changes, whatever the file's encoding is.
    private static byte[] WithUnixLineEndings(byte[] bytes)
    {
        var text = Encoding.Latin1.GetString(bytes);
        return Encoding.Latin1.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal));
    }
}
