using System.Runtime.InteropServices;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>An array on its way to or from a worker.</summary>
/// <param name="Values">Its shape and numbers.</param>
/// <param name="IsWhole">Whether Python gets it as integers.</param>
internal sealed record SentArray(NumericArray Values, bool IsWhole = false);

/// <summary>A request to a worker, or its reply.</summary>
/// <remarks>
/// A message is a row of float64, since every version of NumPy, Octave and MATLAB reads that in one step. The first
/// number counts the others. Then come the number of texts, each text as its length and its UTF-8 bytes, and the number
/// of arrays. An array has its kind, its number of axes, their lengths, its number of entries, the real parts, and the
/// imaginary parts if it is complex.
/// </remarks>
internal sealed record Message(IReadOnlyList<string> Texts, IReadOnlyList<SentArray> Arrays)
{
    private const int RealKind = 0;
    private const int ComplexKind = 1;
    private const int WholeKind = 2;

    /// <summary>Why the request failed, or null if this reply says that it is done.</summary>
    public string? Failure => Texts[0] == "failed" ? Texts[1] : null;

    /// <exception cref="IOException">The other side has gone.</exception>
    public static Message Read(Stream pipe)
    {
        var total = new double[1];
        pipe.ReadExactly(MemoryMarshal.AsBytes(total.AsSpan()));
        if (total[0] is not (> 0 and < int.MaxValue / sizeof(double)))
            throw new IOException("A reply is larger than 2 GB, or damaged.");

        var numbers = new double[(int)total[0]];
        pipe.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        var position = 0;

        var texts = new string[TakeCount()];
        for (var index = 0; index < texts.Length; index++)
            texts[index] = Encoding.UTF8.GetString(Array.ConvertAll(Take(TakeCount()), letter => (byte)letter));

        var arrays = new SentArray[TakeCount()];
        for (var index = 0; index < arrays.Length; index++)
        {
            var kind = TakeCount();
            var shape = Array.ConvertAll(Take(TakeCount()), length => (int)length);
            var count = TakeCount();
            var real = Take(count);
            var imaginary = kind == ComplexKind ? Take(count) : null;
            arrays[index] = new(new NumericArray(shape, real, imaginary));
        }

        return new(texts, arrays);

        int TakeCount() => (int)numbers[position++];

        double[] Take(int count)
        {
            position += count;
            return numbers[(position - count)..position];
        }
    }

    /// <summary>The fields of each note of one kind. A reply's notes are its texts after the first.</summary>
    public IEnumerable<string[]> Notes(string kind)
    {
        var notes = Texts.Skip(1).Select(text => text.Split('\0'));
        return notes.Where(fields => fields[0] == kind).Select(fields => fields[1..]);
    }

    /// <summary>The paths in the notes of one kind.</summary>
    public IEnumerable<string> Paths(string kind) => Notes(kind).Select(fields => Path.GetFullPath(fields[0]));

    public void Write(Stream pipe)
    {
        // A list that had to grow would copy large arrays several times.
        const int RoomForCounts = 16;
        var entries = Arrays.Sum(array => array.Values.Real.Length + (array.Values.Imaginary?.Length ?? 0));
        var room = entries + Texts.Sum(text => text.Length) + RoomForCounts * (Arrays.Count + Texts.Count);
        List<double> numbers = new(room) { 0, Texts.Count };
        foreach (var text in Texts)
        {
            var letters = Encoding.UTF8.GetBytes(text);
            numbers.Add(letters.Length);
            numbers.AddRange(letters.Select(letter => (double)letter));
        }

        numbers.Add(Arrays.Count);
        foreach (var (values, isWhole) in Arrays)
        {
            var kindIfReal = isWhole ? WholeKind : RealKind;
            numbers.Add(values.Imaginary is null ? kindIfReal : ComplexKind);
            numbers.Add(values.Shape.Length);
            numbers.AddRange(values.Shape.Select(length => (double)length));
            numbers.Add(values.Real.Length);
            numbers.AddRange(values.Real);
            numbers.AddRange(values.Imaginary ?? []);
        }

        numbers[0] = numbers.Count - 1;
        pipe.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)));
        pipe.Flush();
    }
}
