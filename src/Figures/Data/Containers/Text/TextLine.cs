namespace ThzRepro.Figures;

/// <summary>One line of a text file, which knows where it stands so that a message can point to it.</summary>
internal readonly record struct TextLine(string Path, int Number, string Text)
{
    public bool IsComment => Text.AsSpan().TrimStart().StartsWith('#');

    /// <summary>The lines that are not blank.</summary>
    public static IEnumerable<TextLine> Split(string path, string text)
    {
        using var reader = new StringReader(text);
        var number = 0;
        while (reader.ReadLine() is { } line)
        {
            number++;
            if (!string.IsNullOrWhiteSpace(line))
                yield return new TextLine(path, number, line);
        }
    }

    /// <summary>An error whose message starts with the file and the number of this line.</summary>
    public BadInputException Error(string message) => new($"{Path}:{Number}: {message}");
}
