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
        var unseen = UnseenRays.Energy(fit, posterior.Chances, posterior.Search.Evidence.Threshold, fit.Count);
        return new(RayReport.Of(solution), AngularPower.None(fit.Problem), ofGains + unseen, ofDirections);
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
        double Prior(int i) => fit.NoiseVariance * axes[i / fit.Count].BeamsPerUnit * axes[i / fit.Count].BeamsPerUnit;

        var information = fit.CostDerivatives().Curvature.PlusDiagonal(Prior);
        var ofDirections = Cholesky.Of(information).Solve(spread).RealDiagonal().Sum() / 2;
        return (fit.NoiseVariance * ofGains, fit.NoiseVariance * ofDirections);
    }
}
