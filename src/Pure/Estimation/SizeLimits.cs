namespace ThzRepro;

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
    public static void Check(Estimator estimator, ProblemSize size)
    {
        var (name, traits, _) = estimator;
        if (
            traits.FindsRays
            && FilledCount(size.ReceiveGrid.Array) * FilledCount(size.TransmitGrid.Array) > MostScannedPairs
        )
            throw TooWide(name, size);
        if (traits.FindsRays || traits.UsesGrid)
            CheckCells(name, size);
        if (traits.UsesGrid)
            CheckUnevenGrids(name, size);
        if (traits.IsCubic)
            CheckCubic(name, size);
        estimator.CheckSize(size);
    }

    /// <summary>Refuses more pairs of directions than a search can take.</summary>
    public static void CheckCells(string name, ProblemSize size)
    {
        if ((long)size.ReceiveCells * size.TransmitCells <= MostCells)
            return;
        if (!IsFinerThanDefault(size.ReceiveGrid) && !IsFinerThanDefault(size.TransmitGrid))
            throw TooWide(name, size);
        throw Require.Refusal(
            "grid",
            $"{size.ReceiveCells} × {size.TransmitCells} cells",
            $"at most {MostCells} in all"
        );
    }

    private static void CheckCubic(string name, ProblemSize size)
    {
        // Bayesian learning keeps the product of every pair of an end's beams, for each cell.
        var receivePairs = (long)size.ReceiveBeams * size.ReceiveBeams * size.ReceiveCells;
        var transmitPairs = (long)size.TransmitBeams * size.TransmitBeams * size.TransmitCells / 2;
        if (size.Measurements <= MostMeasurements && Math.Max(receivePairs, transmitPairs) <= MostPairProducts)
            return;

        var lighter = Estimators.NamesOf(traits => !traits.IsCubic);
        var message =
            $"{size.Pilots} are out of reach for {name}, which takes at most {MostMeasurements} in all, "
            + $"and M² G of at most {MostPairProducts} at an end: its memory grows with their square and its time "
            + $"with their cube. Use fewer pilots, or one of: {lighter}.";
        throw new BadInputException(message) { Key = "pilots" };
    }

    private static BadInputException TooWide(string name, ProblemSize size)
    {
        var atReceiver = AngularGrid.Default(size.ReceiveGrid.Array).Count;
        var atTransmitter = AngularGrid.Default(size.TransmitGrid.Array).Count;
        var message =
            $"The arrays are too wide for {name}. It searches every pair of directions that they tell apart, "
            + $"here {atReceiver} × {atTransmitter}, and can search at most {MostCells} pairs. Make one end narrower, "
            + "with fewer antennas, less spacing or a smaller subarray_gap.";
        return new(message) { Key = "grid" };
    }

    // The elements that would fill the array's outline.
    private static long FilledCount(AntennaArray array) => (long)array.Filled.Rows * array.Filled.Columns;

    private static bool IsFinerThanDefault(AngularGrid grid) => grid.Count > AngularGrid.Default(grid.Array).Count;

    private static void CheckUnevenGrids(string name, ProblemSize size)
    {
        foreach (var grid in new[] { size.ReceiveGrid, size.TransmitGrid })
        {
            if (grid.Array.IsUniform || grid.Count <= MostCellsOfUnevenArray)
                continue;

            var message =
                $"{name} takes at most {MostCellsOfUnevenArray} cells at an end whose array is not uniform, but "
                + $"this one needs {grid.Count}. Use adaptive or gridless, which need no grid.";
            throw new BadInputException(message) { Key = "grid" };
        }
    }
}
