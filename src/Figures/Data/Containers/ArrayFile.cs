namespace ThzRepro.Figures;

/// <summary>
/// Exchanges named arrays with NumPy (.npz) and with MATLAB and Octave (.mat), and reads .npy and HDF5. A field of a
/// struct, or a member of an HDF5 group, is named as in MATLAB: data.Y.
/// </summary>
internal static class ArrayFile
{
    /// <summary>Structs within structs are opened to this depth.</summary>
    public const int MaxStructDepth = 4;

    /// <summary>Loads those of the wanted variables that the file has. Other variables may be of any kind.</summary>
    /// <exception cref="BadInputException">
    /// The file cannot be read, or a wanted variable is too large or is not an array of numbers.
    /// </exception>
    public static IReadOnlyDictionary<string, NumericArray> Read(string path, IReadOnlyCollection<string> wanted) =>
        ReadEach(path, wanted, (variable, checks) => Load(variable, checks).ToColumnMajor());

    /// <summary>The same, but a row-major array stays so. That saves a second copy of a large array.</summary>
    /// <exception cref="BadInputException">As for <see cref="Read"/>.</exception>
    public static IReadOnlyDictionary<string, NumericArray> ReadAsStored(
        string path,
        IReadOnlyCollection<string> wanted
    ) => ReadEach(path, wanted, (variable, checks) => Load(variable, checks));

    /// <summary>The sizes of the wanted variables, which are found without loading their numbers.</summary>
    /// <exception cref="BadInputException">As for <see cref="Read"/>.</exception>
    public static IReadOnlyDictionary<string, ArraySize> Sizes(string path, IReadOnlyCollection<string> wanted) =>
        ReadEach(path, wanted, (variable, checks) => checks.Measure(variable.Open(checks)));

    /// <summary>Those of these variables that are arrays of numbers.</summary>
    /// <exception cref="BadInputException">The file cannot be read.</exception>
    public static List<string> Numeric(string path, IReadOnlyCollection<string> wanted) =>
        [.. ReadEach(path, wanted, IsNumeric).Where(each => each.Value).Select(each => each.Key)];

    /// <summary>The name of every variable, in the file's order.</summary>
    /// <exception cref="BadInputException">The file cannot be read.</exception>
    public static IReadOnlyList<string> Names(string path) => ListNames(path, shouldOpen: _ => false);

    /// <summary>The name of every variable, with the names of its fields after each struct.</summary>
    /// <exception cref="BadInputException">The file cannot be read.</exception>
    public static IReadOnlyList<string> NamesWithFields(string path) => ListNames(path, shouldOpen: _ => true);

    /// <summary>Writes the format that the extension names. The same variables always give the same bytes.</summary>
    /// <exception cref="BadInputException"><see cref="CheckWritable"/> refuses the file.</exception>
    public static void Write(string path, IReadOnlyList<ArrayVariable> variables)
    {
        CheckWritable(path, variables);
        if (HasExtension(path, ".mat"))
            AtomicFile.Write(path, stream => MatWriter.Write(stream, variables));
        else
            AtomicFile.Write(path, stream => NpzWriter.Write(stream, variables));
    }

    /// <summary>Refuses what <see cref="Write"/> would refuse, without producing any chunk.</summary>
    /// <exception cref="BadInputException">
    /// The path names no format or is a folder, or a variable is too large for the format.
    /// </exception>
    public static void CheckWritable(string path, IReadOnlyList<ArrayVariable> variables)
    {
        if (!HasExtension(path, ".npz") && !HasExtension(path, ".mat"))
        {
            throw new BadInputException(
                $"{path}: the name does not say which format to write. "
                    + "End it in .npz for NumPy, or .mat for MATLAB and Octave."
            );
        }

        if (Directory.Exists(path))
            throw new BadInputException($"{path}: this is a folder. Name a file to write.");
        if (!HasExtension(path, ".mat"))
            return;

        var tooLarge = variables.FirstOrDefault(variable => !MatWriter.Fits(variable));
        if (tooLarge is not null)
        {
            throw new BadInputException(
                $"{path}: the variable {tooLarge.Name} would be {string.Join(" x ", tooLarge.Shape)}, "
                    + "which is past the 2 GiB that a .mat file allows for one. Write a .npz file instead."
            );
        }
    }

    private static NumericArray Load(StoredVariable variable, VariableChecks checks)
    {
        var stored = variable.Open(checks);
        var size = checks.Measure(stored);
        var (real, imaginary) = stored.ReadNumbers((int)size.Count);
        return new(size.Shape, real, imaginary) { IsRowMajor = stored.IsRowMajor && size.Shape.Length > 1 };
    }

    private static bool IsNumeric(StoredVariable variable, VariableChecks checks)
    {
        try
        {
            variable.Open(checks);
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private static bool HasExtension(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static Dictionary<string, T> ReadEach<T>(
        string path,
        IReadOnlyCollection<string> wanted,
        Func<StoredVariable, VariableChecks, T> read
    )
    {
        var results = new Dictionary<string, T>();
        Visit(path, HasWantedField, ReadIfWanted);
        return results;

        bool HasWantedField(string structName) =>
            wanted.Any(name => name.StartsWith(structName + ".", StringComparison.Ordinal));

        void ReadIfWanted(StoredVariable variable)
        {
            // Appending to a MAT-file can repeat a name, and then the last one counts.
            if (wanted.Contains(variable.Name))
                results[variable.Name] = read(variable, new VariableChecks(path, variable.Name));
        }
    }

    private static List<string> ListNames(string path, Func<string, bool> shouldOpen)
    {
        var names = new List<string>();
        Visit(path, shouldOpen, variable => names.Add(variable.Name));
        return [.. names.Distinct()];
    }

    /// <summary>Calls <paramref name="visit"/> for every variable, and for the fields of some structs.</summary>
    /// <param name="path">The file.</param>
    /// <param name="shouldOpen">Tells from the name of a struct whether its fields are visited too.</param>
    /// <param name="visit">May load the variable, but only before it returns.</param>
    private static void Visit(string path, Func<string, bool> shouldOpen, Action<StoredVariable> visit)
    {
        void Walk(StoredVariable variable, int depth)
        {
            visit(variable);
            if (depth == MaxStructDepth || !shouldOpen(variable.Name))
                return;
            foreach (var field in variable.Fields())
                Walk(field with { Name = $"{variable.Name}.{field.Name}" }, depth + 1);
        }

        // InputFile.Read needs a function with a result, which we do not use.
        bool WalkFile(Stream stream)
        {
            foreach (var variable in ArrayFormats.Variables(path, stream))
                Walk(variable, depth: 0);
            return true;
        }

        try
        {
            InputFile.Read(path, WalkFile);
        }
        catch (InvalidDataException error)
        {
            var cause = error.Message.TrimEnd('.');
            throw new BadInputException($"{path}: the file is truncated or corrupt ({cause}). Copy or save it again.");
        }
        catch (OutOfMemoryException)
        {
            throw new BadInputException(
                $"{path}: the file is corrupt, or too large for the memory that is free. "
                    + "Save it again, or split it over several files."
            );
        }
    }
}
