namespace ThzRepro.Figures;

/// <summary>How Y's axes are read when the user does not name them.</summary>
internal static class UsualAxes
{
    // Y may leave out the axis of an end with a single beam, or be a vector that lies the other way.
    private static readonly Axis[][] WithSingleBeam =
    [
        [Axis.Rx],
        [Axis.Tx],
        [],
        [Axis.Tx, Axis.Rx],
    ];

    /// <summary>
    /// Y is rx × tx, then subcarriers if the file lists frequencies, then blocks, and last trials if F or W has a
    /// matrix for each.
    /// </summary>
    /// <exception cref="BadInputException">The shapes do not fit.</exception>
    public static Reading Read(MeasurementVariables variables)
    {
        var usual = StartingWith([Axis.Rx, Axis.Tx], variables);
        if (Reading.IfPossible(variables, usual) is { } reading)
            return reading;

        foreach (var start in WithSingleBeam)
        {
            if (Reading.IfPossible(variables, StartingWith(start, variables)) is { } other && HasSingleBeam(other))
                return other;
        }

        try
        {
            return Reading.Of(variables, usual);
        }
        catch (BadInputException refusal)
        {
            var fitting = OtherOrders(variables).FirstOrDefault();
            var advice = fitting is null
                ? "If Y's axes have another order or meaning, name them with --axes."
                : $"The shapes would fit with {AxisNames.Option(fitting.Axes)}.";
            throw new BadInputException($"{refusal.Message} {advice}");
        }
    }

    /// <summary>The readings that fit the shapes, among those that other code commonly writes.</summary>
    public static IEnumerable<Reading> OtherOrders(MeasurementVariables variables)
    {
        var hasBand = HasBand(variables);
        Axis[] third = hasBand ? [Axis.Subcarriers] : [Axis.Trials];
        Axis[] fourth = hasBand ? [Axis.Subcarriers] : [Axis.Blocks];
        Axis[][] orders =
        [
            [Axis.Tx, Axis.Rx],
            [.. third, Axis.Rx, Axis.Tx],
            [.. third, Axis.Tx, Axis.Rx],
            [Axis.Tx, Axis.Rx, .. third],
            [Axis.ReIm, Axis.Rx, Axis.Tx],
            [Axis.Trials, Axis.Rx, Axis.Tx, Axis.ReIm],
            [Axis.Trials, Axis.ReIm, Axis.Rx, Axis.Tx],
            [Axis.Trials, .. fourth, Axis.Rx, Axis.Tx],
            [Axis.Trials, Axis.Rx, Axis.Tx, .. fourth],
            [Axis.Rx, Axis.Tx, Axis.Subcarriers, Axis.Blocks],
            [Axis.Rx, Axis.Tx, Axis.Subcarriers, Axis.Trials],
        ];
        var ofRightRank = orders.Where(axes => axes.Length == variables.Pilots.Shape.Length);
        return ofRightRank.Select(axes => Reading.IfPossible(variables, axes)).OfType<Reading>();
    }

    private static bool HasBand(MeasurementVariables variables) => variables.RealArray("frequencies")?.Real.Length > 1;

    private static bool HasSingleBeam(Reading reading) =>
        reading.Pilots.Length(Axis.Rx) == 1 || reading.Pilots.Length(Axis.Tx) == 1;

    private static List<Axis> StartingWith(Axis[] start, MeasurementVariables variables)
    {
        var shape = variables.Pilots.Shape;
        var axes = start.Take(shape.Length).ToList();
        if (HasBand(variables) && axes.Count < shape.Length)
            axes.Add(Axis.Subcarriers);
        while (axes.Count < shape.Length)
            axes.Add(Axis.Blocks);

        bool HasPageForEach(NumericArray beams) => beams.Shape.Length > 2 && beams.Shape[^1] == shape[^1];
        if (axes is [.., Axis.Blocks] && (HasPageForEach(variables.Precoders) || HasPageForEach(variables.Combiners)))
            axes[^1] = Axis.Trials;
        return axes;
    }
}
