namespace ThzRepro.Figures;

/// <summary>Writes text for a POSIX shell so that it stays text.</summary>
internal static class Shell
{
    /// <summary>One word. Inside single quotes nothing is special but the quote itself.</summary>
    public static string Word(string text) =>
        text != "" && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./".Contains(letter)) ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Words(IEnumerable<string> texts) => string.Join(' ', texts.Select(Word));
}
