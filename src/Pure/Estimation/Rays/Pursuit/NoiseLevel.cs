using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>What is known of σ² before any fit.</summary>
/// <param name="Least">σ² if it is given, and otherwise the least value that rounding allows.</param>
/// <param name="IsKnown">Whether σ² is given.</param>
internal readonly record struct NoiseLevel(double Least, bool IsKnown)
{
    public static NoiseLevel Of(Observation white)
    {
        var floor = Floor(white.MeanPower);
        var isKnown = !double.IsNaN(white.NoiseVariance);
        return new(isKnown ? Math.Max(white.NoiseVariance, floor) : floor, isKnown);
    }

    /// <summary>The least σ² that rounding allows, for pilots of this mean power.</summary>
    public static double Floor(double meanPower) => Math.Max(1e-20 * meanPower, 1e-200);

    /// <summary>The most that noise leaves in each of this many degrees of freedom, in units of σ².</summary>
    public static double MostFromNoise(double freedom) => NoiseMargin + RareDeviations / Math.Sqrt(freedom);

    /// <summary>Whether the noise level of a fit accounts for its residual.</summary>
    public static bool ExplainsResidualOf(RayFit fit) =>
        fit.ResidualLevel / fit.NoiseVariance <= MostFromNoise(fit.Freedom);

    /// <summary>
    /// The variance against which a fit is judged. It is the given σ², unless the residual is clearly higher.
    /// </summary>
    public double ShownBy(double residualEnergy, double freedom)
    {
        var level = Math.Max(residualEnergy / freedom, Least);
        var isOnlyNoise = IsKnown && level / Least < 1 + RareDeviations / Math.Sqrt(freedom);
        return isOnlyNoise ? Least : level;
    }

    /// <summary>σ² as given, or else as learned from so many degrees of freedom.</summary>
    public Uncertain Reported(double learned, double freedom) =>
        IsKnown ? new(Least, 0) : new(learned, learned / Math.Sqrt(freedom));

    /// <summary>The same rays, fitted at the variance that their residual shows.</summary>
    public RayFit Refitted(RayFit fit) => fit.Relearned(fit.Data, ShownBy(fit.ResidualEnergy, fit.Freedom));
}
