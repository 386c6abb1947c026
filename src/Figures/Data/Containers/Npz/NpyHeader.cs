using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The Python dictionary in front of each array in a .npz file, as numpy.lib.format describes it.</summary>
internal static partial class NpyHeader
{
    public const int MaxBytes = 1 << 16;

    private const int Alignment = 64;
    private const int VersionBytes = 2;

    private const string HowToSaveNumbers =
        "Save numpy.asarray(x, dtype=complex) instead, after x.toarray() if it is sparse.";

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Reads the header, and leaves the source at the first number.</summary>
    /// <exception cref="InvalidDataException">The header is damaged.</exception>
    /// <exception cref="BadInputException">The array does not hold numbers of a type that we read.</exception>
    public static StoredArray Read(ByteSource source, VariableChecks checks)
    {
        var text = ReadText(source);
        var order = OrderEntry().Match(text);
        var shape = ShapeEntry().Match(text);
        if (!order.Success || !shape.Success)
            throw Unreadable();

        var (type, isComplex) = ReadType(text, checks);
        var isRowMajor = order.Groups[1].Value == "False";
        var lengths = shape.Groups[1].Captures;
        var dimensions = lengths.Select(digits => ulong.Parse(digits.Value, CultureInfo.InvariantCulture));
        return new([.. dimensions], isComplex, count => source.ReadNumbers(type, count, isComplex), isRowMajor);
    }

    /// <summary>Writes the header of a column-major array of little-endian doubles.</summary>
    public static void Write(BinaryWriter writer, ArrayVariable variable)
    {
        var type = variable.IsComplex ? "<c16" : "<f8";
        var shape = string.Concat(variable.Shape.Select(length => $"{length}, "));
        var dictionary = $"{{'descr': '{type}', 'fortran_order': True, 'shape': ({shape}), }}";

        // Blanks before the final line break make the numbers start at a multiple of the alignment.
        var unpaddedBytes = Magic.Length + VersionBytes + sizeof(ushort) + dictionary.Length + "\n".Length;
        var blanks = (Alignment - unpaddedBytes % Alignment) % Alignment;
        var text = dictionary + new string(' ', blanks) + "\n";

        ReadOnlySpan<byte> version = [1, 0];
        writer.Write(Magic);
        writer.Write(version);
        writer.Write((ushort)text.Length);
        writer.Write(Encoding.ASCII.GetBytes(text));
    }

    private static string ReadText(ByteSource source)
    {
        var start = source.ReadBytes(Magic.Length + VersionBytes);
        var majorVersion = start[Magic.Length];
        var hasShortLength = majorVersion == 1;
        var length = hasShortLength
            ? BinaryPrimitives.ReadUInt16LittleEndian(source.ReadBytes(sizeof(ushort)))
            : BinaryPrimitives.ReadUInt32LittleEndian(source.ReadBytes(sizeof(uint)));
        if (!start.AsSpan().StartsWith(Magic) || length > MaxBytes)
            throw Unreadable();

        return Encoding.Latin1.GetString(source.ReadBytes((int)length));
    }

    // NumPy writes a type as its byte order, a letter for its kind and its size in bytes, as in <c16.
    private static (NumberType Type, bool IsComplex) ReadType(string text, VariableChecks checks)
    {
        var entry = TypeEntry().Match(text).Groups;
        var isBigEndian = entry["order"].Value == ">";
        var letter = entry["kind"].Value;
        var size = entry["size"].Success ? int.Parse(entry["size"].Value, CultureInfo.InvariantCulture) : 0;

        var isComplex = letter == "c";
        var partSize = isComplex ? size / 2 : size;
        var type = new NumberType(KindOf(letter, checks), partSize, isBigEndian);
        if (!type.IsSupported)
            throw checks.NotNumeric("in a machine's own extended precision", HowToSaveNumbers);
        return (type, isComplex);
    }

    // The letter c stands for complex numbers, and b for booleans.
    private static NumberKind KindOf(string letter, VariableChecks checks) =>
        letter switch
        {
            "f" or "c" => NumberKind.Float,
            "i" => NumberKind.Signed,
            "u" or "b" => NumberKind.Unsigned,
            "O" => throw checks.NotNumeric("a pickled Python object", HowToSaveNumbers),
            "U" or "S" => throw checks.NotNumeric("text", HowToSaveNumbers),
            _ => throw checks.NotNumeric("an array of records or dates", HowToSaveNumbers),
        };

    private static InvalidDataException Unreadable() => new("the header of an array is unreadable");

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]{1,4})?""")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    // Python 2 wrote an L after a long integer.
    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,19})L?\s*(?:,|(?=\))))*\s*\)""")]
    private static partial Regex ShapeEntry();
}
