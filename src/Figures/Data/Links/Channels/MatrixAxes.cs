namespace ThzRepro.Figures;

/// <summary>What the other variables of a file of channels say about the axes of H.</summary>
internal sealed class MatrixAxes(LinkFile file)
{
    // H has at most rx, tx, subcarriers, blocks and trials.
    private const int FullRank = 5;

    // The directions of rays have two axes, and one of them counts the trials.
    private readonly string? perRay = RayAxes.AreIn(file) ? RayAxes.PerRayNames(file).First() : null;

    public AxisRule Rule => new(file, "H", AxisNames.Setting, Misfit);

    private bool RaysHaveOneTrial => perRay is not null && file.SizeOf(perRay).Shape.Skip(1).All(length => length == 1);

    /// <summary>The layout with the named axes, or else with the usual ones, which are those of our export.</summary>
    /// <exception cref="BadInputException">It does not fit the file, or the shape is ambiguous.</exception>
    public AxisLayout Choose(IReadOnlyList<Axis>? named)
    {
        if (named is not null)
            return Rule.Apply(named, areNamed: true);

        // With one trial, MATLAB drops the last axis, and estimate never writes it. Only the rays can tell that.
        var shape = file.SizeOf("H").Shape;
        var hasSubcarriers = file.HasSubcarriers || shape.Length >= FullRank;
        var lacksTrials = RaysHaveOneTrial && shape.Length == (hasSubcarriers ? 4 : 3) && shape[^1] > 1;
        var axes = AxisRule.Usual(
            [Axis.Rx, Axis.Tx],
            Math.Clamp(shape.Length, 2, FullRank),
            hasSubcarriers,
            !lacksTrials
        );
        if (file.Frequencies is null && axes is [_, _, Axis.Blocks, ..] && shape[2] > 1)
            throw Rule.Refusal("and without the variable frequencies the meaning of its axes is not clear");
        return Rule.Apply([.. axes.Union([Axis.Trials])], areNamed: false);
    }

    private string? Misfit(AxisLayout layout)
    {
        foreach (var end in new[] { Axis.Rx, Axis.Tx })
        {
            var name = AxisNames.Of(end) + "_shape";
            if (file.Sides(name) is var (rows, columns) && rows * columns != layout.Length(end))
                return $"{name} gives {Plural.Of(rows * columns, "antenna")}";
            if (layout.Length(end) > LinkFile.MostAntennas)
                return $"an array has at most {LinkFile.MostAntennas} antennas";
        }

        if (layout.Subcarriers > StatedBand.MostSubcarriers)
            return $"a band has at most {StatedBand.MostSubcarriers} subcarriers";
        if (perRay is null || file.SizeOf(perRay).Shape.Contains(layout.Trials))
            return null;
        return layout.Trials == 1 && RaysHaveOneTrial ? null : file.Describe(perRay);
    }
}
