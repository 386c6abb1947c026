namespace ThzRepro;

/// <summary>
/// The power of the dense part in each cell of a grid over both ends' directions. It is a sum of patches of several
/// sizes, so a cell borrows evidence from as many neighbours as suits the channel. It is a local workspace, which
/// learning changes.
/// </summary>
/// <remarks>
/// For pilots y with the covariance R, a cell with the atom φ has the correlation q = φᴴ R⁻¹ y and the sensitivity
/// s = φᴴ R⁻¹ φ. If the powers are right, s is the mean of |q|².
/// </remarks>
internal sealed class DensePower
{
    /// <summary>The number of cells to a beamwidth, along each axis.</summary>
    public const int Oversampling = 2;

    // Each probe holds several matrices with an entry for each cell, so more cells would take gigabytes.
    private const long MostCells = 1 << 22;

    // Each end keeps a matrix with an entry for each of its beams and cells.
    private const long MostFactorEntries = 1 << 24;

    // The more clutter a cell has, the further its s lies below that of noise alone. This power of their ratio is
    // taken as the share of s that is due to noise.
    private const double NoiseShareExponent = 0.7;

    // A plausible map has this share of the power once more, spread over such patches.
    private const double BlurredShare = 0.25;
    private static readonly PatchSize Blur = new(Reach: 1, Passes: 2);

    private readonly AngularGrid receive;
    private readonly AngularGrid transmit;
    private readonly MapShape shape;
    private readonly List<PowerLayer> layers;

    /// <summary>Starts with the same power in all cells.</summary>
    /// <param name="problem">The link.</param>
    /// <param name="total">The power of all cells together.</param>
    /// <param name="sizes">The sizes of the patches.</param>
    public DensePower(RayProblem problem, double total, PatchSize[] sizes)
    {
        (receive, transmit) = GridsOf(problem);
        shape = new MapShape([receive.Columns, receive.Rows, transmit.Columns, transmit.Rows]);

        var weight = total / (Cells * sizes.Length);
        PowerLayer LayerOf(PatchSize size) =>
            new(shape, size, problem.Samples / Cells, [.. Enumerable.Repeat(weight, Cells)]);

        layers = [.. sizes.Select(LayerOf)];
    }

    public int Cells => receive.Count * transmit.Count;

    public static (AngularGrid Receive, AngularGrid Transmit) GridsOf(RayProblem problem) =>
        (
            problem.GridFor(problem.Geometry.Receiver, Oversampling),
            problem.GridFor(problem.Geometry.Transmitter, Oversampling)
        );

    /// <summary>Whether the arrays are small enough for a dense part to be learned.</summary>
    public static bool Suits(RayProblem problem)
    {
        var (receive, transmit) = GridsOf(problem);
        var receiveFactor = (long)receive.Count * problem.CombinerOf(0).Columns;
        var transmitFactor = (long)transmit.Count * problem.PrecoderOf(0).Columns;
        var hasFewCells = (long)receive.Count * transmit.Count <= MostCells;
        return hasFewCells && Math.Max(receiveFactor, transmitFactor) <= MostFactorEntries;
    }

    /// <summary>A new map of the power in each cell.</summary>
    public double[] Map()
    {
        var map = new double[Cells];
        foreach (var powers in layers.Select(layer => layer.Powers()))
        {
            for (var cell = 0; cell < map.Length; cell++)
                map[cell] += powers[cell];
        }

        return map;
    }

    /// <summary>
    /// A map that the truth could have. The learned one follows this very draw of the channel too closely, and lacks
    /// all power that is too faint to learn. An error that is simulated from it would come out too low.
    /// </summary>
    /// <param name="faintTotal">The power of all cells together that the noise would hide.</param>
    public double[] PlausibleMap(double faintTotal)
    {
        var map = Map();
        var blurred = Blur.Smoothed(map, shape);
        return [.. map.Zip(blurred, (sharp, wide) => sharp + BlurredShare * wide + faintTotal / Cells)];
    }

    public AngularPower Report() => AngularPower.Of(receive, transmit, Map());

    /// <summary>One step of learning.</summary>
    /// <param name="shown">|q|² of each cell.</param>
    /// <param name="expected">s of each cell.</param>
    /// <param name="ofNoiseAlone">The s that a cell has, on average, if the pilots hold only noise.</param>
    public void Learn(double[] shown, double[] expected, double ofNoiseAlone)
    {
        double FromNoise(double sensitivity) =>
            sensitivity * PortableMath.Pow(Math.Clamp(sensitivity / ofNoiseAlone, 0, 1), NoiseShareExponent);

        var fromNoise = Array.ConvertAll(expected, FromNoise);
        foreach (var layer in layers)
            layer.Learn(shown, expected, fromNoise);
    }
}
