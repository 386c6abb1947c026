using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>Reads MAT-files of versions 5 to 7. Cells and structs are stepped over whole, so their nesting costs nothing.</summary>
internal static class MatReader
{
    private const int ZlibHeaderBytes = 2;
    private const int ZlibChecksumBytes = 4;

    /// <summary>A variable can be loaded only until the next is asked for.</summary>
    public static IEnumerable<StoredVariable> Variables(Stream stream, bool isBigEndian)
    {
        for (long start = MatFormat.HeaderBytes, end; start < stream.Length; start = end)
        {
            stream.Position = start;
            var (type, length) = new MatElements(new(stream, MatFormat.TagBytes), isBigEndian).ReadTag();
            end = start + MatFormat.TagBytes + length;
            if (end > stream.Length || type is not (MatFormat.Matrix or MatFormat.Compressed))
                throw new InvalidDataException(end > stream.Length ? "it ends inside a variable" : "it holds something that is not a variable");

            using var inflated = type == MatFormat.Compressed ? new DeflateStream(stream, CompressionMode.Decompress, leaveOpen: true) : null;
            var variable = inflated is null ? Describe(new(new(stream, length), isBigEndian)) : DescribeCompressed(stream, inflated, end, isBigEndian);

            // MATLAB keeps the innards of its objects in a variable without a name.
            if (variable.Name.Length > 0)
                yield return variable;
        }
    }

    private static StoredVariable DescribeCompressed(Stream file, Stream inflated, long end, bool isBigEndian)
    {
        file.Position += ZlibHeaderBytes;
        var checksum = Checksum.Adler32();
        var (type, length) = new MatElements(new(inflated, MatFormat.TagBytes, checksum), isBigEndian).ReadTag();
        if (type != MatFormat.Matrix)
            throw new InvalidDataException("it holds something that is not a variable");

        var variable = Describe(new(new(inflated, length, checksum), isBigEndian));
        return variable with { Load = LoadAndVerify };

        NumericArray LoadAndVerify(VariableChecks checks)
        {
            var array = variable.Load(checks);
            var padding = new byte[MatFormat.TagBytes];
            checksum.Add(padding.AsSpan(0, inflated.ReadAtLeast(padding, padding.Length, throwOnEndOfStream: false)));
            file.Position = end - ZlibChecksumBytes;
            checksum.Expect(BinaryPrimitives.ReadUInt32BigEndian(new ByteSource(file, ZlibChecksumBytes).ReadBytes(ZlibChecksumBytes)));
            return array;
        }
    }

    private static StoredVariable Describe(MatElements elements)
    {
        var flags = elements.ReadIntegers() is [var first, _] ? first : throw new InvalidDataException("a variable's header is unreadable");
        var arrayClass = flags & byte.MaxValue;
        var dimensions = arrayClass == MatFormat.OpaqueClass ? [] : elements.ReadIntegers();
        return new(Encoding.UTF8.GetString(elements.ReadField()), checks =>
        {
            if (arrayClass is < MatFormat.DoubleClass or > MatFormat.LastNumericClass)
                throw checks.NotNumeric(arrayClass switch { 1 => "cell", 2 => "struct", 4 => "char", 5 => "sparse", _ => "object" });

            var (shape, count) = checks.Measure([.. dimensions.Select(length => (ulong)length)]);
            return new(shape, elements.ReadNumbers(count), (flags & MatFormat.ComplexFlag) != 0 ? elements.ReadNumbers(count) : null);
        });
    }
}
