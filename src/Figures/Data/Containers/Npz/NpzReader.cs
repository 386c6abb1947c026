using System.IO.Compression;
using System.IO.Hashing;

namespace ThzRepro.Figures;

/// <summary>Reads what numpy.savez and savez_compressed write: a zip with a .npy file for each variable.</summary>
internal static class NpzReader
{
    public const string EntryExtension = ".npy";

    /// <summary>Lists the variables. They can be loaded until the enumeration ends.</summary>
    /// <exception cref="BadInputException">The archive holds only files of other kinds.</exception>
    /// <exception cref="InvalidDataException">The archive is damaged.</exception>
    public static IEnumerable<StoredVariable> Variables(string path, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var arrays = archive.Entries.Where(IsArray).ToList();
        if (arrays.Count == 0 && archive.Entries.Count > 0)
            throw ArrayFormats.Refuse(path, "a zip archive without NumPy arrays");

        foreach (var entry in arrays)
            yield return new(entry.FullName[..^EntryExtension.Length], checks => Open(entry, checks));
    }

    private static bool IsArray(ZipArchiveEntry entry) =>
        entry.FullName.EndsWith(EntryExtension, StringComparison.Ordinal);

    private static StoredArray Open(ZipArchiveEntry entry, VariableChecks checks)
    {
        using var stream = entry.Open();
        var header = NpyHeader.Read(new ByteSource(stream, entry.Length), checks);
        return header with { ReadNumbers = count => ReadAndVerify(entry, count, checks) };
    }

    // .NET's decompressor skips the checksum, which covers the header too.
    private static (double[], double[]?) ReadAndVerify(ZipArchiveEntry entry, int count, VariableChecks checks)
    {
        using var stream = entry.Open();
        var checksum = new Crc32();
        var numbers = NpyHeader.Read(new ByteSource(stream, entry.Length, checksum.Append), checks).ReadNumbers(count);
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw new InvalidDataException("a checksum does not match");
        return numbers;
    }
}
