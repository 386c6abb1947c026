using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The power of the dense part in each cell. It is a sum of patches of several sizes, so a cell borrows evidence from
/// as many neighbours as suits the channel. It is a local workspace, which learning changes.
/// </summary>
internal sealed class DensePower
{
    private readonly CellGrid cells;

    // No patch needs more power than the first map has in all. This stops a rough solution from running away.
    private readonly double mostWeight;

    // A patch of each size may lie at any cell, and has a weight there.
    private readonly List<(Patch Patch, double[] Weights, double Hurdle)> layers;

    /// <summary>Starts from a map, of which each size of patch gets an equal share.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="first">That map.</param>
    /// <param name="patches">The sizes of the patches.</param>
    /// <param name="pilots">The number of pilots that it learns from.</param>
    public DensePower(CellGrid cells, double[] first, IReadOnlyList<Patch> patches, double pilots)
    {
        this.cells = cells;
        mostWeight = first.Sum();
        double[] WeightsOf(Patch patch) =>
            Array.ConvertAll(cells.Smoothed(first, patch), power => power / patches.Count);

        // Where noise is all the clutter, a patch grows only if it shows clearly more than expected.
        // The mean of so many independent looks at noise varies by one over their root.
        double HurdleOf(Patch patch) =>
            UsualDeviations / Math.Sqrt(Math.Max(1, pilots / cells.Count * cells.CellsIn(patch)));

        layers = [.. patches.Select(patch => (patch, WeightsOf(patch), HurdleOf(patch)))];
        Map = SumOfLayers();
    }

    /// <summary>The power in each cell.</summary>
    public double[] Map { get; private set; }

    /// <summary>
    /// Learns from one solution. Each weight is multiplied by what the pilots show under its patch, over what is
    /// expected there. This is the rule γ ← γ |q|²/s of Bayesian learning, with both summed over the patch.
    /// </summary>
    /// <param name="solved">The solution for the present map.</param>
    /// <param name="ofNoiseAlone">The s that a cell has, on average, if the pilots hold only noise.</param>
    /// <param name="steps">The number of steps.</param>
    public void Learn(CellSolution solved, double ofNoiseAlone, int steps)
    {
        var powers = solved.MeanSquaredCorrelations();
        var expected = solved.Sensitivities[..cells.Count];
        var shown = powers[..cells.Count];
        Step(shown, expected, ofNoiseAlone);
        var firstLevels = solved.Model.InBeam;
        for (var step = 1; step < steps; step++)
        {
            // A new solution costs much. But 1/s is about a floor plus the level, and q/s hardly changes.
            var levels = cells.InBeam(Map);
            for (var cell = 0; cell < levels.Length; cell++)
            {
                var s = solved.Sensitivities[cell];
                var shareOfLevel = Math.Min(s * firstLevels[cell], 1 - Math.Max(s / ofNoiseAlone, LeastShareOfFloor));
                var inProportion = shareOfLevel > 0 ? shareOfLevel * (levels[cell] / firstLevels[cell] - 1) : 0;
                var growth = 1 + Math.Max(inProportion, s * (levels[cell] - firstLevels[cell]));
                expected[cell] = s / growth;
                shown[cell] = powers[cell] / (growth * growth);
            }

            Step(shown, expected, ofNoiseAlone);
        }
    }

    /// <summary>Scales the map down, if all cells together have more power than this.</summary>
    public void Limit(double mostTotal)
    {
        var factor = mostTotal / Map.Sum();
        if (!(factor < 1))
            return;

        foreach (var (_, weights, _) in layers)
        {
            for (var cell = 0; cell < weights.Length; cell++)
                weights[cell] *= factor;
        }

        Map = SumOfLayers();
    }

    /// <summary>
    /// A map that the truth could have. The learned one follows this very draw of the channel too closely, and lacks
    /// all power that is too faint to learn. An error that is simulated from it would come out too low.
    /// </summary>
    /// <param name="ofWeakRays">A map of the rays that may be mere peaks of a cluster.</param>
    /// <param name="freedom">The share of the pilots' freedom that the model takes. It blurs the map more.</param>
    /// <param name="faintTotal">The power of all cells together that the noise would hide.</param>
    public double[] PlausibleMap(double[] ofWeakRays, double freedom, double faintTotal)
    {
        var share = Math.Min(freedom, MostBlurredShare);
        var blurred = cells.Smoothed([.. Map.Zip(ofWeakRays, (dense, ray) => dense + ray)], Patch.Blur);
        return [.. Map.Zip(blurred, (sharp, wide) => sharp + share * wide + faintTotal / cells.Count)];
    }

    /// <summary>
    /// About the number of weights that the pilots have fixed. A patch has one for all the degrees of freedom under it.
    /// </summary>
    public double WeightsFixed(double[] sensitivities) =>
        layers.Sum(layer =>
        {
            var freedom = cells.Smoothed(layer.Weights, layer.Patch).Zip(sensitivities, (power, s) => power * s).Sum();
            return freedom * cells.CellsIn(Patch.Beam) / cells.CellsIn(layer.Patch);
        });

    private void Step(double[] shown, double[] expected, double ofNoiseAlone)
    {
        // The more clutter a cell has, the further its s lies below that of noise alone. Their ratio to the power ¾ is
        // taken as the share of s that is due to noise.
        var fromNoise = new double[expected.Length];
        for (var cell = 0; cell < expected.Length; cell++)
        {
            var share = Math.Sqrt(Math.Clamp(expected[cell] / ofNoiseAlone, 0, 1));
            fromNoise[cell] = expected[cell] * share * Math.Sqrt(share);
        }

        var needed = new double[expected.Length];
        foreach (var (patch, weights, hurdle) in layers)
        {
            for (var cell = 0; cell < needed.Length; cell++)
                needed[cell] = expected[cell] + hurdle * fromNoise[cell];

            var shownInPatch = cells.Smoothed(shown, patch);
            var neededInPatch = cells.Smoothed(needed, patch);
            for (var cell = 0; cell < weights.Length; cell++)
            {
                var factor = neededInPatch[cell] > 0 ? shownInPatch[cell] / neededInPatch[cell] : 0;
                weights[cell] = Math.Min(factor * weights[cell], mostWeight);
            }
        }

        Map = SumOfLayers();
    }

    private double[] SumOfLayers()
    {
        var map = new double[cells.Count];
        foreach (var powers in layers.Select(layer => cells.Smoothed(layer.Weights, layer.Patch)))
        {
            for (var cell = 0; cell < map.Length; cell++)
                map[cell] += powers[cell];
        }

        return map;
    }
}
