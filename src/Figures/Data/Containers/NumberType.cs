using System.Runtime.InteropServices;

namespace ThzRepro.Figures;

internal enum NumberKind
{
    Float,
    Signed,
    Unsigned,
}

/// <summary>How a file stores one real number.</summary>
/// <param name="Kind">Whether it is a floating-point number or an integer.</param>
/// <param name="Size">Its size in bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte is first.</param>
internal readonly record struct NumberType(NumberKind Kind, int Size, bool IsBigEndian)
{
    public bool IsSupported => Kind == NumberKind.Float ? Size is 2 or 4 or 8 : Size is 1 or 2 or 4 or 8;

    /// <summary>The number at the start of <paramref name="bytes"/>, which may be reordered in place.</summary>
    /// <exception cref="InvalidDataException">The type is not supported.</exception>
    public double Decode(Span<byte> bytes)
    {
        var machineIsBigEndian = !BitConverter.IsLittleEndian;
        if (IsBigEndian != machineIsBigEndian)
            bytes[..Size].Reverse();

        return (Kind, Size) switch
        {
            (NumberKind.Float, 8) => MemoryMarshal.Read<double>(bytes),
            (NumberKind.Float, 4) => MemoryMarshal.Read<float>(bytes),
            (NumberKind.Float, 2) => (double)MemoryMarshal.Read<Half>(bytes),
            (NumberKind.Signed, 8) => MemoryMarshal.Read<long>(bytes),
            (NumberKind.Signed, 4) => MemoryMarshal.Read<int>(bytes),
            (NumberKind.Signed, 2) => MemoryMarshal.Read<short>(bytes),
            (NumberKind.Signed, 1) => (sbyte)bytes[0],
            (NumberKind.Unsigned, 8) => MemoryMarshal.Read<ulong>(bytes),
            (NumberKind.Unsigned, 4) => MemoryMarshal.Read<uint>(bytes),
            (NumberKind.Unsigned, 2) => MemoryMarshal.Read<ushort>(bytes),
            (NumberKind.Unsigned, 1) => bytes[0],
            _ => throw new InvalidDataException("its numbers are of no known type"),
        };
    }
}
