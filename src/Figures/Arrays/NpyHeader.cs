using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The Python dictionary in front of each array in a .npz file, as numpy.lib.format describes it.</summary>
internal sealed partial record NpyHeader(NumberType Type, bool IsComplex, bool IsColumnMajor, ulong[] Dimensions)
{
    public const int MaxBytes = 1 << 16;

    private const int Alignment = 64;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static NpyHeader Read(ByteSource source, VariableChecks checks)
    {
        var start = source.ReadBytes(Magic.Length + 2);
        var length = start[Magic.Length] == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(source.ReadBytes(2))
            : BinaryPrimitives.ReadUInt32LittleEndian(source.ReadBytes(4));
        if (!start.AsSpan().StartsWith(Magic) || length > MaxBytes)
            throw Unreadable();

        var text = Encoding.Latin1.GetString(source.ReadBytes((int)length));
        var (order, shape) = (OrderEntry().Match(text), ShapeEntry().Match(text));
        if (!order.Success || !shape.Success)
            throw Unreadable();

        var (type, isComplex) = ReadType(text, checks);
        var dimensions = shape.Groups[1].Captures.Select(digits => ulong.Parse(digits.Value, CultureInfo.InvariantCulture));
        return new(type, isComplex, order.Groups[1].Value == "True", [.. dimensions]);
    }

    /// <summary>The header of a column-major array of little-endian doubles.</summary>
    public static void Write(BinaryWriter writer, ArrayVariable variable)
    {
        var shape = string.Concat(variable.Shape.Select(length => $"{length}, "));
        var text = $"{{'descr': '{(variable.IsComplex ? "<c16" : "<f8")}', 'fortran_order': True, 'shape': ({shape}), }}";
        var unpadded = Magic.Length + 4 + text.Length + 1;
        text += new string(' ', -unpadded & (Alignment - 1)) + '\n';
        writer.Write([.. Magic, 1, 0]);
        writer.Write((ushort)text.Length);
        writer.Write(Encoding.ASCII.GetBytes(text));
    }

    private static (NumberType Type, bool IsComplex) ReadType(string text, VariableChecks checks)
    {
        var entry = TypeEntry().Match(text).Groups;
        var size = entry["size"].Success ? int.Parse(entry["size"].Value, CultureInfo.InvariantCulture) : 0;
        var isBigEndian = entry["order"].Value == ">";
        const string Fix = "Save numpy.asarray(x, dtype=complex) instead, after x.toarray() if it is sparse.";
        NumberType type = entry["kind"].Value switch
        {
            "c" => new('f', size / 2, isBigEndian),
            "b" => new('u', size, isBigEndian),
            "f" or "i" or "u" => new(entry["kind"].Value[0], size, isBigEndian),
            "O" => throw checks.NotNumeric("a pickled Python object", Fix),
            "U" or "S" => throw checks.NotNumeric("text", Fix),
            _ => throw checks.NotNumeric("an array of records or dates", Fix),
        };
        return type.IsSupported ? (type, entry["kind"].Value == "c") : throw checks.NotNumeric("in a machine's own extended precision", Fix);
    }

    private static InvalidDataException Unreadable() => new("the header of an array is unreadable");

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]{1,4})?""")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    // Python 2 wrote an L after a long integer.
    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,19})L?\s*(?:,|(?=\))))*\s*\)""")]
    private static partial Regex ShapeEntry();
}
