namespace ThzRepro.Figures;

/// <summary>One way to understand the axes of Y, F and W, in which all their shapes fit together.</summary>
internal sealed class Reading(LinkFile file, AxisLayout layout)
{
    public AxisLayout Layout => layout;

    public LaidOutArray Pilots { get; } = new(file["Y"]!, layout);

    public BeamStack Precoders { get; } = BeamStack.Fit(file["F"]!, layout, Axis.Tx)!;

    public BeamStack Combiners { get; } = BeamStack.Fit(file["W"]!, layout, Axis.Rx)!;

    /// <summary>The layout of H: that of Y, with antennas for beams and without re_im.</summary>
    public AxisLayout Channel
    {
        get
        {
            var axes = layout.Axes.Where(axis => axis.Kind != Axis.ReIm).ToList();
            int IndexOf(Axis kind) => axes.FindIndex(axis => axis.Kind == kind);

            // An end with a single beam may have no axis in Y. It gets one in H if it has several antennas.
            void SetAntennas(Axis end, int antennas, int placeIfAbsent)
            {
                if (IndexOf(end) >= 0)
                    axes[IndexOf(end)] = (end, antennas);
                else if (antennas > 1)
                    axes.Insert(placeIfAbsent, (end, antennas));
            }

            SetAntennas(Axis.Rx, Combiners.Antennas, placeIfAbsent: Math.Max(0, IndexOf(Axis.Tx)));
            SetAntennas(Axis.Tx, Precoders.Antennas, placeIfAbsent: IndexOf(Axis.Rx) + 1);
            return new(axes);
        }
    }

    public static AxisRule RuleFor(LinkFile file) => new(file, "Y", AxisNames.Flag, layout => Misfit(file, layout));

    /// <summary>The reading with the named axes, or else with the usual ones.</summary>
    /// <exception cref="BadInputException">The shapes do not fit.</exception>
    public static Reading Of(LinkFile file, IReadOnlyList<Axis>? named)
    {
        // Y may leave out the axis of an end with a single beam, or be a vector that lies the other way.
        var shape = file.SizeOf("Y").Shape;
        List<Axis[]> ends =
        [
            [Axis.Rx, Axis.Tx],
            [Axis.Rx],
            [Axis.Tx],
            [],
        ];
        if (shape is [1, ..] or [_, 1, ..])
            ends.Add([Axis.Tx, Axis.Rx]);

        // Y's last axis counts trials if F or W has a matrix for each.
        bool HasPages(string beams) =>
            file.SizeOf(beams).Shape is [_, _, .., var pages] && shape is [.., var last] && pages == last;
        var endsInTrials = HasPages("F") || HasPages("W");
        var usual = ends.ConvertAll(each => AxisRule.Usual(each, shape.Length, file.HasSubcarriers, endsInTrials));
        var rule = RuleFor(file);
        return new(file, rule.Apply(named ?? usual.Find(rule.Fits) ?? usual[0], areNamed: named is not null));
    }

    public override string ToString() => $"Y as {layout}, F as {Precoders.Layout} and W as {Combiners.Layout}";

    private static string? Misfit(LinkFile file, AxisLayout layout)
    {
        var fitsF = BeamStack.Fit(file["F"]!, layout, Axis.Tx) is not null;
        if (fitsF && BeamStack.Fit(file["W"]!, layout, Axis.Rx) is not null)
            return null;

        var rule = (file.SizeOf("W").Shape, file.SizeOf("F").Shape) is ([_, var rows], [_, var columns])
            ? $"Each slice of Y must be {rows} × {columns}: a row for each column of W and a column for each of F"
            : "F and W are antennas × beams, with as many beams as Y has in tx and in rx. "
                + "Any other axis of theirs must be as long as the subcarriers, trials or re_im of Y";
        return $"{(fitsF ? "W" : "F")} does not fit that: {file.Describe("F")} and {file.Describe("W")}. {rule}";
    }
}
