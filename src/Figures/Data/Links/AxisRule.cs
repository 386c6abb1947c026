namespace ThzRepro.Figures;

/// <summary>
/// Gives the axes of H or Y their meanings. They are those that the user names, or else the usual ones. Other common
/// orders are only ever suggested.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="variable">H or Y.</param>
/// <param name="key">The flag or the setting that names the axes.</param>
/// <param name="ownMisfit">Says why the variables that go with H or with Y rule a layout out, or gives null.</param>
internal sealed class AxisRule(LinkFile file, string variable, string key, Func<AxisLayout, string?> ownMisfit)
{
    private const int MostOrdersSuggested = 4;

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

    private readonly ArraySize size = file.SizeOf(variable);

    /// <summary>The usual order: the ends, any subcarriers, then blocks, of which the last may count trials.</summary>
    public static List<Axis> Usual(Axis[] ends, int rank, bool hasSubcarriers, bool endsInTrials)
    {
        var axes = ends.Take(rank).ToList();
        if (hasSubcarriers && axes.Count < rank)
            axes.Add(Axis.Subcarriers);
        while (axes.Count < rank)
            axes.Add(endsInTrials && axes.Count == rank - 1 ? Axis.Trials : Axis.Blocks);
        return axes;
    }

    public bool Fits(IReadOnlyList<Axis> axes) =>
        AxisLayout.Of(axes, size.Shape) is { } layout && Misfit(layout) is null;

    /// <summary>The layout with these axes.</summary>
    /// <exception cref="BadInputException">It does not fit the file. The message says what would.</exception>
    public AxisLayout Apply(IReadOnlyList<Axis> axes, bool areNamed)
    {
        var cause = areNamed ? $"but {key} names only {axes.Count} of its axes" : "which is too many axes";
        var layout = AxisLayout.Of(axes, size.Shape) ?? throw Refusal(cause);
        if (Misfit(layout) is { } misfit)
            throw Refusal($"read as {string.Join(" × ", axes.Select(AxisNames.Of))}, but {misfit}");
        return layout;
    }

    /// <summary>The common orders that fit the file, with the likeliest first.</summary>
    public IEnumerable<AxisLayout> Fitting(bool withParts) => Ends.SelectMany(ends => FittingWith(ends, withParts));

    /// <summary>The options for the likeliest of those that meet a condition, or null if there is none.</summary>
    public string? Suggest(Func<AxisLayout, bool> isWanted, bool withParts = false)
    {
        var groups = Ends.Select(ends => FittingWith(ends, withParts).Where(isWanted).ToList());
        var best = groups.FirstOrDefault(layouts => layouts.Count > 0)?.Take(MostOrdersSuggested);
        return best is null ? null : string.Join(" or ", best.Select(layout => AxisNames.Option(key, layout.Kinds)));
    }

    /// <summary>The error whose cause continues "H is 4 × 8, ...". It says which orders would fit.</summary>
    public BadInputException Refusal(string cause)
    {
        var advice = "";
        if (Suggest(_ => true) is { } orders)
            advice += $" The shape would fit {orders}.";
        if (Suggest(_ => true, withParts: true) is { } ordersWithParts)
            advice += $" If an axis holds the real and imaginary parts, it would fit {ordersWithParts}.";
        if (advice == "")
            advice = $" Correct the file, or name the axes in {key}: rx, tx, subcarriers, blocks, trials, re_im.";
        return new($"{file.Describe(variable)}, {cause}.{advice}");
    }

    private static IEnumerable<Axis[]> OrdersWith(Axis[] ends, Axis[] slices) =>
        [
            [.. ends, .. slices, Axis.Trials],
            [Axis.Trials, .. ends, .. slices],
            [Axis.Trials, .. slices, .. ends],
            [.. slices, .. ends, Axis.Trials],
            [.. ends, .. slices],
            [.. slices, .. ends],
        ];

    private static IEnumerable<Axis[]> WithParts(Axis[] order)
    {
        for (var place = order.Length; place >= 0; place--)
            yield return [.. order[..place], Axis.ReIm, .. order[place..]];
    }

    private IEnumerable<AxisLayout> FittingWith(Axis[] ends, bool withParts)
    {
        var orders = WithinTrial.SelectMany(slices => OrdersWith(ends, slices)).DistinctBy(ValueList.ToValueList);
        orders = withParts ? orders.SelectMany(WithParts) : orders;
        var fitting = orders.Where(axes => axes.Length == size.Shape.Length && Fits(axes));

        // Files usually have more trials than anything else.
        return fitting.Select(axes => AxisLayout.Of(axes, size.Shape)!).OrderByDescending(layout => layout.Trials);
    }

    private string? Misfit(AxisLayout layout)
    {
        if (!layout.PartsFit(size))
            return size.IsComplex ? "it is complex, and so has no axis re_im" : "the axis re_im must have length 2";
        if (file.Frequencies is { } frequencies && frequencies.Length != layout.Subcarriers)
            return $"frequencies has {Plural.Of(frequencies.Length, "value")}";
        return ownMisfit(layout);
    }
}
