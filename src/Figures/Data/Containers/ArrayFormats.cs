using System.Buffers.Binary;

namespace ThzRepro.Figures;

/// <summary>Tells the kind of an array file from its first bytes, since a name ending in .mat says little.</summary>
internal static class ArrayFormats
{
    // A MAT-file of version 4 has no signature. It starts with five integers of four bytes: a type code, the rows, the
    // columns, a flag for complex numbers and the length of the name.
    private const int Version4HeaderBytes = 20;
    private const int Version4FlagOffset = 12;

    private static ReadOnlySpan<byte> ZipSignature => "PK"u8;

    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    private static ReadOnlySpan<byte> GzipSignature => [0x1f, 0x8b];

    /// <summary>The variables of a file, from the reader that fits its format.</summary>
    /// <exception cref="BadInputException">We do not read this kind of file.</exception>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static IEnumerable<StoredVariable> Variables(string path, Stream stream)
    {
        if (!stream.CanSeek)
            throw Refuse(path, "a pipe");

        var start = PeekAtStart(stream);
        if (start.StartsWith(ZipSignature))
            return NpzReader.Variables(path, stream);
        if (start.StartsWith(NpyHeader.Magic))
            return [new("array", checks => NpyHeader.Read(new ByteSource(stream, stream.Length), checks))];
        if (start.StartsWith(Hdf5Signature))
            return Hdf5Reader.Variables(path, stream, isMatFile: false);

        var format = MatFormat.Identify(start);
        if (format is { Version: MatFormat.Version5 })
            return MatReader.Variables(stream, format.Value.IsBigEndian);
        if (format is { Version: MatFormat.Version73, IsBigEndian: false })
            return Hdf5Reader.Variables(path, stream, isMatFile: true);
        if (start.StartsWith("MATLAB"u8))
            throw new InvalidDataException("its header is unreadable");

        throw Refuse(path, Describe(start));
    }

    /// <summary>The error for a file of the wrong kind. <paramref name="kind"/> completes "this is ...".</summary>
    public static BadInputException Refuse(string path, string kind) =>
        new(
            $"{path}: this is {kind}. Save the variables with numpy.savez('data.npz', Y=Y, ...) in Python, "
                + "or save('-v7', 'data.mat') in MATLAB or Octave."
        );

    private static ReadOnlySpan<byte> PeekAtStart(Stream stream)
    {
        var count = (int)Math.Min(stream.Length, MatFormat.HeaderBytes);
        var start = new ByteSource(stream, stream.Length).ReadBytes(count);
        stream.Position = 0;
        return start;
    }

    private static string Describe(ReadOnlySpan<byte> start)
    {
        if (start.IsEmpty)
            return "an empty file";
        if (start.StartsWith("# Created by Octave"u8) || start.StartsWith("# name:"u8))
            return "Octave's text format";
        if (start.StartsWith("Octave-1-"u8))
            return "Octave's own binary format";
        if (start.StartsWith(GzipSignature))
            return "a file compressed with gzip";
        if (IsVersion4(start))
            return "a version 4 MAT-file";
        return "neither a NumPy file, a MATLAB .mat file nor an HDF5 file";
    }

    private static bool IsVersion4(ReadOnlySpan<byte> start)
    {
        if (start.Length <= Version4HeaderBytes)
            return false;

        // The type code has four decimal digits. The first is 0 in a little-endian file and 1 in a big-endian file.
        var hasLittleEndianCode = BinaryPrimitives.ReadUInt32LittleEndian(start) < 100;
        var hasBigEndianCode = BinaryPrimitives.ReadUInt32BigEndian(start) is >= 1000 and < 1100;

        // The flag is 0 or 1, and the length of the name is above 1 and fits in one byte.
        var flagAndLength = start[Version4FlagOffset..Version4HeaderBytes];
        if (hasLittleEndianCode && flagAndLength is [0 or 1, 0, 0, 0, > 1, 0, 0, 0])
            return true;
        return hasBigEndianCode && flagAndLength is [0, 0, 0, 0 or 1, 0, 0, 0, > 1];
    }
}
