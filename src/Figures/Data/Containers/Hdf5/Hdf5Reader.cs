using System.Buffers.Binary;
using PureHDF;
using PureHDF.VOL.Native;

namespace ThzRepro.Figures;

/// <summary>
/// Reads HDF5 files, with the axes as h5py shows them. A MAT-file of version 7.3 is one too, behind a block of 512
/// bytes, with a dataset for each array and a group for each struct.
/// </summary>
internal sealed class Hdf5Reader(Hdf5Structures structures, bool isMatFile)
{
    private const int UserBlockBytes = 512;
    private const int SuperblockBytes = 56;
    private const int SuperblockVersionOffset = 8;
    private const int MaxClassNameBytes = 1024;

    private static readonly string[] NumericClasses =
        "double single logical int8 uint8 int16 uint16 int32 uint32 int64 uint64".Split(' ');

    /// <summary>Lists the variables. They can be loaded until the enumeration ends.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="BadInputException">Octave wrote it, with a layout of its own.</exception>
    public static IEnumerable<StoredVariable> Variables(string path, Stream stream, bool isMatFile)
    {
        var origin = isMatFile ? UserBlockBytes : 0;
        CheckLength(stream, origin);
        using var structures = new Hdf5Structures(stream, origin);
        using var watched = new Hdf5Stream(stream, structures);
        using var file = ReportDamage(() => H5File.Open(watched, leaveOpen: true));
        if (!isMatFile && ReportDamage(() => file.Children().Any(IsOfOctave)))
            throw ArrayFormats.Refuse(path, "Octave's own layout of HDF5");

        var reader = new Hdf5Reader(structures, isMatFile);
        foreach (var variable in ReportDamage(() => reader.FieldsOf(file)))
            yield return variable;
    }

    // The superblock records where the file ends, at an offset that depends on its version.
    private static void CheckLength(Stream stream, int start)
    {
        stream.Position = start;
        var superblock = new ByteSource(stream, stream.Length).ReadBytes(SuperblockBytes);
        var version = superblock[SuperblockVersionOffset];
        var offset = version switch
        {
            0 => 40,
            1 => 44,
            _ => 28,
        };
        var end = BinaryPrimitives.ReadUInt64LittleEndian(superblock.AsSpan(offset));
        if (end > (ulong)stream.Length)
            throw new InvalidDataException("it is shorter than it says");
        stream.Position = 0;
    }

    private static bool IsOfOctave(IH5Object variable) =>
        variable is IH5Group && variable.AttributeExists("OCTAVE_NEW_FORMAT");

    private static string? ClassOf(IH5Object variable)
    {
        if (variable.AttributeExists("MATLAB_sparse"))
            return "sparse";
        if (!variable.AttributeExists("MATLAB_class"))
            return null;

        var attribute = variable.Attribute("MATLAB_class");
        var isName = attribute.Type is { Class: H5DataTypeClass.String, Size: <= MaxClassNameBytes };
        return isName ? attribute.Read<string>().TrimEnd('\0', ' ') : null;
    }

    // In an array of structs, each field is a list of references with no class of its own.
    private static bool IsFieldOfStructArray(IH5Object member) =>
        member is IH5Dataset { Type.Class: H5DataTypeClass.Reference } && ClassOf(member) is null;

