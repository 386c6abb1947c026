using System.Text;

namespace ThzRepro.Figures;

/// <summary>One array in a MAT-file of version 5 to 7: flags, dimensions, a name, and then its contents.</summary>
internal sealed class MatArray
{
    // This allows a struct some 16 000 fields.
    private const int MaxFieldNamesBytes = 1 << 20;

    private readonly ByteSource source;
    private readonly bool isBigEndian;
    private readonly MatElements elements;
    private readonly uint flags;
    private readonly uint[] dimensions;
    private readonly string name;

    private MatArray(ByteSource source, bool isBigEndian)
    {
        this.source = source;
        this.isBigEndian = isBigEndian;
        elements = new(source, isBigEndian);
        var flagWords = elements.ReadIntegers();
        if (flagWords.Length != 2)
            throw new InvalidDataException("a variable's header is unreadable");

        flags = flagWords[0];
        dimensions = Class == MatFormat.OpaqueClass ? [] : elements.ReadIntegers();
        name = Encoding.UTF8.GetString(elements.ReadField());
    }

    private uint Class => flags & byte.MaxValue;

    /// <summary>Reads the header of the array that starts here, and leaves the source at its contents.</summary>
    /// <exception cref="InvalidDataException">The header is damaged.</exception>
    public static StoredVariable Describe(ByteSource source, bool isBigEndian)
    {
        var array = new MatArray(source, isBigEndian);
        return new(array.name, array.Open) { Fields = array.Fields };
    }

    private StoredArray Open(VariableChecks checks)
    {
        if (Class is < MatFormat.DoubleClass or > MatFormat.LastNumericClass)
            throw checks.NotNumeric(ClassName());

        var isComplex = (flags & MatFormat.ComplexFlag) != 0;
        (double[], double[]?) ReadParts(int count) =>
            (elements.ReadNumbers(count), isComplex ? elements.ReadNumbers(count) : null);
        return new(Array.ConvertAll(dimensions, length => (ulong)length), isComplex, ReadParts);
    }

    private string ClassName() =>
        Class switch
        {
            MatFormat.CellClass => "cell",
            MatFormat.StructClass => "struct",
            MatFormat.CharClass => "char",
            MatFormat.SparseClass => "sparse",
            _ => "object",
        };

    private IEnumerable<StoredVariable> Fields()
    {
        var isSingleStruct = Class == MatFormat.StructClass && dimensions.All(length => length == 1);
        if (!isSingleStruct)
            yield break;

        foreach (var fieldName in ReadFieldNames())
        {
            var (type, length) = elements.ReadTag();
            if (type != MatFormat.Matrix || length > source.Remaining)
                throw new InvalidDataException("a field of a struct is unreadable");

            var remainingAfterField = source.Remaining - length;

            // A field that was never set has no header.
            yield return length == 0
                ? new(fieldName, _ => new([0, 0], IsComplex: false, _ => ([], null)))
                : Describe(source, isBigEndian) with
                {
                    Name = fieldName,
                };

            // The caller may have read all of the field, or only its header.
            var unreadBytes = source.Remaining - remainingAfterField;
            if (unreadBytes < 0)
                throw new InvalidDataException("a field of a struct is longer than it says");
            source.Skip(unreadBytes);
        }
    }

    // Every name takes the same number of bytes, and ends in zeros.
    private List<string> ReadFieldNames()
    {
        var sizes = elements.ReadIntegers();
        if (sizes.Length != 1 || sizes[0] > MatElements.MaxFieldBytes)
            throw new InvalidDataException("the names in a struct are unreadable");

        var bytesPerName = (int)sizes[0];
        var bytes = elements.ReadField(MaxFieldNamesBytes);
        if (bytesPerName == 0)
            return [];
        return [.. bytes.Chunk(bytesPerName).Select(DecodeName)];

        static string DecodeName(byte[] padded) => Encoding.UTF8.GetString(padded).Split('\0')[0];
    }
}
