using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro;

/// <summary>How one kind of setting is read from text and written back.</summary>
/// <param name="Allowed">What may be typed, for messages and the list of keys.</param>
/// <param name="Parse">Reads a text. Its second argument is the key that a refusal names.</param>
/// <param name="Format">Writes a text that reads back as the same value.</param>
internal sealed record ValueKind<T>(string Allowed, Func<string, string, T> Parse, Func<T, string> Format)
{
    /// <summary>The value as a number in SI, or NaN if it is not one.</summary>
    public Func<T, double> Number { get; init; } = _ => double.NaN;

    /// <summary>The units in which a range of such values can be written.</summary>
    public Units Units { get; init; } = Units.None;

    /// <summary>Whether one value is a list.</summary>
    public bool IsList { get; init; }
}

/// <summary>The kinds of value that settings have.</summary>
internal static partial class ValueKind
{
    /// <summary>The number of beams in a slot that stands for "all of them".</summary>
    public const int AllBeams = int.MaxValue;

    private const string ShapeExamples = "such as 32, or rows by columns such as \"4x8\"";
    private const string AllowedIndex = "a complex number such as \"2.24 - 0.025j\"";
    private const string AllowedGas = "a formula and a mole fraction, such as \"CO2 420 ppm\"";
    private const string EmptyList = "none";
    private const double LargestIndexPart = 1e4;

    public static ValueKind<bool> Switch { get; } = Choice(("true", true), ("false", false));

    /// <summary>"32" for a line, "4x8" for rows by columns.</summary>
    public static ValueKind<Shape> Shape { get; } =
        new($"a number {ShapeExamples}", ParseShape, shape => shape.ToString())
        {
            Number = shape => shape.Rows == 1 ? shape.Columns : double.NaN,
        };

    public static ValueKind<Complex> RefractiveIndex { get; } = new(AllowedIndex, ParseIndex, FormatIndex);

    /// <summary>A gas and its mole fraction, as in "CO2 420 ppm".</summary>
    public static ValueKind<(int Molecule, double Fraction)> Gas { get; } = new(AllowedGas, ParseGas, FormatGas);

    /// <summary>The receive beams in a slot: a number, or "all".</summary>
    public static ValueKind<int> BeamsPerSlot { get; } = NumberOfBeamsOrAll();

    public static ValueKind<int> Integer(int least, int most)
    {
        var allowed = $"a whole number from {NumberText.Of(least)} to {NumberText.Of(most)}";
        return new(allowed, Parse, value => NumberText.Of(value)) { Number = value => value };

        // The text is read as a double, so that 1e3 is a whole number too.
        int Parse(string text, string key)
        {
            var isNumber = TryParseNumber(text.Replace('−', '-'), out var value);
            if (isNumber && double.IsInteger(value) && value >= least && value <= most)
                return (int)value;
            throw Require.Refusal(key, QuoteUnlessNumber(text), allowed);
        }
    }

    /// <summary>Reads "32" or "4x8". A refusal names the key.</summary>
    public static (int Rows, int Columns) ParseSides(string text, string key)
    {
        var shape = Shape.Parse(text, key);
        return (shape.Rows, shape.Columns);
    }

    /// <summary>A number with a unit. The limits are in SI.</summary>
    public static ValueKind<double> Quantity(Units units, double least, double most)
    {
        var allowed = $"from {units.Format(least)} to {units.Format(most)}";
        return new(allowed, Parse, units.Format) { Number = value => value, Units = units };

        double Parse(string text, string key)
        {
            var value = units.Parse(text, key);
            Require.That(value >= least && value <= most, key, text.Trim(), allowed);

            // Adding zero turns −0 into 0, which is the same setting.
            return value + 0.0;
        }
    }

    /// <summary>A number without a unit.</summary>
    public static ValueKind<double> Real(double least, double most) => Quantity(Units.None, least, most);

    /// <summary>One of several values, each of which is typed as its name.</summary>
    public static ValueKind<T> Choice<T>(params (string Name, T Value)[] choices)
        where T : notnull
    {
        var names = choices.Select(choice => choice.Name).ToArray();
        return new(string.Join(", ", names), Parse, Format);

        T Parse(string text, string key) => choices[Names.IndexOf(names, text, key)].Value;

        string Format(T value) => choices.First(choice => choice.Value.Equals(value)).Name;
    }