    // PureHDF reports damage with exceptions of every type, the base class included.
    private static T ReportDamage<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            var cause = error.GetBaseException();
            if (cause is OutOfMemoryException)
                throw cause;
            throw new InvalidDataException(cause.Message, error);
        }
    }

    private List<StoredVariable> FieldsOf(IH5Object parent)
    {
        var fields = new List<StoredVariable>();
        if (parent is not IH5Group group || (group is not NativeFile && ClassOf(group) is not (null or "struct")))
            return fields;

        // PureHDF reads a child's header when the loop reaches it, so the latest datatype is the child's.
        structures.Datatype = null;
        foreach (var child in group.Children())
        {
            var datatype = structures.Datatype;

            // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
            var isHidden = child.Name.StartsWith('#') || (group is not NativeFile && IsFieldOfStructArray(child));
            var field = new StoredVariable(child.Name, checks => ReportDamage(() => Open(child, datatype, checks)));
            if (!isHidden)
                fields.Add(field with { Fields = () => ReportDamage(() => FieldsOf(child)) });
            structures.Datatype = null;
        }

        return fields;
    }

    private StoredArray Open(IH5Object variable, byte[]? datatype, VariableChecks checks)
    {
        if (variable is IH5UnresolvedLink)
            throw checks.NotNumeric("a link that leads nowhere", "Save the array itself.");

        // A dataset without a class counts as an array of doubles, and a group without a class as a struct.
        var matlabClass = ClassOf(variable);
        if (variable is not NativeDataset dataset || !NumericClasses.Contains(matlabClass ?? "double"))
            throw checks.NotNumeric(matlabClass ?? "struct");
        if (datatype is null)
            throw checks.NotNumeric("a link to another file", "Name that file, or save the array itself.");

        var part = Hdf5Types.PartOf(dataset.Type, datatype) ?? throw checks.NotNumeric("object");
        var isComplex = dataset.Type.Class == H5DataTypeClass.Compound;
        (double[], double[]?) ReadNumbers(int count)
        {
            var bytes = count == 0 ? [] : ReportDamage(() => ReadBytes(dataset, checks));
            using var stream = new MemoryStream(bytes);
            return new ByteSource(stream, bytes.Length).ReadNumbers(part, count, isComplex);
        }

        // HDF5 is row-major, so MATLAB reverses the dimensions and leaves the data as it is.
        var dimensions = isMatFile ? [.. Enumerable.Reverse(dataset.Space.Dimensions)] : dataset.Space.Dimensions;
        var array = new StoredArray(dimensions, isComplex, ReadNumbers, IsRowMajor: !isMatFile);
        if (!dataset.AttributeExists("MATLAB_empty"))
            return array;

        // An empty array is stored as the list of its dimensions.
        var lengths = array.ReadNumbers((int)checks.Measure(array).Count).Real;
        if (!lengths.Contains(0))
            throw new InvalidDataException("an empty variable has elements");
        return new(Array.ConvertAll(lengths, length => (ulong)length), IsComplex: false, _ => ([], null));
    }

    private byte[] ReadBytes(NativeDataset dataset, VariableChecks checks)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
            throw checks.NotNumeric("a view of other files", "Save the array itself.");

        CheckClaimedSize(dataset);
        try
        {
            // PureHDF goes row by row. With its small default cache it would decompress a tall chunk for every row.
            var cache = new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue);
            return dataset.Read<byte[]>(new H5DatasetAccess(ChunkCache: cache));
        }
        catch (Exception error)
            when (error.GetBaseException().Message.Contains("Could not find filter", StringComparison.Ordinal))
        {
            throw checks.NotNumeric("compressed in a way that we cannot read", "Save it with gzip, or without.");
        }
    }

    private void CheckClaimedSize(NativeDataset dataset)
    {
        var isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        var chunkBytes = (double)dataset.Type.Size;
        var chunkCount = 1.0;
        foreach (var (axis, length) in dataset.Space.Dimensions.Index())
        {
            if (length > dataset.Space.MaxDimensions[axis])
                throw new InvalidDataException("a variable is larger than its own largest size");

            // Chunks are stored whole, even where they overhang the array.
            double chunkLength = isChunked ? dataset.Layout.Chunks[axis] : 1;
            chunkBytes *= chunkLength;
            chunkCount *= Math.Ceiling(length / chunkLength);
        }

        // Only chunks can be compressed.
        structures.CheckClaim(chunkCount * chunkBytes / (isChunked ? Hdf5Structures.MaxCompression : 1));
        structures.Chunks = (dataset.Space.Rank, chunkBytes);
    }
}
