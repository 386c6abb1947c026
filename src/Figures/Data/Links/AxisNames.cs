namespace ThzRepro.Figures;

/// <summary>The names of axes, as users type them and as messages print them.</summary>
internal static class AxisNames
{
    public const string Flag = "--axes";
    public const string Setting = "source_axes";

    private static readonly Axis[] OfPilots = [Axis.Rx, Axis.Tx, Axis.Subcarriers, Axis.Blocks, Axis.Trials, Axis.ReIm];

    /// <summary>The axes of Y or H, from a list such as "trials,rx,tx". A refusal names the key.</summary>
    /// <exception cref="BadInputException">A name is unknown, or stands twice.</exception>
    public static IReadOnlyList<Axis> Parse(string text, string key)
    {
        var names = Array.ConvertAll(OfPilots, Of);
        var axes = new List<Axis>();
        foreach (var typed in text.Split(','))
        {
            var axis = OfPilots[Names.IndexOf(names, typed, $"An axis in {key}")];
            Require.That(!axes.Contains(axis), key, $"\"{text}\"", $"a list that names {Of(axis)} only once");
            axes.Add(axis);
        }

        return axes;
    }

    public static string Of(Axis axis) => axis == Axis.ReIm ? "re_im" : axis.ToString().ToLowerInvariant();

    /// <summary>The flag or the setting that asks for these axes.</summary>
    public static string Option(string key, IEnumerable<Axis> axes)
    {
        var list = string.Join(',', axes.Select(Of));
        return key == Flag ? $"{key} {list}" : $"{key} = \"{list}\"";
    }

    /// <summary>The layout of channels, such as "16 receive x 64 transmit antennas x 1000 trials".</summary>
    public static string InWords(AxisLayout layout)
    {
        var words = string.Join(" x ", layout.Axes.Select(axis => InWords(axis.Kind, axis.Length)));

        // Where the two ends stand side by side, the noun is said once.
        var both = $"antennas x {layout.Length(Axis.Tx)} transmit antennas";
        return words.Replace(both, both["antennas ".Length..], StringComparison.Ordinal);
    }

    private static string InWords(Axis kind, int length) =>
        kind switch
        {
            Axis.Rx => Plural.Of(length, "receive antenna"),
            Axis.Tx => Plural.Of(length, "transmit antenna"),
            Axis.ReIm => "real and imaginary parts",
            Axis.Items => Plural.Of(length, "ray"),
            _ => Plural.Of(length, Of(kind).TrimEnd('s')),
        };
}
