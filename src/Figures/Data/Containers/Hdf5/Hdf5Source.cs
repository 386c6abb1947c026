using System.Buffers.Binary;
using PureHDF;
using PureHDF.VOL.Native;

namespace ThzRepro.Figures;

/// <summary>
/// An HDF5 file whose length fields are checked before they are used. PureHDF sets memory aside for whatever length it
/// finds, and in a damaged file that can be gigabytes.
/// </summary>
internal sealed class Hdf5Source(WatchedStream stream)
{
    // A node of the index of chunks starts with its signature, and then its type, its level, its number of entries and
    // the addresses of its two neighbours.
    private const int NodeHeaderBytes = 20;
    private const int NodeTypeOffset = 0;
    private const int NodeLevelOffset = 1;
    private const int EntryCountOffset = 2;
    private const int ChunkNodeType = 1;

    // While a chunked dataset is being read, this holds its rank and the size of a chunk before compression.
    private (int Rank, double ChunkBytes)? chunksInUse;

    private static ReadOnlySpan<byte> NodeSignature => "TREE"u8;

    public NativeFile Open() => Hdf5Driver.Open(stream, ReadField);

    /// <summary>All the bytes of a dataset, in the file's own order.</summary>
    /// <exception cref="InvalidDataException">The dataset claims a size that cannot be true.</exception>
    public byte[] ReadData(NativeDataset dataset)
    {
        CheckClaimedSize(dataset);
        if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
        {
            double chunkBytes = dataset.Type.Size;
            foreach (var length in dataset.Layout.Chunks)
                chunkBytes *= length;
            chunksInUse = (dataset.Space.Rank, chunkBytes);
        }

        try
        {
            // PureHDF goes row by row. With its small default cache it would decompress a tall chunk for every row.
            var cache = new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue);
            return dataset.Read<byte[]>(new H5DatasetAccess(ChunkCache: cache));
        }
        finally
        {
            chunksInUse = null;
        }
    }

    private static InvalidDataException ClaimsTooMuch() => new("a variable claims more data than the file can hold");

    private void CheckClaimedSize(NativeDataset dataset)
    {
        var isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        var claimedBytes = (double)dataset.Type.Size;
        foreach (var (axis, length) in dataset.Space.Dimensions.Index())
        {
            if (length > dataset.Space.MaxDimensions[axis])
                throw new InvalidDataException("a variable is larger than its own largest size");

            // Chunks are stored whole, even where they overhang the array.
            double chunkLength = isChunked ? dataset.Layout.Chunks[axis] : 1;
            claimedBytes *= Math.Ceiling(length / chunkLength) * chunkLength;
        }

        // Only chunks can be compressed.
        var bestCompression = isChunked ? Hdf5Reader.MaxCompression : 1;
        if (claimedBytes > stream.Length * bestCompression)
            throw ClaimsTooMuch();
    }

    // PureHDF reads every field of a variable length through here, and also each signature.
    private byte[] ReadField(int count)
    {
        if (count < 0 || count > stream.Length - stream.Position)
            throw new InvalidDataException("a length in it leads past its end");

        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        if (chunksInUse is not null && NodeSignature.SequenceEqual(bytes))
            CheckChunkSizes(chunksInUse.Value.Rank, chunksInUse.Value.ChunkBytes);
        return bytes;
    }

    // PureHDF has just read the signature of a node of the index. We check the node before PureHDF reads the rest.
    private void CheckChunkSizes(int rank, double chunkBytes)
    {
        var start = stream.Position;
        var header = new byte[NodeHeaderBytes];
        stream.ReadExactly(header);
        if (header[NodeTypeOffset] != ChunkNodeType)
            throw new InvalidDataException("its index is inconsistent");

        // Only the entries of a leaf are chunks.
        var isLeaf = header[NodeLevelOffset] == 0;
        var entries = isLeaf ? BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(EntryCountOffset)) : 0;

        // An entry has the stored size, a mask of filters, an offset along each axis and one more, and an address.
        var entry = new byte[2 * sizeof(uint) + (rank + 2) * sizeof(ulong)];
        for (var index = 0; index < entries; index++)
        {
            stream.ReadExactly(entry);
            var storedBytes = BinaryPrimitives.ReadUInt32LittleEndian(entry);
            if (storedBytes > stream.Length || chunkBytes > (double)storedBytes * Hdf5Reader.MaxCompression)
                throw ClaimsTooMuch();
        }

        stream.Position = start;
    }
}
