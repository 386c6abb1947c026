namespace ThzRepro.Figures;

/// <summary>The meanings of the axes of the ray variables.</summary>
/// <param name="Gains">The layout of ray_gain.</param>
/// <param name="PerRay">The layout of the directions and delays, which have only rays and trials.</param>
internal sealed record RayAxes(AxisLayout Gains, AxisLayout PerRay)
{
    public const int MostRays = 100_000;

    // With this many rays and fewer trials, the two axes may well be the other way round.
    private const int ManyRays = 32;

    private static readonly Axis[] UsualSlices = [Axis.Subcarriers, Axis.Blocks, Axis.Trials];

    /// <summary>Whether nothing but the order of our export says that the first axis counts the rays.</summary>
    public bool IsAssumed { get; private init; }

    public int Rays => PerRay.Length(Axis.Items);

    public int Trials => PerRay.Length(Axis.Trials);

    public static string TrialsFirst => AxisOrders.Setting([Axis.Trials, Axis.Rx, Axis.Tx]);

    /// <summary>
    /// Beside H, the rays must have its trials and slices. Without H, the rays stand in the place of rx and tx among
    /// the named axes, and come first if no axes are named.
    /// </summary>
    /// <exception cref="BadInputException">The shapes do not fit together, or are ambiguous.</exception>
    public static RayAxes Choose(
        ChannelVariables variables,
        StatedLink link,
        AxisLayout? matrices,
        IReadOnlyList<Axis>? named,
        Action<string> warn
    )
    {
        var orders = matrices is null ? OrdersWithoutH(variables, link, named) : OrdersBeside(matrices);
        var candidates = orders.Select(order => Fit(order, variables)).OfType<RayAxes>();
        var fitting = candidates.Where(axes => axes.Agrees(link, matrices)).ToList();
        if (fitting.Count == 0)
            throw Misfit(variables, link, matrices);

        var chosen = fitting[0] with { IsAssumed = matrices is null && named is null };
        var gains = variables.SourceOf("ray_gain");
        Require.That(chosen.Rays <= MostRays, gains, AxisOrders.InWords(chosen.Gains), $"at most {MostRays} rays");

        var asRead = $"{gains} is read as {AxisOrders.InWords(chosen.Gains)}.";
        if (chosen.Rays > 1 && fitting.Exists(other => other.PerRay.Axes[0] != chosen.PerRay.Axes[0]))
            warn($"{asRead} If its trials come first, save the ray variables with the rays first.");

        var isRow = chosen.Rays == 1 && chosen.Trials > 1;
        var isTall = chosen.Rays >= ManyRays && chosen.Rays > chosen.Trials && chosen.Trials > 1;
        if (chosen.IsAssumed && (isRow || isTall))
        {
            var confirmation = AxisOrders.Setting(WithAntennas(chosen.Gains));
            warn($"{asRead} If its first axis counts trials, set {TrialsFirst}. If not, set {confirmation}.");
        }

        return chosen;
    }

    // Estimate writes the rays first, and then the slices in H's order. A user may also put them where H has antennas.
    private static IEnumerable<Axis[]> OrdersBeside(AxisLayout matrices)
    {
        Axis[][] orders =
        [
            [Axis.Items, .. matrices.SliceAxes.Select(axis => axis.Kind)],
            [Axis.Items, .. UsualSlices.Where(kind => matrices.Length(kind) > 1)],
            WithRays(matrices.Axes.Select(axis => axis.Kind)),
        ];
        return orders.SelectMany(AndWithFewerAxes);
    }

