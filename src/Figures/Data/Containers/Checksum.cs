namespace ThzRepro.Figures;

/// <summary>A checksum over the bytes of a variable, which is updated while they are read.</summary>
/// <remarks>
/// We check it ourselves, because .NET's decompressors skip zip's CRC and accept a zlib stream that was cut short.
/// </remarks>
internal abstract class Checksum
{
    protected abstract uint Value { get; }

    public abstract void Add(ReadOnlySpan<byte> bytes);

    /// <summary>Compares the checksum of the bytes so far with the one that the file stores.</summary>
    /// <exception cref="InvalidDataException">The two differ.</exception>
    public void Expect(uint stored)
    {
        if (Value != stored)
            throw new InvalidDataException("a checksum does not match");
    }
}
