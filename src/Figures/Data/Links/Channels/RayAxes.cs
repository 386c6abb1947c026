namespace ThzRepro.Figures;

/// <summary>The meanings of the axes of the ray file.</summary>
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

    public int Trials => PerRay.Trials;

    /// <summary>What to set if the first axis counts trials, and what to set if it does not.</summary>
    public string Advice =>
        $"If its first axis counts trials, set {AxisNames.Option(AxisNames.Setting, [Axis.Trials, Axis.Rx, Axis.Tx])}. "
        + $"If not, set {SettingFor(Gains.Slices.Kinds)}.";

    /// <summary>Whether a file has rays. When <c>estimate</c> finds none, it writes empty arrays beside H.</summary>
    public static bool AreIn(LinkFile file) => file.Has("ray_gain") && file.SizeOf("ray_gain").Count > 0;

    /// <summary>The variables with one value for each ray of each trial: directions, delays and ranges.</summary>
    public static IEnumerable<string> PerRayNames(LinkFile file) =>
        file.Variables.Where(name => name.StartsWith("ray_", StringComparison.Ordinal) && name != "ray_gain");

    /// <summary>
    /// Beside H, the rays must have its trials and slices. Without H, the rays stand in the place of rx and tx among
    /// the named axes, and come first if no axes are named.
    /// </summary>
    /// <exception cref="BadInputException">The shapes do not fit together, or are ambiguous.</exception>
    public static RayAxes Choose(LinkFile file, AxisLayout? matrices, IReadOnlyList<Axis>? named, Action<string> warn)
    {
        var orders = matrices is null ? OrdersWithoutH(file, named) : OrdersBeside(matrices);
        var candidates = orders.Select(order => Fit(order, file)).OfType<RayAxes>();
        var fitting = candidates.Where(axes => axes.Agrees(file, matrices)).ToList();
        if (fitting.Count == 0)
            throw Misfit(file, matrices);

        var chosen = fitting[0] with { IsAssumed = matrices is null && named is null };
        var gains = file.SourceOf("ray_gain");
        Require.That(chosen.Rays <= MostRays, gains, AxisNames.InWords(chosen.Gains), $"at most {MostRays} rays");

        var asRead = $"{gains} is read as {AxisNames.InWords(chosen.Gains)}.";
        if (chosen.Rays > 1 && fitting.Exists(other => other.PerRay.Axes[0] != chosen.PerRay.Axes[0]))
            warn($"{asRead} If its trials come first, save the ray variables with the rays first.");

        var isRow = chosen.Rays == 1 && chosen.Trials > 1;
        var isTall = chosen.Rays >= ManyRays && chosen.Rays > chosen.Trials && chosen.Trials > 1;
        if (chosen.IsAssumed && (isRow || isTall))
            warn($"{asRead} {chosen.Advice}");
        return chosen;
    }

    // Estimate writes the rays first, and then the slices in H's order. A user may also put them where H has antennas.
    private static IEnumerable<Axis[]> OrdersBeside(AxisLayout matrices)
    {
        Axis[][] orders =
        [
            [Axis.Items, .. matrices.Slices.Kinds],
            [Axis.Items, .. UsualSlices.Where(kind => matrices.Length(kind) > 1)],
            WithRays(matrices.Kinds),
        ];
        return orders.SelectMany(AndWithFewerAxes);
    }

    private static IEnumerable<Axis[]> OrdersWithoutH(LinkFile file, IReadOnlyList<Axis>? named)
    {
        if (named is not null)
            return [WithRays(named)];

        Axis[] oneGain = [Axis.Items, Axis.Trials];
        Axis[] oneMore = [Axis.Items, file.HasSubcarriers ? Axis.Subcarriers : Axis.Blocks, Axis.Trials];
        if (file.Frequencies is null && Fit(oneGain, file) is null && Fit(oneMore, file) is not null)
        {
            throw new BadInputException(
                $"{file.Describe("ray_gain")}, and without the variable frequencies the meaning of its second axis is "
                    + $"not clear. Set {SettingFor(Axis.Subcarriers, Axis.Trials)} or {SettingFor(oneMore[1..])}."
            );
        }

        Axis[] both = [Axis.Items, .. UsualSlices];
        return file.Frequencies is null ? [oneGain, both] : [oneGain, oneMore, both];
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

    private static string SettingFor(params Axis[] slices) =>
        AxisNames.Option(AxisNames.Setting, [Axis.Rx, Axis.Tx, .. slices]);

    // The layouts for this order of ray_gain's axes, or null if a ray variable does not have its rays and trials.
    private static RayAxes? Fit(Axis[] order, LinkFile file)
    {
        if (AxisLayout.Of(order, file.SizeOf("ray_gain").Shape) is not { } gains)
            return null;

        var perRay = new AxisLayout(gains.Axes.Where(axis => IsPerRay(axis.Kind)));
        bool Fits(string name) =>
            AxisLayout.Of(perRay.Kinds, file.SizeOf(name).Shape)?.Shape.SequenceEqual(perRay.Shape) == true;
        return PerRayNames(file).All(Fits) ? new(gains, perRay) : null;
    }

    private static BadInputException Misfit(LinkFile file, AxisLayout? matrices)
    {
        var sizes = PerRayNames(file).Prepend("ray_gain").Select(file.Describe).ToList();
        if (matrices is not null)
            sizes.Add($"H has {AxisNames.InWords(matrices)}");
        else if (file.Has("frequencies"))
            sizes.Add(file.Describe("frequencies"));
        return new(
            $"the shapes of the rays do not fit: {string.Join(", ", sizes)}. Save each as rays × trials. "
                + "The gains may also have subcarriers and blocks before the trials, and re_im if they are real. "
                + $"For another order, set {AxisNames.Setting}, in which rx,tx stands for the rays."
        );
    }

    private bool Agrees(LinkFile file, AxisLayout? matrices)
    {
        if (!Gains.PartsFit(file.SizeOf("ray_gain")))
            return false;
        if (Gains.SlicesPerTrial == 1)
            return matrices is null || Trials == matrices.Trials;
        if (matrices is null)
            return file.Frequencies is null || file.Frequencies.Length == Gains.Subcarriers;
        return UsualSlices.All(kind => Gains.Length(kind) == matrices.Length(kind));
    }
}