    private static IEnumerable<Axis[]> OrdersWithoutH(
        ChannelVariables variables,
        StatedLink link,
        IReadOnlyList<Axis>? named
    )
    {
        if (named is not null)
            return [WithRays(named)];

        Axis[] oneGain = [Axis.Items, Axis.Trials];
        Axis[] subcarriers = [Axis.Items, Axis.Subcarriers, Axis.Trials];
        Axis[] blocks = [Axis.Items, Axis.Blocks, Axis.Trials];
        Axis[] both = [Axis.Items, .. UsualSlices];
        if (link.Band is not null)
            return [oneGain, link.Band.Subcarriers > 1 ? subcarriers : blocks, both];

        if (Fit(oneGain, variables) is null && Fit(blocks, variables) is { } ambiguous)
        {
            throw new BadInputException(
                $"{variables.SourceOf("ray_gain")} is {AxisLayout.Describe(variables.ShapeOf("ray_gain"))}, and "
                    + "without the variable frequencies the meaning of its second axis is not clear. "
                    + $"Set {AxisOrders.Setting([Axis.Rx, Axis.Tx, .. subcarriers[1..]])} "
                    + $"or {AxisOrders.Setting(WithAntennas(ambiguous.Gains))}."
            );
        }

        return [oneGain, both];
    }

    // Gains may be complex where H has an axis re_im, and a ray may have one gain for all slices.
    private static IEnumerable<Axis[]> AndWithFewerAxes(Axis[] order) =>
        [order, Array.FindAll(order, kind => kind != Axis.ReIm), Array.FindAll(order, IsPerRay)];

    private static bool IsPerRay(Axis kind) => kind is Axis.Items or Axis.Trials;

    private static Axis[] WithRays(IEnumerable<Axis> axes)
    {
        Axis[] order = [.. axes.Select(kind => kind is Axis.Rx or Axis.Tx ? Axis.Items : kind).Distinct()];
        return order.Contains(Axis.Items) ? order : [Axis.Items, .. order];
    }

    private static IEnumerable<Axis> WithAntennas(AxisLayout gains) =>
        [Axis.Rx, Axis.Tx, .. gains.SliceAxes.Select(axis => axis.Kind)];

    // The layouts for this order of ray_gain's axes, or null if a ray variable does not have its rays and trials.
    private static RayAxes? Fit(Axis[] order, ChannelVariables variables)
    {
        if (AxisLayout.Of(order, variables.ShapeOf("ray_gain")) is not { } gains)
            return null;

        var perRay = new AxisLayout(gains.Axes.Where(axis => IsPerRay(axis.Kind)));
        var kinds = Array.FindAll(order, IsPerRay);
        foreach (var name in variables.PerRayNames)
        {
            var layout = AxisLayout.Of(kinds, variables.ShapeOf(name));
            if (layout is null || !layout.Shape.SequenceEqual(perRay.Shape))
                return null;
        }

        return new(gains, perRay);
    }

    private static BadInputException Misfit(ChannelVariables variables, StatedLink link, AxisLayout? matrices)
    {
        string SizeOf(string name) => $"{variables.SourceOf(name)} is {AxisLayout.Describe(variables.ShapeOf(name))}";

        var sizes = variables.PerRayNames.Prepend("ray_gain").Select(SizeOf).ToList();
        if (matrices is not null)
            sizes.Add($"H has {AxisOrders.InWords(matrices)}");
        else if (link.Band is not null)
            sizes.Add($"frequencies has {Plural.Of(link.Band.Subcarriers, "value")}");
        return new(
            $"the shapes of the rays do not fit: {string.Join(", ", sizes)}. Save each as rays × trials. "
                + "The gains may also have subcarriers and blocks before the trials. "
                + $"For another order, set {AxisOrders.Key}, in which rx,tx stands for the rays."
        );
    }

    private bool Agrees(StatedLink link, AxisLayout? matrices)
    {
        if (Gains.Has(Axis.ReIm) && Gains.Length(Axis.ReIm) != 2)
            return false;

        var subcarriers = Gains.Length(Axis.Subcarriers);
        var hasOneGain = subcarriers == 1 && Gains.Length(Axis.Blocks) == 1;
        if (matrices is null)
            return hasOneGain || link.Band is null || link.Band.Subcarriers == subcarriers;
        if (hasOneGain)
            return Trials == matrices.Length(Axis.Trials);
        return UsualSlices.All(kind => Gains.Length(kind) == matrices.Length(kind));
    }
}
