using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro;

/// <summary>The units of one kind of quantity, as people type them: "0.3 THz", "300GHz", "23 °C". Values are held in SI.</summary>
internal sealed partial record Units(string Example, ImmutableArray<Units.Unit> Known)
{
    public static Units Frequency { get; } = new("0.3 THz", [new("Hz"), new("kHz", 3), new("MHz", 6), new("GHz", 9, ShownFrom: 1e6), new("THz", 12, ShownFrom: 1e11)]);

    public static Units Length { get; } = new("10 m", [new("m", ShownFrom: 0.01), new("km", 3), new("cm", -2), new("mm", -3, ShownFrom: 0), new("um", -6), new("µm", -6)]);

    public static Units Time { get; } = new("20 ns", [new("s"), new("ms", -3), new("us", -6), new("µs", -6), new("ns", -9, ShownFrom: 0), new("ps", -12)]);

    public static Units Temperature { get; } = new(
        "296 K", [new("K"), new("°C", Zero: 273.15), new("C", Zero: 273.15), new("degC", Zero: 273.15), new("°F", Factor: 5 / 9.0, Zero: 459.67 * 5 / 9)]);

    public static Units Pressure { get; } = new("1 atm", [new("Pa"), new("hPa", 2), new("kPa", 3), new("mbar", 2), new("bar", 5), new("atm", Factor: 101325)]);

    public static Units Angle { get; } = new("0.1 rad", [new("rad"), new("°", Factor: Math.PI / 180), new("deg", Factor: Math.PI / 180)]);

    public static Units Fraction { get; } = new("0.01 or 1 %", [new(""), new("%", -2), new("ppm", -6), new("ppb", -9)]);

    public static Units Decibels { get; } = new("10", [new(""), new("dB"), new("dBi")]);

    public static Units PerLength { get; } = new("3.1 /m", [new("/m"), new("1/m"), new("/km", -3), new("dB/m", Factor: PortableMath.Ln10 / 10), new("dB/km", -3, PortableMath.Ln10 / 10)]);

    public static Units None { get; } = new("0.5", [new("")]);

    /// <summary>The SI unit as the end of a column's name, such as "_hz" or "_per_m".</summary>
    public string ColumnSuffix => Known[0].Symbol == "" ? "" : "_" + Known[0].Symbol.ToLowerInvariant().Replace("/", "per_", StringComparison.Ordinal);

    /// <summary>value × 10^power, done on the decimal digits, so that 0.3 THz and 300 GHz are the very same number.</summary>
    public static double Shift(double value, int power)
    {
        if (power == 0 || !double.IsFinite(value))
            return value;
        var parts = Require.Text(value).Split('e');
        var exponent = power + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
        return double.Parse(FormattableString.Invariant($"{parts[0]}e{exponent}"), CultureInfo.InvariantCulture);
    }

    /// <summary>Rounds away the error of a sum such as 0.1 + 0.2, so that it reads as it would be typed.</summary>
    public static double Tidy(double value) => double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Reads a value. A <paramref name="difference"/>, such as a sweep's step, ignores where the scale's zero lies.</summary>
    public double Parse(string text, string name, bool difference = false)
    {
        var plain = Plain(text);
        if (DecimalComma().IsMatch(plain))
            throw Require.Refusal(name, $"\"{text}\"", $"written with a decimal point, as in {Example}: a comma could also separate thousands or values");
        var match = Quantity().Match(plain);
        var unit = Known.FirstOrDefault(known => Plain(known.Symbol).Equals(match.Groups[2].Value, StringComparison.OrdinalIgnoreCase));
        var symbols = string.Join(", ", Known.Select(known => known.Symbol).Where(symbol => symbol != ""));
        if (!match.Success || unit is null)
            throw Require.Refusal(name, $"\"{text}\"", Known[0].Symbol == "" ? $"a number, such as {Example}" : $"a number with a unit ({symbols}), such as \"{Example}\"");
        var value = Shift(double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), unit.Power) * unit.Factor;
        Require.That(double.IsFinite(value), name, $"\"{text}\"", "finite");
        return unit.Zero == 0 || difference ? value : Tidy(value + unit.Zero);
    }

    /// <summary>Text that <see cref="Parse"/> reads back as exactly this value.</summary>
    public string Format(double value)
    {
        var unit = UnitFor(value);
        return Require.Text(Shift(value, -unit.Power), unit.Symbol) is var text && double.IsFinite(value) && Parse(text, "value") == value
            ? text
            : Require.Text(value, Known[0].Symbol);
    }

    /// <summary>The unit in which a value of this size is shown.</summary>
    public Unit UnitFor(double value) => Known.Where(known => Math.Abs(value) >= known.ShownFrom).MaxBy(known => known.ShownFrom) ?? Known[0];

    // Word processors and keyboards have several minus, degree and micro signs, and several kinds of space.
    private static string Plain(string text) =>
        Spaces().Replace(text.Trim(), " ").Replace('−', '-').Replace('º', '°').Replace('μ', 'µ').Replace("℃", "°C", StringComparison.Ordinal).Replace("° ", "°", StringComparison.Ordinal);

    [GeneratedRegex(@"^([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?) ?(.*)$")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"^[+-]?[0-9.]*,[0-9]")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    /// <summary>SI value = typed value × 10^Power × Factor + Zero. Values of ShownFrom and above are written in this unit.</summary>
    internal sealed record Unit(string Symbol, int Power = 0, double Factor = 1, double Zero = 0, double ShownFrom = double.PositiveInfinity);
}
