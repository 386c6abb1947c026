namespace ThzRepro.Figures;

/// <summary>Gives the axes of H their meanings, and checks those against the file's other variables.</summary>
internal sealed class MatrixAxes(ChannelVariables variables, StatedLink link)
{
    private const int MostOrdersSuggested = 4;

    private readonly int[] shape = variables.ShapeOf("H");

    // The directions of rays have two axes, and one of them counts the trials.
    private readonly int[]? rayShape = variables.HasRays ? variables.ShapeOf(variables.PerRayNames[0]) : null;

    /// <summary>Such as "H is 16 × 64 × 1000".</summary>
    public string Size => $"{variables.SourceOf("H")} is {AxisLayout.Describe(shape)}";

    /// <summary>Whether the file states both arrays, as our export does. Those have been checked against H.</summary>
    public bool IsConfirmed => link.ArrayAt(Axis.Rx) is not null && link.ArrayAt(Axis.Tx) is not null;

    private bool RaysHaveOneTrial => rayShape is not null && rayShape.Skip(1).All(length => length == 1);

    /// <summary>The layout with the named axes, or else with those of our export.</summary>
    /// <exception cref="BadInputException">It does not fit the file, or the shape is ambiguous.</exception>
    public AxisLayout Choose(IReadOnlyList<Axis>? named)
    {
        var axes = named ?? UsualOrder();
        var layout = AxisLayout.Of(axes, shape);
        if (layout is null)
        {
            var cause = named is null ? "which is too many axes" : $"but {AxisOrders.Key} names only {axes.Count} axes";
            throw new BadInputException($"{Size}, {cause}. {Advice()}");
        }

        if (Misfit(layout) is { } misfit)
            throw new BadInputException($"{Size}, read as {AxisOrders.InWords(layout)}, but {misfit}. {Advice()}");
        return layout;
    }

    /// <summary>The settings for the common orders that fit the file and a condition, or null if none does.</summary>
    public string? Suggest(Func<AxisLayout, bool> isWanted, bool withParts = false)
    {
        foreach (var group in AxisOrders.Common(withParts))
        {
            var layouts = group.Where(axes => axes.Length == shape.Length).Select(axes => AxisLayout.Of(axes, shape)!);
            var fitting = layouts.Where(layout => Misfit(layout) is null && isWanted(layout));

            // Files usually have more trials than anything else.
            var likeliestFirst = fitting.OrderByDescending(layout => layout.Length(Axis.Trials));
            var settings = likeliestFirst.Select(layout => AxisOrders.Setting(layout.Axes.Select(axis => axis.Kind)));
            var best = settings.Distinct().Take(MostOrdersSuggested).ToList();
            if (best.Count > 0)
                return string.Join(" or ", best);
        }

        return null;
    }

    private string Advice()
    {
        var sentences = new List<string>();
        if (Suggest(_ => true) is { } orders)
            sentences.Add($"The shape would fit {orders}.");
        if (Suggest(_ => true, withParts: true) is { } ordersWithParts)
            sentences.Add($"If an axis holds the real and imaginary parts, it would fit {ordersWithParts}.");
        if (sentences.Count > 0)
            return $"Name its axes in order. {string.Join(' ', sentences)}";
        return $"Correct the file, or name the axes in {AxisOrders.Key}: rx, tx, subcarriers, blocks, trials, re_im.";
    }

    private List<Axis> UsualOrder()
    {
        List<Axis> axes = [Axis.Rx, Axis.Tx];
        if (link.Band?.Subcarriers > 1 || shape.Length > 4)
            axes.Add(Axis.Subcarriers);

        // With one trial, MATLAB drops the last axis, and estimate never writes it. Only the rays can tell that.
        var further = shape.Skip(axes.Count).ToArray();
        var lacksTrials = further is [> 1] && RaysHaveOneTrial;
        if (further.Length > 1 || lacksTrials)
        {
            var isAmbiguous = link.Band is null && !axes.Contains(Axis.Subcarriers) && further[0] > 1;
            if (isAmbiguous)
            {
                throw new BadInputException(
                    $"{Size}, and without the variable frequencies the meaning of its axes is not clear. {Advice()}"
                );
            }

            axes.Add(Axis.Blocks);
        }

        axes.Add(Axis.Trials);
        return axes;
    }

    // Why a layout cannot be right, or null if it can.
    private string? Misfit(AxisLayout layout)
    {
        if (layout.Has(Axis.ReIm) && layout.Length(Axis.ReIm) != 2)
            return "the axis re_im must have length 2";

        foreach (var end in new[] { Axis.Rx, Axis.Tx })
        {
            if (link.ArrayAt(end) is var (rows, columns) && rows * columns != layout.Length(end))
                return $"{AxisNames.Of(end)}_shape gives {Plural.Of(rows * columns, "antenna")}";
            if (layout.Length(end) > StatedLink.MostAntennas)
                return $"an array has at most {StatedLink.MostAntennas} antennas";
        }

        if (link.Band is { } band && band.Subcarriers != layout.Length(Axis.Subcarriers))
            return $"frequencies has {Plural.Of(band.Subcarriers, "value")}";
        if (layout.Length(Axis.Subcarriers) > StatedBand.MostSubcarriers)
            return $"a band has at most {StatedBand.MostSubcarriers} subcarriers";

        var trials = layout.Length(Axis.Trials);
        var raysFit = rayShape is null || rayShape.Contains(trials) || (trials == 1 && RaysHaveOneTrial);
        if (!raysFit)
            return $"{variables.SourceOf(variables.PerRayNames[0])} is {AxisLayout.Describe(rayShape!)}";
        return null;
    }
}
