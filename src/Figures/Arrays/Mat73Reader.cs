using System.Buffers.Binary;
using PureHDF;
using PureHDF.VOL.Native;

namespace ThzRepro.Figures;

/// <summary>Reads MAT-files of version 7.3: HDF5 behind a block of 512 bytes, with one dataset for each variable.</summary>
internal static class Mat73Reader
{
    /// <summary>The best that deflate can do. A dataset that claims more is not in the file.</summary>
    public const int MaxCompression = 1032;

    private const int UserBlockBytes = 512;
    private const int MaxClassNameBytes = 1024;

    private static readonly string[] NumericClasses =
        ["double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"];

    public static IEnumerable<StoredVariable> Variables(Stream stream)
    {
        CheckLength(stream);
        using var file = Guard(() => H5File.Open(new WatchedStream(stream), leaveOpen: true));

        // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
        foreach (var child in Guard(() => file.Children().Where(child => !child.Name.StartsWith('#')).ToList()))
            yield return new(child.Name, checks => Guard(() => Load(child, checks, stream.Length)));
    }

    // The superblock records where the file ends, at an offset that depends on its version.
    private static void CheckLength(Stream stream)
    {
        stream.Position = UserBlockBytes;
        var superblock = new ByteSource(stream, stream.Length).ReadBytes(56);
        var end = BinaryPrimitives.ReadUInt64LittleEndian(superblock.AsSpan(superblock[8] switch { 0 => 40, 1 => 44, _ => 28 }));
        if (end > (ulong)stream.Length)
            throw new InvalidDataException("it is shorter than it says");
        stream.Position = 0;
    }

    private static NumericArray Load(IH5Object variable, VariableChecks checks, long fileBytes)
    {
        if (variable is IH5UnresolvedLink)
            throw checks.NotNumeric("a link that leads nowhere", "Save the array itself.");

        var matlabClass = variable.AttributeExists("MATLAB_sparse") ? "sparse" : ClassOf(variable);
        if (variable is not NativeDataset dataset || !NumericClasses.Contains(matlabClass ?? "double"))
            throw checks.NotNumeric(matlabClass ?? "struct");

        // HDF5 is row-major, so MATLAB reverses the dimensions and leaves the data as it is.
        var (shape, count) = checks.Measure([.. Enumerable.Reverse(dataset.Space.Dimensions)]);
        var (type, isComplex) = Hdf5Types.Describe(dataset.Type) ?? throw checks.NotNumeric("object");
        using var bytes = new MemoryStream(count == 0 ? [] : ReadBytes(dataset, fileBytes));
        var (real, imaginary) = new ByteSource(bytes, bytes.Length).ReadNumbers(type, count, isComplex);
        if (!variable.AttributeExists("MATLAB_empty"))
            return new(shape, real, imaginary);

        // An empty array is stored as the list of its dimensions.
        return checks.Measure([.. real.Select(length => (ulong)length)]) is (var emptyShape, 0)
            ? new(emptyShape, [], null)
            : throw new InvalidDataException("an empty variable has elements");
    }

    private static byte[] ReadBytes(NativeDataset dataset, long fileBytes)
    {
        // Chunks are stored whole, even where they overhang the array.
        var isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        var extents = dataset.Space.Dimensions.Select((length, axis) =>
            isChunked ? Math.Ceiling((double)length / dataset.Layout.Chunks[axis]) * dataset.Layout.Chunks[axis] : length);
        if (extents.Aggregate((double)dataset.Type.Size, (product, extent) => product * extent) > fileBytes * (isChunked ? MaxCompression : 1))
            throw new InvalidDataException("a variable claims more data than the file can hold");

        // PureHDF goes row by row, and with its small default cache would decompress a tall chunk again for every row.
        return dataset.Read<byte[]>(new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue)));
    }

    private static string? ClassOf(IH5Object variable) =>
        variable.AttributeExists("MATLAB_class")
        && variable.Attribute("MATLAB_class") is { Type: { Class: H5DataTypeClass.String, Size: <= MaxClassNameBytes } } name
            ? name.Read<string>().TrimEnd('\0', ' ')
            : null;

    // PureHDF reports damage with exceptions of every type, the base class included.
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new InvalidDataException(error.GetBaseException().Message, error);
        }
    }
}
