using System.Globalization;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;

namespace ThzRepro.Tests;

/// <summary>
/// Values for every setting. They come from the text that tells users what is allowed, so a new setting has them too.
/// </summary>
internal static class SettingValues
{
    // The largest counts are legal, but 100000 iterations or 1024 subcarriers take minutes.
    private const int LargestCount = 16;

    private static readonly string[] Small = ["0", "0.5", "1", "2", "3", "4", "6", "8", "2x2", "3x2"];

    // Each of these is refused without the other two.
    private static readonly string[] RealUnits = ["tx_power_dbm=10", "noise_figure_db=8", "bandwidth=10 GHz"];

    /// <summary>One change of a scenario. It is nearly always one "key=value".</summary>
    public static Gen<string[]> Changes { get; } = AnyChange();

    /// <summary>The setting's words, limits and examples, some values near its default, and small numbers.</summary>
    public static string[] Of(Setting setting)
    {
        var phrases = Regex.Split(setting.Allowed, ",? or |, |such as |from | to |\"");
        var isCount = setting.Allowed.StartsWith("a whole number", StringComparison.Ordinal);
        bool IsSlow(string value) => isCount && int.TryParse(value, out var count) && count > LargestCount;

        var candidates = phrases.Concat(NearDefault(setting)).Concat(Small).Select(value => value.Trim()).Distinct();
        return [.. candidates.Where(value => !IsSlow(value) && Registered.Allows(setting, value))];
    }

    private static IEnumerable<string> NearDefault(Setting setting)
    {
        var usual = Scenario.SystemII.Get(setting.Key);
        var words = usual.Split(' ', 2);
        yield return usual;
        if (!double.TryParse(words[0], CultureInfo.InvariantCulture, out var number))
            yield break;

        var unit = words.ElementAtOrDefault(1);
        foreach (var factor in new[] { 0.1, 0.5, 2 })
            yield return FormattableString.Invariant($"{factor * number} {unit}");
    }

    private static Gen<string[]> AnyChange()
    {
        static Gen<string[]> ChangeOf(Setting setting) =>
            Gen.Elements(Of(setting)).Select(value => new[] { $"{setting.Key}={value}" });

        return Gen.OneOf([.. Registered.Settings.Select(ChangeOf), Gen.Constant(RealUnits)]);
    }
}
