using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The energy that rays too weak to be found are expected to have. The pilots say little of it, since it adds to a
/// residual whose noise has far more. So much of the answer comes from the prior, which is even in decibels.
/// </summary>
internal static class UnseenRays
{
    /// <summary>Their expected Σ ‖H‖², and what the doubt about the found rays adds to the error.</summary>
    /// <param name="fit">The found rays.</param>
    /// <param name="chances">The probability that each of them exists.</param>
    /// <param name="threshold">The significance that a ray needs to be found.</param>
    /// <param name="freeRays">The number of rays that were found with free gains.</param>
    public static double Energy(RayFit fit, IReadOnlyList<double> chances, double threshold, int freeRays)
    {
        var excess = fit.ResidualEnergy / fit.NoiseVariance - fit.Freedom;
        var weakest = Enumerable.Range(0, fit.Count).Select(fit.Significance).DefaultIfEmpty(0).Min();
        var clearance = Math.Max(1, weakest / threshold);
        var least = LeastUnseenEnergy / (clearance * clearance);

        // Each unseen ray lies below the threshold, and they are hardly more than the found ones. But an excess that
        // noise cannot explain must be believed.
        var beyondNoise = excess - UsualDeviations * Math.Sqrt(fit.Freedom);
        var most = threshold * (FewUnseenRays + freeRays / 2.0) + Math.Max(0, 2 * beyondNoise);
        var inPilots = fit.NoiseVariance * PosteriorMean(excess, fit.Freedom, least, most);

        var ofDoubt = chances.Zip(fit.Powers, (chance, power) => chance * (1 - chance) * power).Sum();
        return inPilots / fit.Problem.MeanAtomEnergy + fit.Problem.Slices * ofDoubt;
    }

    // The excess is the unseen energy plus a Gaussian error. All are in units of σ².
    private static double PosteriorMean(double excess, double freedom, double least, double most)
    {
        var variance = freedom + 2 * Math.Max(excess, 0);
        var energies = ValueList.Build(UnseenSteps + 1, step => least * Pow(most / least, (double)step / UnseenSteps));
        var misfits = energies.Select(energy => (excess - energy) * (excess - energy) / (2 * variance)).ToArray();
        var bestMisfit = misfits.Min();
        var weights = Array.ConvertAll(misfits, misfit => Exp(bestMisfit - misfit));
        return weights.Zip(energies, (weight, energy) => weight * energy).Sum() / weights.Sum();
    }
}
