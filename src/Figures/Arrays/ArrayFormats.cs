using System.Buffers.Binary;

namespace ThzRepro.Figures;

/// <summary>Tells the kind of an array file from its first bytes, since a name ending in .mat says little.</summary>
internal static class ArrayFormats
{
    public static IEnumerable<StoredVariable> Variables(string path, Stream stream)
    {
        if (!stream.CanSeek)
            throw Refuse(path, "a pipe");

        var start = new ByteSource(stream, stream.Length).ReadBytes((int)Math.Min(stream.Length, MatFormat.HeaderBytes));
        stream.Position = 0;
        if (start is [(byte)'P', (byte)'K', ..])
            return NpzReader.Variables(path, stream);

        return MatFormat.Identify(start) switch
        {
            (MatFormat.Version5, var isBigEndian) => MatReader.Variables(stream, isBigEndian),
            (MatFormat.Version73, false) => Mat73Reader.Variables(stream),
            _ when start.AsSpan().StartsWith("MATLAB"u8) => throw new InvalidDataException("its header is unreadable"),
            _ => throw Refuse(path, Describe(start)),
        };
    }

    /// <summary>For a file of the wrong kind. <paramref name="kind"/> completes "this is ...".</summary>
    public static BadInputException Refuse(string path, string kind) =>
        new($"{path}: this is {kind}. Save the variables with numpy.savez('data.npz', Y=Y, ...) in Python, or save('-v7', 'data.mat') in MATLAB or Octave.");

    private static string Describe(ReadOnlySpan<byte> start) => start switch
    {
        [] => "an empty file",
        _ when start.StartsWith(NpyHeader.Magic) => "a .npy file, which holds one array and no name",
        _ when start.StartsWith("# Created by Octave"u8) || start.StartsWith("# name:"u8) => "Octave's text format",
        _ when start.StartsWith("Octave-1-"u8) => "Octave's own binary format",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file that is not a MAT-file",
        [0x1f, 0x8b, ..] => "a file compressed with gzip",
        _ when IsVersion4(start) => "a version 4 MAT-file",
        _ => "neither a NumPy .npz file nor a MATLAB .mat file",
    };

    // Version 4 has no signature. It opens with five integers: a type code of four digits, rows, columns, a complex flag and the name's length.
    private static bool IsVersion4(ReadOnlySpan<byte> start) =>
        start.Length > 20
        && ((BinaryPrimitives.ReadUInt32LittleEndian(start) < 100 && start[12..20] is [0 or 1, 0, 0, 0, > 1, 0, 0, 0])
            || (BinaryPrimitives.ReadUInt32BigEndian(start) is >= 1000 and < 1100 && start[12..20] is [0, 0, 0, 0 or 1, 0, 0, 0, > 1]));
}
