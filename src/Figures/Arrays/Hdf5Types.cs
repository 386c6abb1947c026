using System.Reflection;
using PureHDF;

namespace ThzRepro.Figures;

/// <summary>Recognises HDF5's types for real and complex numbers.</summary>
internal static class Hdf5Types
{
    /// <summary>The type of each part, or null if the elements are not numbers.</summary>
    public static (NumberType Type, bool IsComplex)? Describe(IH5DataType type)
    {
        if (type.Class != H5DataTypeClass.Compound)
            return RealTypeOf(type) is { } number ? (number, false) : null;

        // MATLAB names the parts real and imag, and h5py r and i.
        return type.Compound.Members is [{ Name: "real" or "r", Offset: 0 } real, { Name: "imag" or "i" } imaginary]
            && RealTypeOf(real.Type) is { } part && RealTypeOf(imaginary.Type) == part && imaginary.Offset == part.Size && type.Size == 2 * part.Size
            ? (part, true)
            : null;
    }

    private static NumberType? RealTypeOf(IH5DataType type)
    {
        var kind = type.Class switch
        {
            H5DataTypeClass.FloatingPoint => 'f',
            H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? 'i' : 'u',
            _ => '?',
        };
        return new NumberType(kind, type.Size, IsBigEndian: false) is { IsSupported: true } number ? number with { IsBigEndian = IsBigEndian(type) } : null;
    }

    // PureHDF parses the byte order but neither applies nor shows it, so big-endian numbers would come out as plausible nonsense.
    // If another version keeps it elsewhere this throws, and every test of version 7.3 fails.
    private static bool IsBigEndian(IH5DataType type)
    {
        var fields = type.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
        var message = fields.Single(field => field.FieldType.Name == "DatatypeMessage").GetValue(type)!;
        return Property(Property(message, "BitField"), "ByteOrder").ToString() == "BigEndian";

        static object Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)!;
    }
}
