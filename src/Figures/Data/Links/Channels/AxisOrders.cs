namespace ThzRepro.Figures;

/// <summary>The orders in which people commonly save the axes of H, and the words for them.</summary>
internal static class AxisOrders
{
    public const string Key = "source_axes";

    private static readonly Axis[][] Ends =
    [
        [Axis.Rx, Axis.Tx],
        [Axis.Tx, Axis.Rx],
        [Axis.Tx],
        [Axis.Rx],
    ];

    private static readonly Axis[][] WithinTrial =
    [
        [],
        [Axis.Subcarriers],
        [Axis.Blocks],
        [Axis.Subcarriers, Axis.Blocks],
        [Axis.Blocks, Axis.Subcarriers],
    ];

    /// <summary>The common orders, in groups that have the same antenna axes. The likeliest group is first.</summary>
    public static IEnumerable<IEnumerable<Axis[]>> Common(bool withParts) =>
        Ends.Select(ends => withParts ? OrdersWith(ends).SelectMany(WithParts) : OrdersWith(ends));

    /// <summary>The setting that asks for these axes.</summary>
    public static string Setting(IEnumerable<Axis> axes) =>
        $"{Key} = \"{string.Join(',', axes.Select(AxisNames.Of))}\"";

    /// <summary>Such as "16 receive x 64 transmit antennas x 1000 trials".</summary>
    public static string InWords(AxisLayout layout)
    {
        var words = string.Join(" x ", layout.Axes.Select(axis => InWords(axis.Kind, axis.Length)));

        // Where the two ends stand side by side, the noun is said once.
        var kinds = layout.Axes.Select(axis => axis.Kind).ToList();
        var receiver = kinds.IndexOf(Axis.Rx);
        var areNeighbours = receiver >= 0 && kinds.IndexOf(Axis.Tx) == receiver + 1;
        if (areNeighbours && layout.Length(Axis.Tx) > 1)
            return words.Replace("receive antennas", "receive", StringComparison.Ordinal);
        return words;
    }

    private static string InWords(Axis kind, int length) =>
        kind switch
        {
            Axis.Rx => Plural.Of(length, "receive antenna"),
            Axis.Tx => Plural.Of(length, "transmit antenna"),
            Axis.Subcarriers => Plural.Of(length, "subcarrier"),
            Axis.Blocks => Plural.Of(length, "block"),
            Axis.Trials => Plural.Of(length, "trial"),
            Axis.ReIm => "real and imaginary parts",
            _ => Plural.Of(length, "ray"),
        };

    private static IEnumerable<Axis[]> OrdersWith(Axis[] ends)
    {
        foreach (var slices in WithinTrial)
        {
            yield return [.. ends, .. slices, Axis.Trials];
            yield return [Axis.Trials, .. ends, .. slices];
            yield return [Axis.Trials, .. slices, .. ends];
            yield return [.. slices, .. ends, Axis.Trials];
            yield return [.. ends, .. slices];
            yield return [.. slices, .. ends];
        }
    }

    private static IEnumerable<Axis[]> WithParts(Axis[] order)
    {
        for (var place = order.Length; place >= 0; place--)
            yield return [.. order[..place], Axis.ReIm, .. order[place..]];
    }
}
