using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro;

/// <summary>
/// The units of one kind of quantity, as people type them: "0.3 THz", "300GHz", "23 °C". Values are held in SI.
/// </summary>
/// <param name="Example">A value as it may be typed, for messages.</param>
/// <param name="Known">The units that may be typed. The first is the SI unit.</param>
internal sealed partial record Units(string Example, ImmutableArray<Units.Unit> Known)
{
    private const double CelsiusZero = 273.15;
    private const double FahrenheitZero = 459.67 * 5 / 9;
    private const double RadiansPerDegree = Math.PI / 180;

    // A loss of 1 dB multiplies the power by e^(−this).
    private const double ExponentPerDecibel = PortableMath.Ln10 / 10;

    public static Units Frequency { get; } =
        new(
            "0.3 THz",
            [new("Hz"), new("kHz", 3), new("MHz", 6), new("GHz", 9, ShownFrom: 1e6), new("THz", 12, ShownFrom: 1e11)]
        );

    public static Units Length { get; } =
        new(
            "10 m",
            [
                new("m", ShownFrom: 0.01),
                new("km", 3),
                new("cm", -2),
                new("mm", -3, ShownFrom: 0),
                new("um", -6),
                new("µm", -6),
            ]
        );

    public static Units Time { get; } =
        new(
            "20 ns",
            [new("s"), new("ms", -3), new("us", -6), new("µs", -6), new("ns", -9, ShownFrom: 0), new("ps", -12)]
        );

    /// <summary>A time that is far longer than a delay.</summary>
    public static Units Duration { get; } =
        new(
            "1 ms",
            [
                new("s", ShownFrom: 1),
                new("ms", -3, ShownFrom: 1e-3),
                new("us", -6, ShownFrom: 0),
                new("µs", -6),
                new("ns", -9),
            ]
        );

    public static Units Temperature { get; } =
        new(
            "296 K",
            [
                new("K"),
                new("°C", Zero: CelsiusZero),
                new("C", Zero: CelsiusZero),
                new("degC", Zero: CelsiusZero),
                new("°F", Factor: 5 / 9.0, Zero: FahrenheitZero),
            ]
        );

    public static Units Pressure { get; } =
        new(
            "1 atm",
            [new("Pa"), new("hPa", 2), new("kPa", 3), new("mbar", 2), new("bar", 5), new("atm", Factor: 101325)]
        );

    public static Units Angle { get; } =
        new("0.1 rad", [new("rad"), new("°", Factor: RadiansPerDegree), new("deg", Factor: RadiansPerDegree)]);

    public static Units Fraction { get; } = new("0.01 or 1 %", [new(""), new("%", -2), new("ppm", -6), new("ppb", -9)]);

    public static Units Decibels { get; } = new("10", [new(""), new("dB"), new("dBi")]);

    public static Units DecibelMilliwatts { get; } = new("10", [new(""), new("dBm")]);

    public static Units PerLength { get; } =
        new(
            "3.1 /m",
            [
                new("/m"),
                new("1/m"),
                new("/km", -3),
                new("dB/m", Factor: ExponentPerDecibel),
                new("dB/km", -3, Factor: ExponentPerDecibel),
            ]
        );

    public static Units None { get; } = new("0.5", [new("")]);

    /// <summary>The SI unit as the end of a column's name, such as "_hz" or "_per_m".</summary>
    public string ColumnSuffix =>
        SiSymbol == "" ? "" : "_" + SiSymbol.ToLowerInvariant().Replace("/", "per_", StringComparison.Ordinal);

    private string SiSymbol => Known[0].Symbol;

    /// <summary>
    /// value × 10^power. It moves the decimal point in the text of the value, so that 0.3 THz and 300 GHz give exactly
    /// the same number. A multiplication could round them differently.
    /// </summary>
    public static double TimesPowerOfTen(double value, int power)
    {
        if (power == 0 || !double.IsFinite(value))
            return value;

        var parts = NumberText.Of(value).Split('e');
        var digits = parts[0];
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return ParseNumber(FormattableString.Invariant($"{digits}e{exponent + power}"));
    }

