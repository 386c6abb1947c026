using System.Globalization;

namespace ThzRepro;

/// <summary>Guards whose messages name the setting, its value and what is allowed.</summary>
internal static class Require
{
    public static void That(bool holds, string name, string value, string allowed)
    {
        if (!holds)
            throw Refusal(name, value, allowed);
    }

    public static BadInputException Refusal(string name, string value, string allowed) => new($"{name} is {value}, but must be {allowed}.") { Key = name };

    public static int Between(int value, int least, int most, string name) =>
        value >= least && value <= most ? value : throw Refusal(name, Text(value), $"a whole number from {Text(least)} to {Text(most)}");

    public static double Between(double value, double least, double most, string name, string unit = "") =>
        value >= least && value <= most ? value : throw Refusal(name, Text(value, unit), $"from {Text(least)} to {Text(most, unit)}");

    public static double Positive(double value, string name, string unit = "") =>
        value > 0 && double.IsFinite(value) ? value : throw Refusal(name, Text(value, unit), "positive and finite");

    public static double NotNegative(double value, string name) =>
        value >= 0 && double.IsFinite(value) ? value : throw Refusal(name, Text(value), "finite and not negative");

    /// <summary>The shortest text that reads back as the same number, in any culture.</summary>
    public static string Text(double value, string unit = "") =>
        value.ToString("R", CultureInfo.InvariantCulture).Replace("E", "e", StringComparison.Ordinal) + (unit == "" ? "" : " " + unit);
}
