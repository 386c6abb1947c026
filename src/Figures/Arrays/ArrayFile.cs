namespace ThzRepro.Figures;

/// <summary>Exchanges named arrays with NumPy (.npz) and with MATLAB and Octave (.mat).</summary>
internal static class ArrayFile
{
    /// <summary>Those of the wanted variables that the file has. No other is loaded, whatever its type or size.</summary>
    public static IReadOnlyDictionary<string, NumericArray> Read(string path, IReadOnlyCollection<string> wanted) => Visit(path, variables =>
    {
        // Appending to a MAT-file can repeat a name, and then the last one counts.
        var arrays = new Dictionary<string, NumericArray>();
        foreach (var variable in variables.Where(variable => wanted.Contains(variable.Name)))
            arrays[variable.Name] = variable.Load(new(path, variable.Name));
        return arrays;
    });

    /// <summary>The name of every variable, in the file's order.</summary>
    public static IReadOnlyList<string> Names(string path) => Visit(path, variables => variables.Select(variable => variable.Name).Distinct().ToList());

    /// <summary>Writes the format that the extension names. The same variables always give the same bytes.</summary>
    public static void Write(string path, IReadOnlyList<ArrayVariable> variables)
    {
        CheckWritable(path, variables);
        Action<Stream, IReadOnlyList<ArrayVariable>> write = HasExtension(path, ".mat") ? MatWriter.Write : NpzWriter.Write;
        AtomicFile.Write(path, stream => write(stream, variables));
    }

    /// <summary>Refuses what <see cref="Write"/> would, without producing any chunk.</summary>
    public static void CheckWritable(string path, IReadOnlyList<ArrayVariable> variables)
    {
        if (!HasExtension(path, ".npz") && !HasExtension(path, ".mat"))
            throw new BadInputException($"{path}: the name does not say which format to write. End it in .npz for NumPy, or .mat for MATLAB and Octave.");
        if (Directory.Exists(path))
            throw new BadInputException($"{path}: this is a folder. Name a file to write.");
        if (HasExtension(path, ".mat") && variables.FirstOrDefault(variable => !MatWriter.Fits(variable)) is { } large)
        {
            throw new BadInputException($"{path}: the variable {large.Name} would be {string.Join(" x ", large.Shape)}, "
                + "which is past the 2 GiB that a .mat file allows for one. Write a .npz file instead.");
        }
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static T Visit<T>(string path, Func<IEnumerable<StoredVariable>, T> visit) => InputFile.Read(path, stream =>
    {
        try
        {
            return visit(ArrayFormats.Variables(path, stream));
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException($"{path}: the file is truncated or corrupt ({error.Message.TrimEnd('.')}). Copy or save it again.");
        }
    });
}
