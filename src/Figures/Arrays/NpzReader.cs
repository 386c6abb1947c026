using System.IO.Compression;

namespace ThzRepro.Figures;

/// <summary>Reads what numpy.savez and numpy.savez_compressed write: a zip archive with a .npy file for each variable.</summary>
internal static class NpzReader
{
    public const string EntryExtension = ".npy";

    public static IEnumerable<StoredVariable> Variables(string path, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var arrays = archive.Entries.Where(entry => entry.FullName.EndsWith(EntryExtension, StringComparison.Ordinal)).ToList();
        if (arrays.Count == 0 && archive.Entries.Count > 0)
            throw ArrayFormats.Refuse(path, "a zip archive without NumPy arrays");

        foreach (var entry in arrays)
            yield return new(entry.FullName[..^EntryExtension.Length], checks => Load(entry, checks));
    }

    private static NumericArray Load(ZipArchiveEntry entry, VariableChecks checks)
    {
        using var stream = entry.Open();
        var checksum = Checksum.Crc32();
        var source = new ByteSource(stream, entry.Length, checksum);
        var header = NpyHeader.Read(source, checks);
        var (shape, count) = checks.Measure(header.Dimensions);
        var (real, imaginary) = source.ReadNumbers(header.Type, count, header.IsComplex);
        checksum.Expect(entry.Crc32);
        return header.IsColumnMajor || shape.Length < 2
            ? new(shape, real, imaginary)
            : new(shape, ToColumnMajor(real, shape), imaginary is null ? null : ToColumnMajor(imaginary, shape));
    }

    private static double[] ToColumnMajor(double[] rowMajor, int[] shape)
    {
        var strides = shape.Select((_, axis) => shape.Take(axis).Aggregate(1, (stride, length) => stride * length)).ToArray();
        var result = new double[rowMajor.Length];
        var index = new int[shape.Length];
        var target = 0;
        foreach (var value in rowMajor)
        {
            result[target] = value;

            // The index counts like an odometer, last axis fastest, and the target follows it.
            for (var axis = shape.Length - 1; axis >= 0; axis--)
            {
                target += strides[axis];
                if (++index[axis] < shape[axis])
                    break;
                target -= strides[axis] * shape[axis];
                index[axis] = 0;
            }
        }

        return result;
    }
}
