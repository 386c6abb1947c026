using System.Runtime.CompilerServices;
using PureHDF;

namespace ThzRepro.Figures;

/// <summary>
/// A file for PureHDF, which trusts the pointers and lengths that it finds. In a damaged file they can lead in a
/// circle, or make it set gigabytes aside. This stream limits how much is read, and has each structure checked when
/// PureHDF jumps to it.
/// </summary>
internal sealed class Hdf5Stream(Stream file, Hdf5Structures structures) : Stream, IDatasetStream
{
    // How many times over the file may be read. A sound one needs a few.
    private const int MaxPasses = 32;

    private long bytesAllowed = MaxPasses * file.Length;
    private bool hasJumped;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (hasJumped)
            structures.CheckNext(mayBeHeader: buffer.Length == 1);
        ReadDataset(buffer);
        return buffer.Length;
    }

    /// <summary>PureHDF takes the numbers of a dataset from here, so they are never mistaken for a structure.</summary>
    public void ReadDataset(Span<byte> buffer)
    {
        hasJumped = false;
        bytesAllowed -= buffer.Length;
        if (bytesAllowed < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new InvalidDataException("its index is inconsistent");
        file.ReadExactly(buffer);
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        hasJumped = origin == SeekOrigin.Begin;
        return file.Seek(offset, origin);
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
