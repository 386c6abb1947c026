using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ThzRepro.Figures;

/// <summary>The one place that turns a user's file into text, however their editor saved it.</summary>
internal static class TextFile
{
    private const int SampleBytes = 4096;

    // DOS ends a file with Ctrl-Z, and some exporters pad with NULs.
    private static readonly char[] Padding = ['\0', '\u001a'];

    private static readonly SearchValues<char> Controls = SearchValues.Create([.. Characters(0, 32).Except("\t\n\v\f\r")]);

    // Any other high byte is a different letter in each code page, so reading it would be a guess.
    private static readonly SearchValues<char> Unambiguous = SearchValues.Create([.. Characters(0, 128), .. "\u00a0§©®°±²³µ·¹"]);

    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked = [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <summary>The text, without a byte-order mark and with every line ended by LF.</summary>
    public static string Read(string path, long limitBytes)
    {
        var bytes = InputFile.Read(path, stream => ReadBytes(path, stream, limitBytes)).AsSpan();
        var declared = Detect(bytes);
        var encoding = declared ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1);
        var text = Decode(path, bytes, encoding);

        // Latin-1 agrees with Windows-1252 on all the unambiguous characters. The other decoders put U+FFFD for what they cannot read.
        var fault = encoding == Encoding.Latin1 ? text.AsSpan().IndexOfAnyExcept(Unambiguous)
            : encoding == Encoding.UTF8 && Utf8.IsValid(bytes) ? -1
            : text.IndexOf('\ufffd');
        return fault < 0
            ? text
            : throw new BadInputException($"{path}:{LineAt(text, fault)}: a character here is damaged or in an unknown encoding. Save the file as UTF-8.");
    }

    private static ArraySegment<byte> ReadBytes(string path, FileStream stream, long limitBytes)
    {
        // A pipe has no length, so the limit is checked again as the bytes arrive.
        var length = stream.CanSeek ? stream.Length : 0;
        CheckSize(path, length, limitBytes);
        var block = new byte[SampleBytes];
        var count = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);

        // Decoding a sample refuses a large binary file before it is loaded.
        Decode(path, block.AsSpan(0, count), Detect(block.AsSpan(0, count)) ?? Encoding.Latin1);
        using var bytes = new MemoryStream((int)length);
        for (; count > 0; count = stream.Read(block))
        {
            CheckSize(path, bytes.Length + count, limitBytes);
            bytes.Write(block, 0, count);
        }

        return new(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void CheckSize(string path, long length, long limitBytes)
    {
        if (length > limitBytes)
            throw new BadInputException($"{path}: the file is larger than the limit of {limitBytes} bytes. Check that it is the right file, or shorten it.");
    }

    private static Encoding? Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        // Without a mark, UTF-16 shows in the zero half of its ASCII characters.
        int little = 0, big = 0, units = 0;
        for (var i = 0; i + 1 < Math.Min(bytes.Length, SampleBytes); i += 2)
        {
            little += bytes[i] != 0 && bytes[i + 1] == 0 ? 1 : 0;
            big += bytes[i] == 0 && bytes[i + 1] != 0 ? 1 : 0;
            units += bytes[i] != 0 || bytes[i + 1] != 0 ? 1 : 0;
        }

        return 2 * little > units ? Encoding.Unicode : 2 * big > units ? Encoding.BigEndianUnicode : null;
    }

    private static string Decode(string path, ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        if (bytes.StartsWith(encoding.Preamble))
            bytes = bytes[encoding.Preamble.Length..];

        // Padding may have been added bytewise, and then leaves part of a wide character.
        while (bytes.Length % encoding.GetByteCount(" ") != 0 && Padding.Contains((char)bytes[^1]))
            bytes = bytes[..^1];

        var text = encoding.GetString(bytes).TrimEnd(Padding).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var control = text.AsSpan().IndexOfAny(Controls);
        return control < 0
            ? text
            : throw new BadInputException(
                $"{path}:{LineAt(text, control)}: this is binary data, not text. Unpack the file if it is compressed, or save it as plain UTF-8 text.");
    }

    private static int LineAt(string text, int index) => text.AsSpan(0, index).Count('\n') + 1;

    private static IEnumerable<char> Characters(int first, int count) => Enumerable.Range(first, count).Select(code => (char)code);
}
