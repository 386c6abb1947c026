using System.IO.Hashing;

namespace ThzRepro.Figures;

/// <summary>The CRC-32 that a zip archive stores for each of its entries.</summary>
internal sealed class ZipChecksum : Checksum
{
    private readonly Crc32 crc = new();

    protected override uint Value => crc.GetCurrentHashAsUInt32();

    public override void Add(ReadOnlySpan<byte> bytes) => crc.Append(bytes);
}
