namespace ThzRepro.Figures;

/// <summary>Reads MAT-files of versions 5 to 7. It skips the contents of a variable that nobody asks for.</summary>
internal static class MatReader
{
    /// <summary>Lists the variables. Load each one, or list its fields, before you move on to the next.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static IEnumerable<StoredVariable> Variables(Stream stream, bool isBigEndian)
    {
        long start = MatFormat.HeaderBytes;
        while (start < stream.Length)
        {
            stream.Position = start;
            var tag = new ByteSource(stream, MatFormat.TagBytes);
            var (type, length) = new MatElements(tag, isBigEndian).ReadTag();
            var end = start + MatFormat.TagBytes + length;
            if (end > stream.Length)
                throw new InvalidDataException("it ends inside a variable");
            if (type is not (MatFormat.Matrix or MatFormat.Compressed))
                throw NotAVariable();

            using var compressed = type == MatFormat.Compressed ? new CompressedMatArray(stream, end) : null;
            var variable = compressed is null
                ? MatArray.Describe(new ByteSource(stream, length), isBigEndian)
                : compressed.Describe(isBigEndian);

            // MATLAB keeps the private data of its objects in a variable without a name.
            if (variable.Name.Length > 0)
                yield return variable;
            start = end;
        }
    }

    public static InvalidDataException NotAVariable() => new("it holds something that is not a variable");
}
