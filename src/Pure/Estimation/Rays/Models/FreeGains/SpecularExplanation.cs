namespace ThzRepro;

/// <summary>
/// The channel is a few rays with a free gain in each slice. This is the gridless estimator's answer.
/// </summary>
internal sealed class SpecularExplanation(RaySolution solution) : IExplanation
{
    public bool HasRanges => solution.Posterior.Fit.Problem.Geometry.HasRanges;

    public ChannelEstimate Mean() => solution.Posterior.Mean();

    public Findings Describe()
    {
        var posterior = solution.Posterior;
        var fit = posterior.Fit;
        var (ofGains, ofDirections) = ErrorsOf(fit);

        var ofDoubt = 0.0;
        foreach (var (ray, chance) in posterior.Chances.Index())
            ofDoubt += chance * (1 - chance) * fit.Problem.Slices * fit.Powers[ray];

        var weakest = Enumerable.Range(0, fit.Count).Select(fit.Significance).DefaultIfEmpty(0).Min();
        var threshold = posterior.Search.Evidence.Threshold;
        var unseen = new UnseenRays(threshold, weakest, fit.ResidualEnergy, fit.Freedom).EnergyBeside(fit);
        return new(RayReport.Of(solution), AngularPower.None(fit.Problem), ofGains + ofDoubt + unseen, ofDirections);
    }

    // This is the Cramér-Rao bound of Bounds, at the fitted rays and with the priors of their gains and cosines.
    private static (double OfGains, double OfDirections) ErrorsOf(RayFit fit)
    {
        var problem = fit.Problem;
        var axes = problem.Geometry.Axes;
        var cosines = axes.Count * fit.Count;
        var spread = ComplexMatrix.Zeros(cosines, cosines);
        var ofGains = 0.0;
        foreach (var (subcarrier, frequency) in problem.RelativeFrequencies.Index())
        {
            var radiated = RayAtoms.AtAntennas(problem.Geometry, fit.Paths, frequency);
            var system = fit.SystemAt(subcarrier);
            ofGains += problem.Blocks * system.Solve(radiated.Gram).RealDiagonal().Sum();

            var leftInChannel = radiated.GramOfLeftOver(system.Solve(fit.AtomsAt(subcarrier).CrossGram));
            spread += RayAtoms.WeightedByGains(leftInChannel, fit.GainsAt(subcarrier));
        }

        // A cosine that is off by a beamwidth has lost its ray, so it cannot do more harm than that.
        Complex Prior(int i, int j)
        {
            var beamsPerUnit = axes[i / fit.Count].BeamsPerUnit;
            return i == j ? fit.NoiseVariance * beamsPerUnit * beamsPerUnit : 0;
        }

        var information = fit.CostDerivatives().Curvature + ComplexMatrix.Create(cosines, cosines, Prior);
        var ofDirections = Cholesky.Of(information).Solve(spread).RealDiagonal().Sum() / 2;
        return (fit.NoiseVariance * ofGains, fit.NoiseVariance * ofDirections);
    }
}
