namespace ThzRepro;

/// <summary>The sizes on which an estimator's time and memory depend.</summary>
internal readonly record struct ProblemSize(int ReceiveBeams, int TransmitBeams, AngularGrid ReceiveGrid, AngularGrid TransmitGrid)
{
    public long Measurements => (long)ReceiveBeams * TransmitBeams;

    public static ProblemSize Of(Observation observation) => new(observation.Combiner.Columns, observation.Precoder.Columns, observation.ReceiveGrid, observation.TransmitGrid);

    public static ProblemSize Of(Scenario scenario) =>
        new(scenario.Configuration.Receiver.PilotCount, scenario.Configuration.Transmitter.PilotCount, scenario.ReceiveGrid, scenario.TransmitGrid);
}

/// <summary>Says before any work whether a size is beyond a method.</summary>
internal static class Reach
{
    // The covariance then takes 0.8 GB, or 1.6 GB with complex factors.
    private const int MostMeasurements = 10_000;

    // From here one estimate takes tens of seconds.
    private const int ManyMeasurements = 3000;

    private const long MostCells = 1 << 22;
    private const long MostPairEntries = 1 << 27;

    public static void Check(Method method, ProblemSize size)
    {
        if (method.Kind != MethodKind.Estimator || method.Traits.HasFlag(Traits.UsersOwn))
            return;
        var cells = (long)size.ReceiveGrid.Count * size.TransmitGrid.Count;
        Require.That(cells <= MostCells, "grid", $"{size.ReceiveGrid.Count} × {size.TransmitGrid.Count} cells", $"at most {MostCells} in all");

        // Bayesian learning keeps the products of each end's beams in pairs.
        var pairs = Math.Max((long)size.ReceiveBeams * size.ReceiveBeams * size.ReceiveGrid.Count, (long)size.TransmitBeams * size.TransmitBeams * size.TransmitGrid.Count / 2);
        if (method.Traits.HasFlag(Traits.Cubic) && (size.Measurements > MostMeasurements || pairs > MostPairEntries))
        {
            throw new BadInputException(
                $"{size.ReceiveBeams} × {size.TransmitBeams} pilots are out of reach for {method.Name}, which takes at most {MostMeasurements} in all, and M² G of at most {MostPairEntries} at an end: "
                + $"its memory grows with their square and its time with their cube. Use fewer pilots, or one of: {Methods.NamesOf(other => other.Kind == MethodKind.Estimator && !other.Traits.HasFlag(Traits.Cubic))}.")
            { Key = "pilots" };
        }
    }

    /// <summary>A warning, if the method will be slow at this size.</summary>
    public static IEnumerable<string> Warnings(Method method, ProblemSize size)
    {
        var ratio = size.Measurements / 576.0;
        if (method.Traits.HasFlag(Traits.Cubic) && size.Measurements > ManyMeasurements)
            yield return FormattableString.Invariant($"With {size.ReceiveBeams} × {size.TransmitBeams} pilots, an estimate of {method.Name} takes about {ratio * ratio * ratio:F0} times as long as on System-I.");
    }
}
