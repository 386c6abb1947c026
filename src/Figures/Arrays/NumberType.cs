using System.Runtime.InteropServices;

namespace ThzRepro.Figures;

/// <summary>How a file stores one real number.</summary>
/// <param name="Kind">NumPy's letter: f for floating point, i for signed and u for unsigned integers.</param>
/// <param name="Size">In bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte is first.</param>
internal readonly record struct NumberType(char Kind, int Size, bool IsBigEndian)
{
    public bool IsSupported => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8);

    /// <summary>The number at the start of <paramref name="bytes"/>, which may be reordered in place.</summary>
    public double Decode(Span<byte> bytes)
    {
        if (IsBigEndian == BitConverter.IsLittleEndian)
            bytes[..Size].Reverse();

        return (Kind, Size) switch
        {
            ('f', 8) => MemoryMarshal.Read<double>(bytes),
            ('f', 4) => MemoryMarshal.Read<float>(bytes),
            ('f', 2) => (double)MemoryMarshal.Read<Half>(bytes),
            ('i', 8) => MemoryMarshal.Read<long>(bytes),
            ('i', 4) => MemoryMarshal.Read<int>(bytes),
            ('i', 2) => MemoryMarshal.Read<short>(bytes),
            ('i', 1) => (sbyte)bytes[0],
            ('u', 8) => MemoryMarshal.Read<ulong>(bytes),
            ('u', 4) => MemoryMarshal.Read<uint>(bytes),
            ('u', 2) => MemoryMarshal.Read<ushort>(bytes),
            ('u', 1) => bytes[0],
            _ => throw new InvalidDataException("its numbers are of no known type"),
        };
    }
}
