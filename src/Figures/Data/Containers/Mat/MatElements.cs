using System.Buffers.Binary;

namespace ThzRepro.Figures;

/// <summary>
/// Reads the data elements of a MAT-file, one after another. An element starts with a tag, which gives its type and
/// the number of bytes that follow.
/// </summary>
/// <remarks>Every method throws <see cref="InvalidDataException"/> if the element is damaged.</remarks>
internal sealed class MatElements(ByteSource source, bool isBigEndian)
{
    /// <summary>The limit for the flags, for the dimensions and for the name of a variable.</summary>
    public const int MaxFieldBytes = 1 << 14;

    private const int WordBytes = sizeof(uint);

    // We skip an element's padding only when we read the next tag, because some writers leave out the last padding.
    private int padding;

    public (uint Type, uint Length) ReadTag()
    {
        source.ReadBytes(padding);
        var firstWord = ReadWord();

        // An element with at most four bytes of data may have a small tag: one word, with the length in its upper half.
        var isSmall = firstWord > ushort.MaxValue;
        var type = firstWord & ushort.MaxValue;
        var length = isSmall ? firstWord >> 16 : ReadWord();

        var unpaddedBytes = isSmall ? WordBytes + length : length;
        padding = type == MatFormat.Matrix ? 0 : MatFormat.Padding(unpaddedBytes);
        return (type, length);
    }

    /// <summary>Reads the bytes of an element in the header of a variable.</summary>
    public byte[] ReadField(int maxBytes = MaxFieldBytes)
    {
        var length = ReadTag().Length;
        if (length > maxBytes)
            throw new InvalidDataException("a variable's header is too long");
        return source.ReadBytes((int)length);
    }

    public uint[] ReadIntegers()
    {
        var bytes = ReadField();
        var integers = new uint[bytes.Length / WordBytes];
        for (var i = 0; i < integers.Length; i++)
            integers[i] = ToUInt32(bytes.AsSpan(i * WordBytes));
        return integers;
    }

    /// <summary>Reads the real parts of an array, or its imaginary parts.</summary>
    public double[] ReadNumbers(int count)
    {
        // MATLAB stores doubles in the narrowest type that holds them, so the class of the array does not tell it.
        var (typeCode, length) = ReadTag();
        var type = NumberTypeOf(typeCode);
        if (length != (long)count * type.Size)
            throw new InvalidDataException("a variable's size does not match its shape");
        return source.ReadNumbers(type, count).Real;
    }

    private NumberType NumberTypeOf(uint typeCode) =>
        typeCode switch
        {
            MatFormat.Int8 => new(NumberKind.Signed, sizeof(sbyte), isBigEndian),
            MatFormat.UInt8 => new(NumberKind.Unsigned, sizeof(byte), isBigEndian),
            MatFormat.Int16 => new(NumberKind.Signed, sizeof(short), isBigEndian),
            MatFormat.UInt16 => new(NumberKind.Unsigned, sizeof(ushort), isBigEndian),
            MatFormat.Int32 => new(NumberKind.Signed, sizeof(int), isBigEndian),
            MatFormat.UInt32 => new(NumberKind.Unsigned, sizeof(uint), isBigEndian),
            MatFormat.Single => new(NumberKind.Float, sizeof(float), isBigEndian),
            MatFormat.Double => new(NumberKind.Float, sizeof(double), isBigEndian),
            MatFormat.Int64 => new(NumberKind.Signed, sizeof(long), isBigEndian),
            MatFormat.UInt64 => new(NumberKind.Unsigned, sizeof(ulong), isBigEndian),
            _ => throw new InvalidDataException("a variable's numbers are of no known type"),
        };

    private uint ReadWord() => ToUInt32(source.ReadBytes(WordBytes));

    private uint ToUInt32(ReadOnlySpan<byte> bytes) =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
}
