using PureHDF;

namespace ThzRepro.Figures;

/// <summary>Recognises HDF5's types for real and complex numbers.</summary>
internal static class Hdf5Types
{
    // A datatype message starts with its version and class, its flags, and its size.
    private const int PrefixBytes = 8;

    /// <summary>The type of the real and imaginary parts, or null if the elements are not numbers.</summary>
    /// <param name="type">The type as PureHDF shows it.</param>
    /// <param name="message">The same type as the file stores it.</param>
    public static NumberType? PartOf(IH5DataType type, byte[] message)
    {
        if (type.Class != H5DataTypeClass.Compound)
            return RealTypeOf(type, message, start: 0);

        // MATLAB names the parts real and imag, and h5py names them r and i.
        if (type.Compound.Members is not [{ Name: "real" or "r" } real, { Name: "imag" or "i" } imaginary])
            return null;

        var first = PrefixBytes + BytesBeforeType(real, message);
        if (RealTypeOf(real.Type, message, first) is not { } part)
            return null;

        var propertyBytes = part.Kind == NumberKind.Float ? 12 : 4;
        var second = first + PrefixBytes + propertyBytes + BytesBeforeType(imaginary, message);
        var hasNoGaps = real.Offset == 0 && imaginary.Offset == part.Size && type.Size == 2 * part.Size;
        return hasNoGaps && RealTypeOf(imaginary.Type, message, second) == part ? part : null;
    }

    public static int Padded(int bytes, bool toEight) => toEight ? (bytes + 7) / 8 * 8 : bytes;

    // A member has its name and its offset before its type. In version 1 it also has room for dimensions.
    private static int BytesBeforeType(CompoundMember member, byte[] message)
    {
        var version = message[0] >> 4;
        var nameBytes = Padded(member.Name.Length + 1, toEight: version < 3);
        return nameBytes + (version < 3 ? 4 : 1) + (version == 1 ? 28 : 0);
    }

    private static NumberType? RealTypeOf(IH5DataType type, byte[] message, int start)
    {
        if (type.Class is not (H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint))
            return null;

        var flags = message[start + 1];
        var integer = (flags & 8) == 0 ? NumberKind.Unsigned : NumberKind.Signed;
        var kind = type.Class == H5DataTypeClass.FloatingPoint ? NumberKind.Float : integer;
        var number = new NumberType(kind, type.Size, IsBigEndian: (flags & 1) == 1);
        return number.IsSupported ? number : null;
    }
}
