using System.Text;

namespace ThzRepro.Figures;

/// <summary>
/// Checks the lengths in an HDF5 file's structures before PureHDF reads them, as it sets memory aside for whatever
/// length it finds. The layouts are those of the "HDF5 File Format Specification", version 3.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="origin">The position from which its addresses count.</param>
internal sealed class Hdf5Structures(Stream file, int origin) : IDisposable
{
    /// <summary>The best ratio that deflate can reach. A dataset that claims a better one is damaged.</summary>
    public const int MaxCompression = 1032;

    private const int DatatypeMessage = 3;
    private const int OldFillValueMessage = 4;
    private const int FillValueMessage = 5;
    private const int AttributeMessage = 12;
    private const int ContinuationMessage = 16;
    private const int EnumerationClass = 8;
    private const int SharedFlag = 2;

    private readonly BinaryReader reader = new(file, Encoding.ASCII, leaveOpen: true);

    /// <summary>The latest datatype message. It has the byte order, which PureHDF neither applies nor shows.</summary>
    public byte[]? Datatype { get; set; }

    /// <summary>The rank of the dataset that is being read, and the bytes of a chunk before compression.</summary>
    public (int Rank, double Bytes) Chunks { get; set; }

    public void Dispose() => reader.Dispose();

    /// <exception cref="InvalidDataException">The file cannot hold so many bytes.</exception>
    public void CheckClaim(double bytes)
    {
        if (bytes > file.Length)
            throw new InvalidDataException("a variable claims more data than the file can hold");
    }

    /// <summary>Checks the structure at the file's position, and leaves the position as it is.</summary>
    /// <param name="mayBeHeader">Whether PureHDF asks for a single byte, as it does for a header's version.</param>
    public void CheckNext(bool mayBeHeader)
    {
        var start = file.Position;
        var prefix = reader.ReadBytes(8);
        if (prefix.AsSpan().StartsWith("HEAP"u8))
            CheckClaim(reader.ReadUInt64());
        else if (prefix.AsSpan().StartsWith("TREE\u0001\0"u8))
            CheckLeafOfChunks(entries: BitConverter.ToUInt16(prefix, 6));
        else if (prefix.AsSpan().StartsWith("OHDR"u8))
            CheckNewHeader(start, flags: prefix[5]);
        else if (mayBeHeader && prefix is [1, 0, _, < 32, _, _, 0, 0])
            // An old header has no signature. It starts with its version, a 0, and two counts that are small.
            CheckMessages(start + 16, reader.ReadUInt32(), isOld: true, prefixBytes: 8);
        file.Position = start;
    }

    // The data follows the name, the datatype and the dataspace, which version 1 pads to a multiple of 8 bytes.
    private static double BytesOfAttribute(byte[] message)
    {
        int PartBytes(int at) => Hdf5Types.Padded(BitConverter.ToUInt16(message, at), toEight: message[0] == 1);

        var datatype = (message[0] == 3 ? 9 : 8) + PartBytes(2);
        var dataspace = datatype + PartBytes(4);
        var lengths = dataspace + (message[dataspace] == 1 ? 8 : 4);
        double bytes = BitConverter.ToUInt32(message, datatype + 4);
        for (var axis = 0; axis < message[dataspace + 1]; axis++)
            bytes *= BitConverter.ToUInt64(message, lengths + axis * sizeof(ulong));
        return bytes;
    }

    private static double BytesClaimedBy(int type, byte[] message) =>
        (type, message) switch
        {
            (DatatypeMessage, _) when (message[0] & 15) == EnumerationClass => BitConverter.ToUInt32(message, 4),
            (OldFillValueMessage, _) => BitConverter.ToUInt32(message),
            (FillValueMessage, [1 or 2, _, _, 1, ..]) => BitConverter.ToUInt32(message, 4),
            (FillValueMessage, [3, >= 32, ..]) => BitConverter.ToUInt32(message, 2),
            (AttributeMessage, [1, ..] or [_, 0, ..]) => BytesOfAttribute(message),
            _ => 0,
        };

    // The addresses of two neighbours come first. An entry has the stored size, a mask of filters, an offset along
    // each axis and one more, and an address.
    private void CheckLeafOfChunks(int entries)
    {
        file.Position += 2 * sizeof(ulong);
        for (var entry = 0; entry < entries; entry++)
        {
            var storedBytes = reader.ReadUInt32();
            CheckClaim(storedBytes);
            if (Chunks.Bytes > (double)storedBytes * MaxCompression)
                throw new InvalidDataException("a chunk claims more data than it can hold");
            file.Position += sizeof(uint) + (Chunks.Rank + 2) * sizeof(ulong);
        }
    }

    // The flags say whether there are times and limits to skip, how wide the size is, and if messages are numbered.
    private void CheckNewHeader(long start, int flags)
    {
        file.Position = start + 6 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4);
        var size = BitConverter.ToInt64([.. reader.ReadBytes(1 << (flags & 3)), .. new byte[8]]);
        CheckMessages(file.Position, size, isOld: false, prefixBytes: (flags & 4) == 0 ? 4 : 6);
    }

    private void CheckMessages(long start, long size, bool isOld, int prefixBytes)
    {
        // A header may continue in further blocks. The sum of their sizes ends a chain that leads in a circle.
        var blocks = new Queue<(long Start, long Size)>([(start, size)]);
        var bytesRead = 0.0;
        while (blocks.TryDequeue(out var block))
        {
            bytesRead += (ulong)block.Size;
            CheckClaim(bytesRead);
            file.Position = block.Start;
            while (file.Position + prefixBytes <= block.Start + block.Size)
            {
                var prefix = reader.ReadBytes(prefixBytes);
                var message = reader.ReadBytes(BitConverter.ToUInt16(prefix, isOld ? 2 : 1));
                var type = prefix[0];
                if ((prefix[isOld ? 4 : 3] & SharedFlag) != 0)
                    continue;

                CheckClaim(BytesClaimedBy(type, message));
                if (type == DatatypeMessage)
                    Datatype = message;
                if (type != ContinuationMessage)
                    continue;

                // A block of a new header lies between a signature and a checksum.
                var margin = isOld ? 0 : 4;
                var next = origin + BitConverter.ToInt64(message) + margin;
                blocks.Enqueue((next, BitConverter.ToInt64(message, 8) - 2 * margin));
            }
        }
    }
}
