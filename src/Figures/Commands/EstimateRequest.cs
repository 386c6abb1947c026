namespace ThzRepro.Figures;

/// <summary>What the user asked of <c>estimate</c>.</summary>
/// <param name="Input">The file of measurements.</param>
/// <param name="Method">The estimator.</param>
/// <param name="Output">The file to write.</param>
internal sealed record EstimateRequest(string Input, Method Method, string Output)
{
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

    /// <summary>The grid of each end, or null where the file decides.</summary>
    /// <exception cref="BadInputException">The text is not one or two grids.</exception>
    public (Func<AntennaArray, AngularGrid>? Receive, Func<AntennaArray, AngularGrid>? Transmit) ParseGrids()
    {
        if (Grid is null)
            return (null, null);

        var grids = Array.ConvertAll(Grid.Split(','), part => ValueKind.ParseGrid(part, "--grid"));
        Require.That(grids.Length <= 2, "--grid", $"\"{Grid}\"", "G for both ends, or GR,GT");
        return (grids[0], grids[^1]);
    }
}
