namespace ThzRepro.Figures;

/// <summary>A running checksum. .NET's decompressors skip zip's CRC, and take a cut-off zlib stream for a whole one.</summary>
internal sealed class Checksum
{
    private const uint AdlerModulus = 65521;

    private static readonly uint[] CrcTable =
        [.. Enumerable.Range(0, 256).Select(index => Enumerable.Range(0, 8).Aggregate((uint)index, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xedb88320)))];

    private readonly Func<uint, ReadOnlySpan<byte>, uint> update;
    private uint value;

    private Checksum(uint start, Func<uint, ReadOnlySpan<byte>, uint> update) => (value, this.update) = (start, update);

    public static Checksum Crc32() => new(0, UpdateCrc);

    public static Checksum Adler32() => new(1, UpdateAdler);

    public void Add(ReadOnlySpan<byte> bytes) => value = update(value, bytes);

    public void Expect(uint stored)
    {
        if (value != stored)
            throw new InvalidDataException("a checksum does not match");
    }

    private static uint UpdateCrc(uint crc, ReadOnlySpan<byte> bytes)
    {
        crc = ~crc;
        foreach (var next in bytes)
            crc = CrcTable[(byte)(crc ^ next)] ^ (crc >> 8);
        return ~crc;
    }

    private static uint UpdateAdler(uint adler, ReadOnlySpan<byte> bytes)
    {
        var (low, high) = (adler & 0xffff, adler >> 16);
        foreach (var next in bytes)
        {
            low = (low + next) % AdlerModulus;
            high = (high + low) % AdlerModulus;
        }

        return (high << 16) | low;
    }
}
