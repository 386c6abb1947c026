using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// What the pilots say of one ray when the dense part, the other rays and the noise are all taken as clutter.
/// </summary>
internal sealed class RayInClutter
{
    private readonly IReadOnlyList<RayAxis> axes;
    private readonly double[] slopes;
    private readonly double[] curvatures;
    private readonly double sensitivityWithoutRay;
    private readonly int slices;

    public RayInClutter(CellSolution solved, int ray)
    {
        var sensing = solved.Model.Sensing;
        axes = sensing.Problem.Geometry.Axes;
        slopes = new double[axes.Count];
        curvatures = new double[axes.Count];
        slices = solved.Correlations.Count * sensing.Subcarriers.Count;
        var power = solved.Model.RayPowers[ray];
        for (var slice = 0; slice < slices; slice++)
        {
            // R holds the ray's own power, which has scaled q and s by the share of the prior variance that is left.
            var (block, k) = Math.DivRem(slice, sensing.Subcarriers.Count);
            var correlation = solved.Correlations[block][sensing.PlaceOf(ray, k)];
            var sensitivity = solved.Sensitivities[sensing.PlaceOf(ray, k)];
            var varianceLeft = Math.Max(1 - power * sensitivity, SlightDamping);
            GainVariance += power * varianceLeft / slices;
            if (!(sensitivity > 0))
                continue;

            Significance += correlation.SquaredModulus() / (sensitivity * varianceLeft);
            sensitivityWithoutRay += sensitivity / varianceLeft;

            // This is the gain without the prior's shrinkage. A derivative has π · looks² times an atom's energy.
            var gain = correlation / sensitivity;
            foreach (var (index, axis) in axes.Index())
            {
                var usual = Math.PI * axis.LooksPerUnit * axis.LooksPerUnit * sensitivity / varianceLeft;
                var derivative = solved.OfDerivative?.Invoke(index, block, ray) ?? (0, usual);
                slopes[index] += (gain.Conjugate() * derivative.Correlation).Real;
                curvatures[index] += gain.SquaredModulus() * derivative.Sensitivity;
            }
        }
    }

    /// <summary>The energy that only this ray explains, over the clutter. Without a ray it is 1 a slice.</summary>
    public double Significance { get; }

    /// <summary>The posterior variance of the ray's gain, as a mean over the slices.</summary>
    public double GainVariance { get; }

    /// <summary>The power at which the evidence is highest, if the ray exists.</summary>
    public double BestPower =>
        sensitivityWithoutRay > 0 ? Math.Max(0, Significance - slices) / sensitivityWithoutRay : 0;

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

    /// <summary>The path after a step towards higher evidence.</summary>
    public RayPath Moved(RayPath path)
    {
        foreach (var (index, axis) in axes.Index().Where(axis => curvatures[axis.Index] > 0))
        {
            var longest = UsualMove / axis.BeamsPerUnit;
            var step = Math.Clamp(ShareOfMove * slopes[index] / curvatures[index], -longest, longest);
            path = axis.WithValue(path, axis.ValueOf(path) + step);
        }

        return path;
    }
}
