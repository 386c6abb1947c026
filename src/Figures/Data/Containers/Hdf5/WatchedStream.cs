using System.Runtime.CompilerServices;

namespace ThzRepro.Figures;

/// <summary>
/// A file for PureHDF, which trusts the pointers that it finds. In a damaged file they can lead past the end, or in a
/// circle. This stream then throws an exception, where PureHDF would hang or overflow the stack.
/// </summary>
internal sealed class WatchedStream(Stream file) : Stream
{
    /// <summary>How many times over the file may be read. A sound one needs a few.</summary>
    public const int MaxPasses = 32;

    private long bytesAllowed = MaxPasses * file.Length;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        bytesAllowed -= buffer.Length;
        if (bytesAllowed < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new InvalidDataException("its index is inconsistent");
        file.ReadExactly(buffer);
        return buffer.Length;
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
