using System.Buffers.Binary;
using System.IO.Compression;

namespace ThzRepro.Figures;

/// <summary>A <see cref="MatArray"/> inside a zlib stream, whose checksum is verified after it is read.</summary>
/// <param name="file">The MAT-file, with its position at the start of the zlib stream.</param>
/// <param name="end">The position at which the zlib stream ends.</param>
internal sealed class CompressedMatArray(Stream file, long end) : IDisposable
{
    private const int ZlibHeaderBytes = 2;
    private const int ZlibChecksumBytes = 4;

    private readonly DeflateStream inflated = new(file, CompressionMode.Decompress, leaveOpen: true);
    private readonly ZlibChecksum checksum = new();

    /// <summary>Reads the header of the array. The result can be used until this object is disposed.</summary>
    /// <exception cref="InvalidDataException">The header is damaged.</exception>
    public StoredVariable Describe(bool isBigEndian)
    {
        file.Position += ZlibHeaderBytes;
        var tag = new ByteSource(inflated, MatFormat.TagBytes, checksum.Add);
        var (type, length) = new MatElements(tag, isBigEndian).ReadTag();
        if (type != MatFormat.Matrix)
            throw MatReader.NotAVariable();

        var contents = new ByteSource(inflated, length, checksum.Add);
        var variable = MatArray.Describe(contents, isBigEndian);
        return variable with
        {
            Open = checks => Verified(variable.Open(checks)),
            Fields = () => ListFieldsAndVerify(variable),
        };
    }

    public void Dispose() => inflated.Dispose();

    private StoredArray Verified(StoredArray array)
    {
        (double[], double[]?) ReadAndVerify(int count)
        {
            var numbers = array.ReadNumbers(count);
            Verify();
            return numbers;
        }

        return array with
        {
            ReadNumbers = ReadAndVerify,
        };
    }

    private IEnumerable<StoredVariable> ListFieldsAndVerify(StoredVariable variable)
    {
        var hasFields = false;
        foreach (var field in variable.Fields())
        {
            hasFields = true;
            yield return field;
        }

        // A variable without fields has not been read to its end, so its checksum is not complete.
        if (hasFields)
            Verify();
    }

    // .NET's own check would accept a stream that was cut short.
    private void Verify()
    {
        // The padding after the last element has not been read yet, and it counts towards the checksum.
        var padding = new byte[MatFormat.TagBytes];
        var paddingBytes = inflated.ReadAtLeast(padding, padding.Length, throwOnEndOfStream: false);
        checksum.Add(padding.AsSpan(0, paddingBytes));

        file.Position = end - ZlibChecksumBytes;
        var stored = new ByteSource(file, ZlibChecksumBytes).ReadBytes(ZlibChecksumBytes);
        if (checksum.Value != BinaryPrimitives.ReadUInt32BigEndian(stored))
            throw new InvalidDataException("a checksum does not match");
    }
}
