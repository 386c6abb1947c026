using System.IO.Compression;

namespace ThzRepro.Figures;

/// <summary>
/// Reads what numpy.savez and numpy.savez_compressed write: a zip archive with a .npy file for each variable.
/// It also reads the one .npy file that numpy.save writes.
/// </summary>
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
        {
            var name = entry.FullName[..^EntryExtension.Length];
            NpyHeader HeaderOf(VariableChecks checks)
            {
                using var contents = entry.Open();
                return NpyHeader.Read(new ByteSource(contents, entry.Length), checks);
            }

            yield return Describe(name, HeaderOf, checks => Load(entry, checks));
        }
    }

    /// <summary>The array of a .npy file, which has no name of its own.</summary>
    public static StoredVariable BareArray(Stream stream)
    {
        ByteSource FromStart()
        {
            stream.Position = 0;
            return new(stream, stream.Length);
        }

        return Describe("array", checks => NpyHeader.Read(FromStart(), checks), checks => Load(FromStart(), checks));
    }

    private static StoredVariable Describe(
        string name,
        Func<VariableChecks, NpyHeader> readHeader,
        Func<VariableChecks, NumericArray> load
    )
    {
        bool? IsComplex(VariableChecks checks)
        {
            try
            {
                return readHeader(checks).IsComplex;
            }
            catch (BadInputException)
            {
                // It holds text or objects.
                return null;
            }
        }

        return new(name, load, checks => checks.Measure(readHeader(checks).Dimensions).Shape) { IsComplex = IsComplex };
    }

    private static bool IsArray(ZipArchiveEntry entry) =>
        entry.FullName.EndsWith(EntryExtension, StringComparison.Ordinal);

    private static NumericArray Load(ZipArchiveEntry entry, VariableChecks checks)
    {
        using var stream = entry.Open();
        var checksum = new ZipChecksum();
        var array = Load(new ByteSource(stream, entry.Length, checksum), checks);
        checksum.Expect(entry.Crc32);
        return array;
    }

    private static NumericArray Load(ByteSource source, VariableChecks checks)
    {
        var header = NpyHeader.Read(source, checks);
        var (shape, count) = checks.Measure(header.Dimensions);
        var (real, imaginary) = source.ReadNumbers(header.Type, count, header.IsComplex);
        var isRowMajor = !header.IsColumnMajor && shape.Length > 1;
        return new NumericArray(shape, real, imaginary) { IsRowMajor = isRowMajor };
    }
}
