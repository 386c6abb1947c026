namespace ThzRepro;

/// <summary>
/// A part of the dense power that is made of patches of one size. A patch may lie at any cell, and has a weight there.
/// </summary>
internal sealed class PowerLayer
{
    // Where noise is all the clutter, a patch grows only if the pilots show this many of its standard deviations more
    // than is expected. Otherwise small patches would fit the noise.
    private const double HurdleDeviations = 1.6;

    private readonly MapShape shape;
    private readonly PatchSize size;
    private readonly double[] weights;
    private readonly double hurdle;

    /// <param name="shape">The shape of the maps.</param>
    /// <param name="size">The size of the patches.</param>
    /// <param name="looksPerCell">The number of pilots over the number of cells.</param>
    /// <param name="weights">The weights to start from. The layer keeps and changes this array.</param>
    public PowerLayer(MapShape shape, PatchSize size, double looksPerCell, double[] weights)
    {
        this.shape = shape;
        this.size = size;
        this.weights = weights;

        // The mean of this many independent looks at noise varies by one over their root.
        var looks = Math.Max(1, looksPerCell * shape.CellsInBox(size.Reach) * size.Passes);
        hurdle = HurdleDeviations / Math.Sqrt(looks);
    }

    /// <summary>The power that this layer gives to each cell.</summary>
    public double[] Powers() => size.Smoothed(weights, shape);

    /// <summary>
    /// Multiplies each weight by what the pilots show under its patch, over what is expected there. This is the
    /// fixed-point rule γ ← γ |q|²/s of Bayesian learning, with both summed over the patch.
    /// </summary>
    /// <param name="shown">|q|² of each cell.</param>
    /// <param name="expected">s of each cell.</param>
    /// <param name="fromNoise">The part of s that is due to noise.</param>
    public void Learn(double[] shown, double[] expected, double[] fromNoise)
    {
        var needed = expected.Zip(fromNoise, (all, noise) => all + hurdle * noise).ToArray();
        var shownInPatch = size.Smoothed(shown, shape);
        var neededInPatch = size.Smoothed(needed, shape);
        for (var cell = 0; cell < weights.Length; cell++)
            weights[cell] *= neededInPatch[cell] > 0 ? shownInPatch[cell] / neededInPatch[cell] : 0;
    }
}
