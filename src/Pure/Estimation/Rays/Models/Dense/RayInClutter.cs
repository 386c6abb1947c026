namespace ThzRepro;

/// <summary>
/// What the pilots say of one ray when the dense part, the other rays and the noise are all taken as clutter.
/// </summary>
internal sealed class RayInClutter
{
    // A ray moves by at most this many beamwidths in a round. It takes this share of Newton's step, since its
    // neighbours move too.
    private const double LongestMove = 0.15;
    private const double StepShare = 0.4;

    // Rounding must not make the pilots seem to remove all of a gain's prior variance.
    private const double LeastVarianceLeft = 1e-12;

    private readonly IReadOnlyList<RayAxis> axes;
    private readonly double[] slopes;
    private readonly double[] curvatures;
    private double gainVariances;
    private double sensitivityWithoutRay;
    private int slices;

    public RayInClutter(IReadOnlyList<RayAxis> axes)
    {
        this.axes = axes;
        slopes = new double[axes.Count];
        curvatures = new double[axes.Count];
    }

    /// <summary>
    /// The energy that only this ray explains, in units of the clutter. Without a ray it is 1 a slice.
    /// </summary>
    public double Significance { get; private set; }

    /// <summary>The power at which the evidence is highest, if the ray exists.</summary>
    public double BestPower =>
        sensitivityWithoutRay > 0 ? Math.Max(0, Significance - slices) / sensitivityWithoutRay : 0;

    /// <summary>Adds what one slice says.</summary>
    /// <param name="power">The ray's prior power γ.</param>
    /// <param name="term">q and s of a term: 0 is the ray's atom, and then comes its derivative along each
    /// axis.</param>
    public void Add(double power, Func<int, (Complex Correlation, double Sensitivity)> term)
    {
        // R holds the ray's own power, which has scaled q and s by the share of the prior variance that is left.
        var (correlation, sensitivity) = term(0);
        var varianceLeft = Math.Max(1 - power * sensitivity, LeastVarianceLeft);
        slices++;
        gainVariances += power * varianceLeft;
        if (!(sensitivity > 0))
            return;

        Significance += correlation.SquaredModulus() / (sensitivity * varianceLeft);
        sensitivityWithoutRay += sensitivity / varianceLeft;

        // This is the gain without the prior's shrinkage.
        var gain = correlation / sensitivity;
        for (var axis = 0; axis < axes.Count; axis++)
        {
            var derivative = term(1 + axis);
            slopes[axis] += (gain.Conjugate() * derivative.Correlation).Real;
            curvatures[axis] += gain.SquaredModulus() * derivative.Sensitivity;
        }
    }

    /// <summary>
    /// The probability that the ray exists. It is a half at the threshold, and rises slowly, since the clutter's own
    /// level is uncertain.
    /// </summary>
    public double Chance(double threshold)
    {
        var excess = Math.Max(0, Significance - slices) / (threshold - slices);
        return excess * excess / (1 + excess * excess);
    }

    /// <summary>The standard deviation of a cosine. It is 1 if the pilots do not fix the cosine.</summary>
    public double Deviation(int axis) => curvatures[axis] > 0.5 ? 1 / Math.Sqrt(2 * curvatures[axis]) : 1;

    /// <summary>The posterior variance of the ray's gain, as a mean over the slices.</summary>
    public double GainVariance => gainVariances / slices;

    /// <summary>The path after a step towards higher evidence.</summary>
    public RayPath Moved(RayPath path)
    {
        foreach (var (index, axis) in axes.Index().Where(axis => curvatures[axis.Index] > 0))
        {
            var longest = LongestMove / axis.BeamsPerUnit;
            var step = Math.Clamp(StepShare * slopes[index] / curvatures[index], -longest, longest);
            path = axis.WithValue(path, axis.ValueOf(path) + step);
        }

        return path;
    }
}