    /// <summary>A member of an enumeration. For example, OnGrid is typed as on-grid.</summary>
    public static ValueKind<T> Choice<T>()
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().Select(value => (Hyphenate(value.ToString()), value));
        return Choice(choices.ToArray());
    }

    /// <summary>The same kind, or a word that stands for null, such as "auto".</summary>
    public static ValueKind<T?> Or<T>(this ValueKind<T> kind, string word)
        where T : struct
    {
        return new($"{kind.Allowed}, or {word}", Parse, Format) { Number = Number, Units = kind.Units };

        string Format(T? value) => value.HasValue ? kind.Format(value.Value) : word;

        double Number(T? value) => value.HasValue ? kind.Number(value.Value) : double.NaN;

        T? Parse(string text, string key)
        {
            if (IsSpellingOf(word, text))
                return null;

            try
            {
                return kind.Parse(text, key);
            }
            catch (BadInputException refusal)
            {
                throw new BadInputException($"{refusal.Message} It may also be {word}.") { Key = key };
            }
        }
    }

    /// <summary>Several values of a kind. A semicolon, or a comma and a space, stands between them.</summary>
    public static ValueKind<IReadOnlyList<T>> List<T>(this ValueKind<T> kind, bool mayBeEmpty)
    {
        var orEmpty = mayBeEmpty ? $", or {EmptyList}" : "";
        return new($"a list, each {kind.Allowed}{orEmpty}", Parse, Format) { IsList = true };

        IReadOnlyList<T> Parse(string text, string key)
        {
            if (mayBeEmpty && Names.Same(text, EmptyList))
                return ValueList.Of<T>();

            var items = ListBreak().Split(text);
            return items.Select(item => kind.Parse(item, key)).ToValueList();
        }

        string Format(IReadOnlyList<T> items) =>
            items.Count == 0 ? EmptyList : string.Join(", ", items.Select(kind.Format));
    }

    private static ValueKind<int> NumberOfBeamsOrAll()
    {
        var kind = Integer(1, 65536).Or("all");
        int? NullForAll(int beams) => beams == AllBeams ? null : beams;
        int Parse(string text, string key) => kind.Parse(text, key) ?? AllBeams;
        string Format(int beams) => kind.Format(NullForAll(beams));
        return new(kind.Allowed, Parse, Format) { Number = beams => kind.Number(NullForAll(beams)) };
    }

    private static Shape ParseShape(string text, string key)
    {
        var match = ShapeText().Match(text.Trim());
        if (!match.Success)
            throw Require.Refusal(key, QuoteUnlessNumber(text), $"a positive whole number {ShapeExamples}");

        var rowsGroup = match.Groups["rows"];
        var rows = rowsGroup.Success ? ParseDigits(rowsGroup.Value) : 1;
        var columns = ParseDigits(match.Groups["columns"].Value);
        return new(rows, columns);
    }

    private static Complex ParseIndex(string text, string key)
    {
        var compact = text.Replace('−', '-').Replace(" ", "", StringComparison.Ordinal);
        var match = ComplexText().Match(compact);
        if (!match.Success)
            throw Require.Refusal(key, QuoteUnlessNumber(text), AllowedIndex);

        var real = ParsePart(match.Groups["real"], least: 1);
        var imaginaryGroup = match.Groups["imaginary"];
        var imaginary = imaginaryGroup.Success ? ParsePart(imaginaryGroup, least: -LargestIndexPart) : 0;
        return new(real, imaginary);

        double ParsePart(Group part, double least) =>
            Require.Between(Units.None.Parse(part.Value, key), least, LargestIndexPart, key);
    }

    private static string FormatIndex(Complex index)
    {
        var sign = index.Imaginary < 0 ? '-' : '+';
        return $"{NumberText.Of(index.Real)} {sign} {NumberText.Of(Math.Abs(index.Imaginary))}j";
    }

    private static (int Molecule, double Fraction) ParseGas(string text, string key)
    {
        var parts = text.Split([' ', '=', ':'], 2, StringSplitOptions.TrimEntries);
        if (parts is not [var formula, var fractionText])
            throw Require.Refusal(key, QuoteUnlessNumber(text), AllowedGas);

        // "CO2 = 1 %" splits at its first space, which leaves the equals sign before the fraction.
        var fraction = Units.Fraction.Parse(fractionText.TrimStart('='), key);

        // The atmosphere checks the formula and the fraction.
        return Atmosphere.Paper.WithGas(formula, fraction).OtherGases[0];
    }

    private static string FormatGas((int Molecule, double Fraction) gas) =>
        $"{Gases.Formula(gas.Molecule)} {NumberText.Of(gas.Fraction)}";

    private static bool IsSpellingOf(string word, string text)
    {
        var isInfinity = text.Trim() is "∞" or "Infinity";
        return Names.Same(text, word) || (isInfinity && word == "inf");
    }

    private static string Hyphenate(string name) => WordBreak().Replace(name, "-").ToLowerInvariant();

    private static int ParseDigits(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static bool TryParseNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static string QuoteUnlessNumber(string text) => TryParseNumber(text, out _) ? text : $"\"{text}\"";

    [GeneratedRegex(@"^(?:(?<rows>[1-9][0-9]{0,3})\s*[xX×]\s*)?(?<columns>[1-9][0-9]{0,4})$")]
    private static partial Regex ShapeText();

    [GeneratedRegex(@"^(?<real>[0-9.]+(?:[eE][+-]?[0-9]+)?)(?:(?<imaginary>[+-][0-9.]+(?:[eE][+-]?[0-9]+)?)[ij])?$")]
    private static partial Regex ComplexText();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    // A comma between two digits is a decimal comma, which the item's own parser refuses.
    [GeneratedRegex(@"\s*(?:;|(?<![0-9]),|,(?![0-9]))\s*")]
    private static partial Regex ListBreak();
}
