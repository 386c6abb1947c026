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
    public int Subcarriers { get; init; }

    /// <summary>The blocks times the subcarriers.</summary>
    public int Slices { get; init; }

    /// <summary>The number of the channel's rays, or 0 if it is not known.</summary>
    public int Rays { get; init; }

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
        )
        {
            Subcarriers = pilots.Subcarriers,
            Slices = pilots.Slices.Count,
        };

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
        )
        {
            Subcarriers = layout.Subcarriers,
            Slices = layout.SliceCount,
        };
    }
}

/// <summary>Says before any work whether a link is too large for a built-in estimator.</summary>
internal static class SizeLimits
{
    // The covariance of this many measurements takes 0.8 GB, or 1.6 GB if it is complex.
    private const int MostMeasurements = 10_000;

    // A few elements that are far apart need very many cells, and an estimator may keep the product of each pair.
    private const int MostCellsOfUnevenArray = 4096;

    private const long MostCells = 1 << 22;
    private const long MostPairProducts = 1 << 27;

    // A scan for rays follows the arrays' outlines, however coarse the grid is. Beyond this, its map fits no array.
    private const long MostScannedPairs = 1 << 27;

    /// <exception cref="BadInputException">The link is too large.</exception>
    public static void Check(Method method, ProblemSize size)
    {
        if (method.Kind != MethodKind.Estimator || !method.IsBuiltIn)
            return;
        CheckCells(method, size);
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

    private static void CheckCells(Method method, ProblemSize size)
    {
        var findsRays = method.RayFinder is not null;
        if (findsRays && FilledCount(size.ReceiveGrid.Array) * FilledCount(size.TransmitGrid.Array) > MostScannedPairs)
            throw TooWide(method, size);

        var hasCells = findsRays || method.Has(Traits.UsesGrid) || method.Name == PolarSomp.Name;
        if (!hasCells || (long)size.ReceiveCells * size.TransmitCells <= MostCells)
            return;
        if (!IsFinerThanDefault(size.ReceiveGrid) && !IsFinerThanDefault(size.TransmitGrid))
            throw TooWide(method, size);
        throw Require.Refusal(
            "grid",
            $"{size.ReceiveCells} × {size.TransmitCells} cells",
            $"at most {MostCells} in all"
        );
    }

    private static BadInputException TooWide(Method method, ProblemSize size)
    {
        var atReceiver = AngularGrid.Default(size.ReceiveGrid.Array).Count;
        var atTransmitter = AngularGrid.Default(size.TransmitGrid.Array).Count;
        var message =
            $"The arrays are too wide for {method.Name}. It searches every pair of directions that they tell apart, "
            + $"here {atReceiver} × {atTransmitter}, and can search at most {MostCells} pairs. Make one end narrower, "
            + "with fewer antennas, less spacing or a smaller subarray_gap.";
        return new(message) { Key = "grid" };
    }

    // The elements that would fill the array's outline.
    private static long FilledCount(AntennaArray array) => (long)array.Filled.Rows * array.Filled.Columns;

    private static bool IsFinerThanDefault(AngularGrid grid) => grid.Count > AngularGrid.Default(grid.Array).Count;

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
