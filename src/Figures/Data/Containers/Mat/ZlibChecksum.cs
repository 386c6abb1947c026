namespace ThzRepro.Figures;

/// <summary>The Adler-32 at the end of a zlib stream. System.IO.Hashing for .NET 10 does not have it.</summary>
internal sealed class ZlibChecksum
{
    private const uint Modulus = 65521;

    private uint sumOfBytes = 1;
    private uint sumOfSums;

    public uint Value => (sumOfSums << 16) | sumOfBytes;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        // The loop works on local copies, so that the sums can stay in registers.
        var low = sumOfBytes;
        var high = sumOfSums;
        foreach (var next in bytes)
        {
            low = (low + next) % Modulus;
            high = (high + low) % Modulus;
        }

        sumOfBytes = low;
        sumOfSums = high;
    }
}
