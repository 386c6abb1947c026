namespace ThzRepro.Figures;

/// <summary>What the user asked of <c>estimate</c>.</summary>
/// <param name="Input">The measurements.</param>
/// <param name="Method">The estimator.</param>
/// <param name="Output">The file to write, if any.</param>
internal sealed record EstimateRequest(IArrays Input, Method Method, string? Output)
{
    /// <summary>The method's own settings.</summary>
    public IReadOnlyList<Assignment> Settings { get; init; } = [];

    /// <summary>Whether to leave out the search for a likelier order of the axes, which changes no number.</summary>
    public bool TrustsAxes { get; init; }

    /// <summary>The text of <c>--grid</c>: G, or GR,GT.</summary>
    public string? Grid { get; init; }

    /// <summary>The text of <c>--axes</c>, such as "trials,rx,tx".</summary>
    public string? Axes { get; init; }

    /// <summary>The text of <c>--beams-per-slot</c>: a number, or all.</summary>
    public string? BeamsPerSlot { get; init; }

    /// <summary>Whether to scale the data for a method that expects gains near 1.</summary>
    public bool Normalize { get; init; }

    /// <summary>The picture to write of the rays and the angular power, if any.</summary>
    public string? Plot { get; init; }

    /// <exception cref="BadInputException">The text of an option is wrong.</exception>
    public MeasurementOptions ParseOptions(bool needsNoiseVariance)
    {
        var grids = Grid?.Split(',').Select(part => MeasuredEstimation.ParseGrid(part, "--grid")).ToList();
        Require.That(grids is null or { Count: <= 2 }, "--grid", $"\"{Grid}\"", "G for both ends, or GR,GT");
        var axes = Axes is null ? null : AxisNames.Parse(Axes, AxisNames.Flag);
        int? slots = BeamsPerSlot is null ? null : ValueKind.BeamsPerSlot.Parse(BeamsPerSlot, "--beams-per-slot");
        return new(needsNoiseVariance, axes, slots) { ReceiveGrid = grids?[0], TransmitGrid = grids?[^1] };
    }
}
