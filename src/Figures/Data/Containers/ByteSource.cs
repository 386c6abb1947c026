namespace ThzRepro.Figures;

/// <summary>The bytes of one variable, read from front to back and never past <paramref name="length"/>.</summary>
/// <remarks>Every method throws <see cref="InvalidDataException"/> if the bytes end too soon.</remarks>
internal sealed class ByteSource(Stream stream, long length, Action<ReadOnlySpan<byte>>? addToChecksum = null)
{
    private const int NumbersPerBlock = 4096;
    private const int SkippedBytesPerBlock = 1 << 16;
    private const int GrowthFactor = 16;

    public long Remaining { get; private set; } = length;

    public byte[] ReadBytes(int count)
    {
        var bytes = new byte[count];
        Fill(bytes);
        return bytes;
    }

    /// <summary>Passes over bytes. They are still read, since they count towards the checksum.</summary>
    public void Skip(long count)
    {
        var block = new byte[Math.Min(count, SkippedBytesPerBlock)];
        for (var left = count; left > 0; left -= block.Length)
        {
            var blockBytes = (int)Math.Min(left, block.Length);
            Fill(block.AsSpan(0, blockBytes));
        }
    }

    /// <summary>Reads numbers. In a complex number, the imaginary part follows the real part.</summary>
    public (double[] Real, double[]? Imaginary) ReadNumbers(NumberType type, int count, bool isComplex = false)
    {
        var bytesPerNumber = isComplex ? 2 * type.Size : type.Size;
        var block = new byte[Math.Min(count, NumbersPerBlock) * bytesPerNumber];
        double[] real = [];
        double[]? imaginary = isComplex ? [] : null;
        for (var done = 0; done < count; done += NumbersPerBlock)
        {
            var numbersInBlock = Math.Min(count - done, NumbersPerBlock);
            Fill(block.AsSpan(0, numbersInBlock * bytesPerNumber));

            // A compressed file can claim any size. The arrays therefore grow only with the bytes that really arrive.
            var arrived = done + numbersInBlock;
            if (arrived > real.Length)
            {
                var capacity = CapacityFor(arrived, count);
                Array.Resize(ref real, capacity);
                if (imaginary is not null)
                    Array.Resize(ref imaginary, capacity);
            }

            for (var i = 0; i < numbersInBlock; i++)
            {
                var number = block.AsSpan(i * bytesPerNumber);
                real[done + i] = type.Decode(number);
                if (imaginary is not null)
                    imaginary[done + i] = type.Decode(number[type.Size..]);
            }
        }

        return (real, imaginary);
    }

    // The steps are counted down from the full size, so the arrays that are left behind are a small part of it.
    private static int CapacityFor(int arrived, int count)
    {
        var capacity = count;
        while (capacity / GrowthFactor >= arrived)
            capacity /= GrowthFactor;
        return capacity;
    }

    private void Fill(Span<byte> bytes)
    {
        if (
            bytes.Length > Remaining
            || stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length
        )
            throw new InvalidDataException("a variable ends too soon");

        Remaining -= bytes.Length;
        addToChecksum?.Invoke(bytes);
    }
}
