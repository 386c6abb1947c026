namespace ThzRepro.Figures;

/// <summary>What is known of an array before its numbers are loaded.</summary>
internal sealed record ArraySize(int[] Shape, bool IsComplex)
{
    public long Count => Shape.Aggregate(1L, (count, length) => count * length);

    /// <summary>The lengths above 1. MATLAB adds and drops the other axes as it likes.</summary>
    public int[] LongAxes => Array.FindAll(Shape, length => length > 1);

    /// <summary>A shape in words, for messages.</summary>
    public static string Describe(int[] shape) =>
        shape switch
        {
            [] => "a single number",
            [var length] => $"a vector of {length}",
            _ => string.Join(" × ", shape),
        };

    public override string ToString() => Describe(Shape);
}
