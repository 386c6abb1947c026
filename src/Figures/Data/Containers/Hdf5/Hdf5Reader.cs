using System.Buffers.Binary;
using PureHDF;
using PureHDF.VOL.Native;

namespace ThzRepro.Figures;

/// <summary>
/// Reads HDF5 files, with the axes as h5py shows them. A MAT-file of version 7.3 is one too, behind a block of 512
/// bytes, with a dataset for each array and a group for each struct.
/// </summary>
internal sealed class Hdf5Reader
{
    /// <summary>The best ratio that deflate can reach. A dataset that claims a better one is damaged.</summary>
    public const int MaxCompression = 1032;

    private const int UserBlockBytes = 512;
    private const int SuperblockBytes = 56;
    private const int SuperblockVersionOffset = 8;
    private const int MaxClassNameBytes = 1024;

    private static readonly string[] NumericClasses =
    [
        "double",
        "single",
        "logical",
        "int8",
        "uint8",
        "int16",
        "uint16",
        "int32",
        "uint32",
        "int64",
        "uint64",
    ];

    private readonly Hdf5Source source;
    private readonly bool isMatFile;

    private Hdf5Reader(WatchedStream stream, bool isMatFile)
    {
        source = new(stream);
        this.isMatFile = isMatFile;
    }

    /// <summary>Lists the variables. They can be loaded until the enumeration ends.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="BadInputException">Octave wrote it, with a layout of its own.</exception>
    public static IEnumerable<StoredVariable> Variables(string path, Stream stream, bool isMatFile)
    {
        CheckLength(stream, start: isMatFile ? UserBlockBytes : 0);
        using var watched = new WatchedStream(stream);
        var reader = new Hdf5Reader(watched, isMatFile);
        using var file = ReportDamage(reader.source.Open);
        if (!isMatFile && ReportDamage(() => file.Children().Any(IsOfOctave)))
            throw ArrayFormats.Refuse(path, "Octave's own layout of HDF5");

        var variables = ReportDamage(() => reader.Members(file));
        foreach (var variable in variables)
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

    private static bool? IsComplex(IH5Object variable)
    {
        var isArray = variable is NativeDataset && NumericClasses.Contains(ClassOf(variable) ?? "double");
        return isArray ? Hdf5Types.Describe(((NativeDataset)variable).Type)?.IsComplex : null;
    }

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

    // An empty array is stored as the list of its dimensions.
    private static NumericArray EmptyArray(double[] dimensions, VariableChecks checks)
    {
        var lengths = Array.ConvertAll(dimensions, length => (ulong)length);
        var (shape, count) = checks.Measure(lengths);
        if (count != 0)
            throw new InvalidDataException("an empty variable has elements");
        return new NumericArray(shape, Real: [], Imaginary: null);
    }

    private static NativeDataset NumericDataset(IH5Object variable, VariableChecks checks)
    {
        if (variable is IH5UnresolvedLink)
            throw checks.NotNumeric("a link that leads nowhere", "Save the array itself.");

        // A dataset without a class counts as an array of doubles, and a group without a class as a struct.
        var matlabClass = ClassOf(variable);
        if (variable is not NativeDataset dataset || !NumericClasses.Contains(matlabClass ?? "double"))
            throw checks.NotNumeric(matlabClass ?? "struct");
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
            throw checks.NotNumeric("a view of other files", "Save the array itself.");
        return dataset;
    }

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

    // HDF5 is row-major, so MATLAB reverses the dimensions and leaves the data as it is.
    private (int[] Shape, int Count) Measure(NativeDataset dataset, VariableChecks checks) =>
        checks.Measure(isMatFile ? [.. Enumerable.Reverse(dataset.Space.Dimensions)] : dataset.Space.Dimensions);

    private List<StoredVariable> Members(IH5Group group)
    {
        var members = new List<StoredVariable>();
        foreach (var child in group.Children())
        {
            // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
            if (child.Name.StartsWith('#'))
                continue;

            var isInsideStruct = group is not NativeFile;
            if (isInsideStruct && IsFieldOfStructArray(child))
                continue;

            var variable = new StoredVariable(
                child.Name,
                checks => ReportDamage(() => Load(child, checks)),
                checks => ReportDamage(() => ReadShape(child, checks))
            );
            members.Add(
                variable with
                {
                    Fields = () => ReportDamage(() => FieldsOf(child)),
                    IsComplex = _ => ReportDamage(() => IsComplex(child)),
                }
            );
        }

        return members;
    }

    private List<StoredVariable> FieldsOf(IH5Object variable)
    {
        if (variable is not IH5Group group)
            return [];

        var isStruct = ClassOf(group) is null or "struct";
        return isStruct ? Members(group) : [];
    }

    private int[] ReadShape(IH5Object variable, VariableChecks checks)
    {
        var dataset = NumericDataset(variable, checks);
        return dataset.AttributeExists("MATLAB_empty") ? Load(dataset, checks).Shape : Measure(dataset, checks).Shape;
    }

    private byte[] ReadData(NativeDataset dataset, VariableChecks checks)
    {
        try
        {
            return source.ReadData(dataset);
        }
        catch (Exception error)
            when (error.GetBaseException().Message.Contains("Could not find filter", StringComparison.Ordinal))
        {
            throw checks.NotNumeric("compressed in a way that we cannot read", "Save it with gzip, or without.");
        }
    }

    private NumericArray Load(IH5Object variable, VariableChecks checks)
    {
        var dataset = NumericDataset(variable, checks);
        var (shape, count) = Measure(dataset, checks);
        var (type, isComplex) = Hdf5Types.Describe(dataset.Type) ?? throw checks.NotNumeric("object");

        var bytes = count == 0 ? [] : ReadData(dataset, checks);
        using var stream = new MemoryStream(bytes);
        var (real, imaginary) = new ByteSource(stream, bytes.Length).ReadNumbers(type, count, isComplex);
        if (variable.AttributeExists("MATLAB_empty"))
            return EmptyArray(dimensions: real, checks);
        return new NumericArray(shape, real, imaginary) { IsRowMajor = !isMatFile && shape.Length > 1 };
    }
}
