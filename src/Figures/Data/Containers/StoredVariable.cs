namespace ThzRepro.Figures;

/// <summary>A variable that a file holds. Nothing but its name is read until it is loaded.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Load">Reads its numbers, in the order in which they are stored.</param>
/// <param name="ReadShape">Reads its shape, and none of its numbers.</param>
internal sealed record StoredVariable(
    string Name,
    Func<VariableChecks, NumericArray> Load,
    Func<VariableChecks, int[]> ReadShape
)
{
    /// <summary>Tells whether its numbers are complex, or null if it is not an array of numbers.</summary>
    public Func<VariableChecks, bool?> IsComplex { get; init; } = _ => null;

    /// <summary>The fields of a single struct. Any other variable, an array of structs included, has none.</summary>
    public Func<IEnumerable<StoredVariable>> Fields { get; init; } = () => [];
}
