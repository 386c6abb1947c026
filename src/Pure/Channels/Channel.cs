namespace ThzRepro;

/// <summary>
/// One draw of the channel. A slice is one subcarrier of one pilot block: slice b·K + k is block b at subcarrier k of K.
/// </summary>
public sealed record Channel
{
    internal Channel(IEnumerable<ComplexMatrix> slices, IEnumerable<Ray> rays) => (Slices, Rays) = (slices.ToValueList(), rays.ToValueList());

    /// <summary>H, N_R × N_T, for each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Slices { get; }

    /// <summary>The rays, with the line-of-sight cluster's first.</summary>
    public IReadOnlyList<Ray> Rays { get; }

    /// <summary>H of the first slice, which is the only one in a narrowband experiment of one block.</summary>
    public ComplexMatrix Matrix => Slices[0];

    /// <summary>Σ |gain|² over rays and slices: the mean of Σ ‖H‖² over the rays' phases.</summary>
    internal double RayPower => Rays.Sum(ray => ray.Gains.Sum(gain => gain.Power()));
}
