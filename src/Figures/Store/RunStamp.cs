using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>
/// Says which of two stored files is the later. A file's name starts with the time of its run, since the file system's
/// own times would not survive a copy. The files of 0.1.0 and 0.2.0 have no stamp, and count as the earliest.
/// </summary>
internal static class RunStamp
{
    /// <summary>A name that no other file has, on any machine.</summary>
    public static string NewName(long stamp, string extension) =>
        FormattableString.Invariant($"{stamp}-{Guid.NewGuid():N}{extension}");

    public static long Of(string path)
    {
        var start = Path.GetFileName(path).Split('-')[0];
        return long.TryParse(start, NumberStyles.None, CultureInfo.InvariantCulture, out var stamp) ? stamp : 0;
    }
}
