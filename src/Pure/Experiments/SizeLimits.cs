namespace ThzRepro;

/// <summary>The sizes on which an estimator's time and memory depend.</summary>
internal readonly record struct ProblemSize(
    int ReceiveBeams,
    int TransmitBeams,
    AngularGrid ReceiveGrid,
    AngularGrid TransmitGrid,
    EstimatorOptions Options
)
{
    public int ReceiveCells => ReceiveGrid.Count;

    public int TransmitCells => TransmitGrid.Count;

    public long Measurements => (long)ReceiveBeams * TransmitBeams;

    public string Pilots => $"{ReceiveBeams} × {TransmitBeams} pilots";

    public static ProblemSize Of(Observation pilots) =>
        new(
            pilots.Combiner.Columns,
            pilots.Precoder.Columns,
            pilots.ReceiveGrid,
            pilots.TransmitGrid,
            pilots.EstimatorOptions
        );

    public static ProblemSize Of(Scenario scenario)
    {
        var settings = scenario.Configuration;
        var layout = scenario.Layout;
        return new(
            settings.Receiver.PilotCount,
            settings.Transmitter.PilotCount,
            layout.ReceiveGrid,
            layout.TransmitGrid,
            settings.Estimators
        );
    }
}

/// <summary>Says before any work whether a link is too large for a built-in estimator.</summary>
internal static class SizeLimits
{
    // The covariance of this many measurements takes 0.8 GB, or 1.6 GB if it is complex.
    private const int MostMeasurements = 10_000;

    // From this many measurements, one estimate takes tens of seconds.
    private const int ManyMeasurements = 3000;
    private const double MeasurementsOfSystemI = 576;

    // A few elements that are far apart need very many cells, and an estimator may keep the product of each pair.
    private const int MostCellsOfUnevenArray = 4096;

    private const long MostCells = 1 << 22;
    private const long MostPairProducts = 1 << 27;

    /// <exception cref="BadInputException">The link is too large.</exception>
    public static void Check(Method method, ProblemSize size)
    {
        if (method.Kind != MethodKind.Estimator || !method.IsBuiltIn)
            return;
        if ((long)size.ReceiveCells * size.TransmitCells > MostCells)
            throw Require.Refusal(
                "grid",
                $"{size.ReceiveCells} × {size.TransmitCells} cells",
                $"at most {MostCells} in all"
            );
        if (method.Name == PolarSomp.Name)
            PolarSomp.Atoms(size.ReceiveGrid, size.TransmitGrid, size.Options.Polar);
        if (method.Has(Traits.UsesGrid))
            CheckUnevenGrids(method, size);
        if (!method.Has(Traits.Cubic))
            return;

        // Bayesian learning keeps the product of every pair of an end's beams, for each cell.
        var receivePairs = (long)size.ReceiveBeams * size.ReceiveBeams * size.ReceiveCells;
        var transmitPairs = (long)size.TransmitBeams * size.TransmitBeams * size.TransmitCells / 2;
        if (size.Measurements <= MostMeasurements && Math.Max(receivePairs, transmitPairs) <= MostPairProducts)
            return;

        var lighter = Methods.NamesOf(other => other.Kind == MethodKind.Estimator && !other.Has(Traits.Cubic));
        var message =
            $"{size.Pilots} are out of reach for {method.Name}, which takes at most {MostMeasurements} in all, "
            + $"and M² G of at most {MostPairProducts} at an end: its memory grows with their square and its time "
            + $"with their cube. Use fewer pilots, or one of: {lighter}.";
        throw new BadInputException(message) { Key = "pilots" };
    }

    /// <summary>A warning if the method will be slow at this size, and otherwise null.</summary>
    public static string? Warning(Method method, ProblemSize size)
    {
        if (!method.Has(Traits.Cubic) || size.Measurements <= ManyMeasurements)
            return null;

        var ratio = size.Measurements / MeasurementsOfSystemI;
        var slowdown = NumberText.Of(Math.Round(ratio * ratio * ratio));
        return $"With {size.Pilots}, an estimate of {method.Name} takes about {slowdown} times as long as on System-I.";
    }

    private static void CheckUnevenGrids(Method method, ProblemSize size)
    {
        foreach (var grid in new[] { size.ReceiveGrid, size.TransmitGrid })
        {
            if (grid.Array.IsUniform || grid.Count <= MostCellsOfUnevenArray)
                continue;

            var message =
                $"{method.Name} takes at most {MostCellsOfUnevenArray} cells at an end whose array is not uniform, but "
                + $"this one needs {grid.Count}. Use adaptive or gridless, which need no grid.";
            throw new BadInputException(message) { Key = "grid" };
        }
    }
}
