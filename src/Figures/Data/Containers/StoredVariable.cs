namespace ThzRepro.Figures;

/// <summary>A variable that a file holds. Nothing but its name is read until it is opened.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Open">Reads its header, and refuses anything but an array of numbers.</param>
internal sealed record StoredVariable(string Name, Func<VariableChecks, StoredArray> Open)
{
    /// <summary>The fields of a single struct. Any other variable, an array of structs included, has none.</summary>
    public Func<IEnumerable<StoredVariable>> Fields { get; init; } = () => [];
}

/// <summary>What the header of an array claims.</summary>
/// <param name="Dimensions">The length of each axis, which nobody has checked yet.</param>
/// <param name="IsComplex">Whether it has imaginary parts.</param>
/// <param name="ReadNumbers">Takes the number of elements, and reads them in the order of the file.</param>
/// <param name="IsRowMajor">Whether the last index runs fastest.</param>
internal sealed record StoredArray(
    ulong[] Dimensions,
    bool IsComplex,
    Func<int, (double[] Real, double[]? Imaginary)> ReadNumbers,
    bool IsRowMajor = false
);
