namespace ThzRepro;

/// <summary>What a model believes of one ray, beside its directions.</summary>
/// <param name="Chance">The probability that it exists.</param>
/// <param name="Deviation">The standard deviation of its cosine along the geometry's axis with this index.</param>
/// <param name="Gain">Its gain in a slice, referred to the middle of each array.</param>
/// <param name="GainVariance">The variance of that gain.</param>
internal sealed record RayBelief(
    double Chance,
    Func<int, double> Deviation,
    Func<int, Complex> Gain,
    Func<int, double> GainVariance
)
{
    public const double LeastListedChance = RayConstants.LeastListedChance;

    /// <summary>What a fit itself believes, given the standard deviations of all its parameters.</summary>
    public static RayBelief Of(RayFit fit, int ray, double chance, double[] deviations) =>
        new(
            chance,
            Deviation: axis => deviations[axis * fit.Count + ray],
            Gain: slice => fit.Gain(ray, slice),
            GainVariance: slice => fit.GainVariance(ray, slice)
        );
}
