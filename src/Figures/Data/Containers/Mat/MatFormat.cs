using System.Buffers.Binary;

namespace ThzRepro.Figures;

/// <summary>The constants of MathWorks' "MAT-File Format", level 5, which MATLAB's -v6 and -v7 write.</summary>
internal static class MatFormat
{
    public const int HeaderBytes = 128;
    public const int DescriptionBytes = 116;
    public const int TagBytes = 8;
    public const ushort Version5 = 0x0100;
    public const ushort Version73 = 0x0200;

    // These are the types of data elements.
    public const int Int8 = 1;
    public const int UInt8 = 2;
    public const int Int16 = 3;
    public const int UInt16 = 4;
    public const int Int32 = 5;
    public const int UInt32 = 6;
    public const int Single = 7;
    public const int Double = 9;
    public const int Int64 = 12;
    public const int UInt64 = 13;
    public const int Matrix = 14;
    public const int Compressed = 15;

    // The flags of an array have its class in the lowest byte, and single bits above that.
    public const int CellClass = 1;
    public const int StructClass = 2;
    public const int CharClass = 4;
    public const int SparseClass = 5;
    public const int DoubleClass = 6;
    public const int LastNumericClass = 15;
    public const int OpaqueClass = 17;
    public const int ComplexFlag = 0x0800;

    // The header ends with two bytes for the version, and two that show the byte order.
    private const int VersionOffset = 124;
    private const int ByteOrderOffset = 126;

    public static ReadOnlySpan<byte> LittleEndianMark => "IM"u8;

    private static ReadOnlySpan<byte> BigEndianMark => "MI"u8;

    /// <summary>How many bytes follow data of this length, so that the next tag starts at a multiple of 8.</summary>
    public static int Padding(long length) => (int)((TagBytes - length % TagBytes) % TagBytes);

    /// <summary>The version and byte order that a file's first bytes declare, or null if they declare none.</summary>
    public static (int Version, bool IsBigEndian)? Identify(ReadOnlySpan<byte> start)
    {
        if (start.Length < HeaderBytes)
            return null;

        var version = start[VersionOffset..];
        var byteOrder = start[ByteOrderOffset..];
        if (byteOrder.StartsWith(LittleEndianMark))
            return (BinaryPrimitives.ReadUInt16LittleEndian(version), IsBigEndian: false);
        if (byteOrder.StartsWith(BigEndianMark))
            return (BinaryPrimitives.ReadUInt16BigEndian(version), IsBigEndian: true);
        return null;
    }
}
