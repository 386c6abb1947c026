namespace ThzRepro.Figures;

/// <summary>An array to write, which is produced piece by piece so that it never has to fit in memory.</summary>
/// <param name="Name">A name that both Python and MATLAB allow.</param>
/// <param name="Shape">The shape of the whole array.</param>
/// <param name="IsComplex">Whether it is complex. Then a chunk without imaginary parts has zeros for them.</param>
/// <param name="Chunks">The pieces, which are enumerated once. Together they are the column-major data.</param>
internal sealed record ArrayVariable(string Name, int[] Shape, bool IsComplex, Func<IEnumerable<NumericArray>> Chunks)
{
    public long Count => Shape.Aggregate(1L, (count, length) => checked(count * length));

    /// <summary>A variable for an array that is already in memory.</summary>
    public static ArrayVariable Of(string name, NumericArray array) =>
        new(name, array.Shape, IsComplex: array.Imaginary is not null, Chunks: () => [array]);

    /// <summary>
    /// The chunks, checked against the shape. The shape is written before them, so a mismatch would corrupt the file.
    /// </summary>
    /// <exception cref="InvalidOperationException">The chunks do not make up the declared array.</exception>
    public IEnumerable<NumericArray> CheckedChunks()
    {
        var remaining = Count;
        foreach (var chunk in Chunks())
        {
            remaining -= chunk.Real.Length;
            if (remaining < 0 || !ImaginaryPartsFit(chunk))
                throw Mismatch();
            yield return chunk;
        }

        if (remaining > 0)
            throw Mismatch();
    }

    /// <summary>The whole array in memory.</summary>
    public NumericArray Load()
    {
        var real = new double[Count];
        var imaginary = IsComplex ? new double[Count] : null;
        var position = 0;
        foreach (var chunk in CheckedChunks())
        {
            chunk.Real.CopyTo(real, position);
            chunk.Imaginary?.CopyTo(imaginary!, position);
            position += chunk.Real.Length;
        }

        return new(Shape, real, imaginary);
    }

    private bool ImaginaryPartsFit(NumericArray chunk)
    {
        if (chunk.Imaginary is null)
            return true;
        return IsComplex && chunk.Imaginary.Length == chunk.Real.Length;
    }

    private InvalidOperationException Mismatch() =>
        new($"The chunks of {Name} do not make up the array that was declared.");
}
