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

    private bool IsNumeric => Class is >= MatFormat.DoubleClass and <= MatFormat.LastNumericClass;

    private bool IsComplex => (flags & MatFormat.ComplexFlag) != 0;

    /// <summary>Reads the header of the array that starts here, and leaves the source at its contents.</summary>
    /// <exception cref="InvalidDataException">The header is damaged.</exception>
    public static StoredVariable Describe(ByteSource source, bool isBigEndian)
    {
        var array = new MatArray(source, isBigEndian);
        return new(array.name, array.Load, array.ReadShape)
        {
            Fields = array.Fields,
            IsComplex = _ => array.IsNumeric ? array.IsComplex : null,
        };
    }

    private int[] ReadShape(VariableChecks checks) => Measure(checks).Shape;

    private (int[] Shape, int Count) Measure(VariableChecks checks)
    {
        if (!IsNumeric)
            throw checks.NotNumeric(ClassName());

        var lengths = Array.ConvertAll(dimensions, length => (ulong)length);
        return checks.Measure(lengths);
    }

    private NumericArray Load(VariableChecks checks)
    {
        var (shape, count) = Measure(checks);
        var real = elements.ReadNumbers(count);
        var imaginary = IsComplex ? elements.ReadNumbers(count) : null;
        return new NumericArray(shape, real, imaginary);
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
            yield return DescribeField(fieldName, length);

            // The caller may have read all of the field, or only its header.
            var unreadBytes = source.Remaining - remainingAfterField;
            if (unreadBytes < 0)
                throw new InvalidDataException("a field of a struct is longer than it says");
            source.Skip(unreadBytes);
        }
    }

    private StoredVariable DescribeField(string fieldName, uint length)
    {
        // A field that was never set has no header.
        if (length == 0)
            return new StoredVariable(
                fieldName,
                Load: _ => new NumericArray([0, 0], Real: [], Imaginary: null),
                ReadShape: _ => [0, 0]
            );

        var field = Describe(source, isBigEndian);
        return field with { Name = fieldName };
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