    /// <summary>Rounds away the error of a sum such as 0.1 + 0.2, so that it reads as it would be typed.</summary>
    public static double RoundAsTyped(double value) => ParseNumber(value.ToString("G14", CultureInfo.InvariantCulture));

    /// <summary>Reads a value, and returns it in SI.</summary>
    /// <param name="text">The number and its unit.</param>
    /// <param name="name">What a refusal calls the value.</param>
    /// <param name="difference">Whether it is a difference, such as a sweep's step. Then 5 °C means 5 K.</param>
    /// <exception cref="BadInputException">The text is not a finite number with one of these units.</exception>
    public double Parse(string text, string name, bool difference = false)
    {
        var quoted = $"\"{text}\"";
        var normalised = Normalise(text);
        if (DecimalComma().IsMatch(normalised))
        {
            const string Reason = "a comma could also separate thousands or values";
            throw Require.Refusal(name, quoted, $"written with a decimal point, as in {Example}: {Reason}");
        }

        var match = Quantity().Match(normalised);
        var unit = FindUnit(match.Groups["unit"].Value);
        if (!match.Success || unit is null)
            throw Require.Refusal(name, quoted, DescribeAllowed());

        var number = ParseNumber(match.Groups["number"].Value);
        var value = TimesPowerOfTen(number, unit.Power) * unit.Factor;
        Require.That(double.IsFinite(value), name, quoted, "finite");
        return unit.Zero == 0 || difference ? value : RoundAsTyped(value + unit.Zero);
    }

    /// <summary>Text that <see cref="Parse"/> reads back as exactly this value.</summary>
    public string Format(double value)
    {
        var unit = UnitFor(value);
        var text = NumberText.Of(TimesPowerOfTen(value, -unit.Power), unit.Symbol);
        var readsBack = double.IsFinite(value) && Parse(text, "value") == value;
        return readsBack ? text : NumberText.Of(value, SiSymbol);
    }

    /// <summary>The unit in which a value of this size is shown.</summary>
    public Unit UnitFor(double value)
    {
        var candidates = Known.Where(unit => Math.Abs(value) >= unit.ShownFrom);
        return candidates.MaxBy(unit => unit.ShownFrom) ?? Known[0];
    }

    private static double ParseNumber(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // Word processors and keyboards have several minus, degree and micro signs, and several kinds of space.
    private static string Normalise(string text) =>
        Spaces()
            .Replace(text.Trim(), " ")
            .Replace('−', '-')
            .Replace('º', '°')
            .Replace('μ', 'µ')
            .Replace("℃", "°C", StringComparison.Ordinal)
            .Replace("° ", "°", StringComparison.Ordinal);

    [GeneratedRegex(@"^(?<number>[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?) ?(?<unit>.*)$")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"^[+-]?[0-9.]*,[0-9]")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private Unit? FindUnit(string symbol) =>
        Known.FirstOrDefault(unit => Normalise(unit.Symbol).Equals(symbol, StringComparison.OrdinalIgnoreCase));

    private string DescribeAllowed()
    {
        if (SiSymbol == "")
            return $"a number, such as {Example}";

        var symbols = string.Join(", ", Known.Select(unit => unit.Symbol));
        return $"a number with a unit ({symbols}), such as \"{Example}\"";
    }

    /// <summary>
    /// One unit, where SI value = typed value × 10^Power × Factor + Zero. A value is shown in the unit with the
    /// largest ShownFrom that it reaches.
    /// </summary>
    internal sealed record Unit(
        string Symbol,
        int Power = 0,
        double Factor = 1,
        double Zero = 0,
        double ShownFrom = double.PositiveInfinity
    );
}
