using System.Reflection;
using PureHDF;

namespace ThzRepro.Figures;

/// <summary>Recognises HDF5's types for real and complex numbers.</summary>
internal static class Hdf5Types
{
    /// <summary>The type of the real and imaginary parts, or null if the elements are not numbers.</summary>
    public static (NumberType Type, bool IsComplex)? Describe(IH5DataType type)
    {
        var isComplex = type.Class == H5DataTypeClass.Compound;
        var partType = isComplex ? PartTypeOfComplex(type) : RealTypeOf(type);
        return partType is null ? null : (partType.Value, isComplex);
    }

    private static NumberType? PartTypeOfComplex(IH5DataType type)
    {
        if (type.Compound.Members is not [var real, var imaginary])
            return null;

        // MATLAB names the parts real and imag, and h5py names them r and i.
        if (real.Name is not ("real" or "r") || imaginary.Name is not ("imag" or "i"))
            return null;

        var partType = RealTypeOf(real.Type);
        if (partType is null || RealTypeOf(imaginary.Type) != partType)
            return null;

        var partBytes = partType.Value.Size;
        var hasNoGaps = real.Offset == 0 && imaginary.Offset == partBytes && type.Size == 2 * partBytes;
        return hasNoGaps ? partType : null;
    }

    private static NumberType? RealTypeOf(IH5DataType type)
    {
        if (KindOf(type) is not { } kind)
            return null;

        var number = new NumberType(kind, type.Size, IsBigEndian: false);
        if (!number.IsSupported)
            return null;
        return number with { IsBigEndian = IsBigEndian(type) };
    }

    private static NumberKind? KindOf(IH5DataType type) =>
        type.Class switch
        {
            H5DataTypeClass.FloatingPoint => NumberKind.Float,
            H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? NumberKind.Signed : NumberKind.Unsigned,
            _ => null,
        };

    // PureHDF parses the byte order, but it neither applies it nor shows it. Big-endian numbers would therefore be
    // wrong, and still look plausible. If another version of PureHDF keeps the order elsewhere, this method throws,
    // and every test of version 7.3 fails.
    private static bool IsBigEndian(IH5DataType type)
    {
        var fields = type.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
        var messageField = fields.Single(field => field.FieldType.Name == "DatatypeMessage");
        var message = messageField.GetValue(type)!;
        var bitField = ReadProperty(message, "BitField");
        var byteOrder = ReadProperty(bitField, "ByteOrder");
        return byteOrder.ToString() == "BigEndian";
    }

    private static object ReadProperty(object owner, string name) =>
        owner.GetType().GetProperty(name)!.GetValue(owner)!;
}
