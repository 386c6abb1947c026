namespace ThzRepro;

// The kinds of a user's own parameters, of which only the type is known.
internal static partial class ValueKind
{
    private const int MostLettersOfText = 200;

    public static ValueKind<int> AnyWhole { get; } =
        new("a whole number", ParseAnyWhole, value => NumberText.Of(value)) { Number = value => value };

    public static ValueKind<double> AnyReal { get; } =
        new("a number", ParseAnyReal, FormatAnyReal) { Number = value => double.IsFinite(value) ? value : double.NaN };

    /// <summary>Text. If it is a number, it also stands on an axis as one.</summary>
    public static ValueKind<string> Line { get; } =
        new("one line of text", ParseLine, text => text)
        {
            Number = text => TryParseNumber(text, out var value) && double.IsFinite(value) ? value : double.NaN,
        };

    private static int ParseAnyWhole(string text, string key)
    {
        var isNumber = TryParseNumber(text.Replace('−', '-'), out var value);
        if (isNumber && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue)
            return (int)value;

        var advice = isNumber ? ". To allow any number, write its default with a point, as in 3.0" : "";
        throw Require.Refusal(key, QuoteUnlessNumber(text), "a whole number, like its default" + advice);
    }

    private static double ParseAnyReal(string text, string key)
    {
        var typed = text.Trim().Replace('−', '-');
        if (IsSpellingOf("inf", typed.TrimStart('-')))
            return typed.StartsWith('-') ? double.NegativeInfinity : double.PositiveInfinity;

        // Adding zero turns −0 into 0, which is the same setting.
        if (TryParseNumber(typed, out var value) && double.IsFinite(value))
            return value + 0.0;
        throw Require.Refusal(key, QuoteUnlessNumber(text), "a number, like its default");
    }

    private static string FormatAnyReal(double value) =>
        value switch
        {
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => NumberText.Of(value),
        };

    private static string ParseLine(string text, string key)
    {
        var isLine = text.Length <= MostLettersOfText && !text.Any(char.IsControl);
        var allowed = $"one line of at most {MostLettersOfText} characters";
        Require.That(isLine, key, "long text, or has control characters", allowed);
        return text;
    }
}
