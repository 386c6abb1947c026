using Whiteners = System.Collections.Generic.Dictionary<(ThzRepro.ComplexMatrix W, int Slot), ThzRepro.Whitener>;

namespace ThzRepro;

// What is done with measured pilots, whatever the method. Many slices share a W, so its whitener is found only once.
internal sealed partial class MeasuredEstimation
{
    /// <summary>A function that whitens any of these pilots, at any scale. Several threads may call it.</summary>
    public static Func<Observation, Observation> WhiteningOf(IEnumerable<Observation> parts)
    {
        static (IReadOnlyList<ComplexMatrix>, int) BeamsOf(Observation part) => (part.Combiners, part.BeamsPerSlot);

        // Whitening one part finds every whitener that the others with its beams need, so those only read the table.
        static Whiteners FindWhiteners(Observation part)
        {
            var found = new Whiteners();
            Whiten(part, found);
            return found;
        }

        var firsts = parts.DistinctBy(BeamsOf);
        var shared = firsts.ToDictionary(BeamsOf, part => new Lazy<Whiteners>(() => FindWhiteners(part)));
        return part => Whiten(part, shared[BeamsOf(part)].Value);
    }

    /// <summary>
    /// A function, for one thread, that shows how clearly rays stand out of a slice. It gives the contrast of each
    /// direction, which is 1 on average, and the contrast that the best direction of pure noise rarely passes.
    /// </summary>
    public static Func<Observation, (double[] Map, double Threshold)> ContrastOfRays()
    {
        var whiteners = new Whiteners();
        var contrasts = new Dictionary<(ComplexMatrix, ComplexMatrix, AntennaArray, double), RayContrast>();
        return slice =>
        {
            var white = Whiten(slice, whiteners);
            var key = (white.Precoder, white.Combiner, white.ReceiveGrid.Array, white.RelativeFrequencies[0]);
            if (!contrasts.TryGetValue(key, out var contrast))
                contrasts[key] = contrast = new(white);
            return (contrast.Map(white.Received), contrast.Threshold);
        };
    }

    // Rounding can leave an ill-conditioned W not quite white, and an estimator would then whiten each slice again.
    // The second pass prevents that, and does nothing to any other W.
    private static Observation Whiten(Observation pilots, Whiteners known)
    {
        Whitener WhitenerOf(ComplexMatrix combiner, int beamsPerSlot)
        {
            if (!known.TryGetValue((combiner, beamsPerSlot), out var whitener))
                known[(combiner, beamsPerSlot)] = whitener = new(combiner, beamsPerSlot);
            return whitener;
        }

        return pilots.Whitened(WhitenerOf).Whitened(WhitenerOf);
    }
}
