namespace ThzRepro.Figures;

/// <summary>An array to write, which is produced piece by piece so that it never has to fit in memory.</summary>
/// <param name="Name">A name that both Python and MATLAB allow.</param>
/// <param name="Shape">The shape of the whole array.</param>
/// <param name="IsComplex">If so, a chunk without imaginary parts has zeros for them.</param>
/// <param name="Chunks">Enumerated once. Their elements, end to end, are the column-major data.</param>
internal sealed record ArrayVariable(string Name, int[] Shape, bool IsComplex, Func<IEnumerable<NumericArray>> Chunks)
{
    public long Count => Shape.Aggregate(1L, (count, length) => checked(count * length));

    public static ArrayVariable Of(string name, NumericArray array) => new(name, array.Shape, array.Imaginary is not null, () => [array]);

    /// <summary>The chunks, held to the shape: it is in the file before they are, and a mismatch would corrupt it.</summary>
    public IEnumerable<NumericArray> CheckedChunks()
    {
        var remaining = Count;
        foreach (var chunk in Chunks())
        {
            remaining -= chunk.Real.Length;
            if (remaining < 0 || (chunk.Imaginary is { } imaginary && (!IsComplex || imaginary.Length != chunk.Real.Length)))
                throw Mismatch();
            yield return chunk;
        }

        if (remaining > 0)
            throw Mismatch();
    }

    private InvalidOperationException Mismatch() => new($"The chunks of {Name} do not make up the array that was declared.");
}
