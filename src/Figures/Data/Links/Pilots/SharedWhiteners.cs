using System.Collections.Concurrent;

namespace ThzRepro.Figures;

/// <summary>Finds the whitener of each distinct W once, however many slices, trials and threads need it.</summary>
internal sealed class SharedWhiteners
{
    private readonly ConcurrentDictionary<(ComplexMatrix, int), Lazy<Whitener>> whiteners = new();

    public Whitener Of(ComplexMatrix combiner, int beamsPerSlot) =>
        whiteners.GetOrAdd((combiner, beamsPerSlot), _ => new(() => new Whitener(combiner, beamsPerSlot))).Value;

    /// <summary>
    /// The observation with white noise. Rounding can leave an ill-conditioned W not quite white, and an estimator
    /// would then whiten each slice again. The second pass prevents that, and does nothing to any other W.
    /// </summary>
    public Observation Whiten(Observation observation) => Whitener.Whiten(Whitener.Whiten(observation, Of), Of);
}
