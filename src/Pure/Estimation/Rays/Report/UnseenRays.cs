using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The energy that rays too weak to be found are expected to have. The pilots say little of it, since it adds to a
/// residual whose noise has far more. So much of the answer comes from the prior, which is even in decibels.
/// </summary>
/// <param name="Threshold">The significance that a ray needs to be found.</param>
/// <param name="Weakest">The significance of the weakest ray that was found, or 0.</param>
/// <param name="ResidualEnergy">The energy that the found rays leave.</param>
/// <param name="Freedom">The degrees of freedom that they leave.</param>
internal sealed record UnseenRays(double Threshold, double Weakest, double ResidualEnergy, double Freedom)
{
    // The prior starts at this many σ² if a ray was barely found. The further all rays lie above the threshold, the
    // lower it starts.
    private const double LeastEnergy = 0.5;
    private const double FewUnseenRays = 3;
    private const double NoiseDeviations = 2;
    private const int Steps = 100;

    /// <summary>Their expected Σ ‖H‖², for the pilots and the noise level of a fit.</summary>
    public double EnergyBeside(RayFit fit)
    {
        var excess = ResidualEnergy / fit.NoiseVariance - Freedom;
        var clearance = Math.Max(1, Weakest / Threshold);
        var least = LeastEnergy / (clearance * clearance);

        // Each unseen ray lies below the threshold, and they are hardly more than the found ones. But an excess that
        // noise cannot explain must be believed.
        var beyondNoise = excess - NoiseDeviations * Math.Sqrt(Freedom);
        var most = Threshold * (FewUnseenRays + fit.Count / 2.0) + Math.Max(0, 2 * beyondNoise);
        var inPilots = fit.NoiseVariance * PosteriorMean(excess, least, most);
        return inPilots / fit.Problem.MeanAtomEnergy;
    }

    // The excess is the unseen energy plus a Gaussian error. All are in units of σ².
    private double PosteriorMean(double excess, double least, double most)
    {
        var variance = Freedom + 2 * Math.Max(excess, 0);
        var energies = ValueList.Build(Steps + 1, step => least * Pow(most / least, (double)step / Steps));
        var misfits = energies.Select(energy => (excess - energy) * (excess - energy) / (2 * variance)).ToArray();
        var bestMisfit = misfits.Min();
        var weights = Array.ConvertAll(misfits, misfit => Exp(bestMisfit - misfit));
        return weights.Zip(energies, (weight, energy) => weight * energy).Sum() / weights.Sum();
    }
}
