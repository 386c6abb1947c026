using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Finds the rays in pilots that came through converters, by expectation propagation. Each round replaces the
/// converters' cells with Gaussian pilots, fits rays to those, and updates its belief about the noiseless pilots.
/// </summary>
internal static class QuantisedSearch
{
    public static RaySolution Solve(Observation observation)
    {
        var learnNoise = double.IsNaN(observation.NoiseVariance);
        var pilots = new QuantisedPilots(observation);
        var problem = new RayProblem(observation, pilots.Combiners);
        var search = new RaySearch(problem);
        var (startingNoise, noiseRange) = NoiseLevels(observation, pilots.Power);

        var zeros = observation.Slices.Select(slice => 0 * slice).ToValueList();
        var belief = new PilotBelief(zeros, Uncertainty: 0, startingNoise);
        RayFit? fit = null;
        for (var round = 0; round < MostPropagationRounds; round++)
        {
            var (data, variance) = pilots.Linearise(belief);
            var start = fit is null ? RayFit.Empty(problem, data, variance) : fit.Relearned(data, variance);
            fit = search.Run(start, learnNoise: false, search.MostRays);

            var (moved, stepEnergy) = MovedTowards(fit, belief, weight: round == 0 ? 1 : PropagationDamping);
            var next = pilots.Rescaled(moved, noiseRange);
            var hasSettled = round > 0 && stepEnergy < SettledStep * variance && next.Noise == belief.Noise;
            belief = next;
            if (hasSettled)
                break;
        }

        var posterior = new RayPosterior(fit!, search, fit!.NoiseVariance);
        var noiseVariance = learnNoise ? belief.Noise : observation.NoiseVariance;
        return new(posterior, noiseVariance, learnNoise);
    }

    // Rays that are not yet found add to the noise, so its level is learned even when σ² is known.
    private static (double Start, (double Least, double Most) Range) NoiseLevels(Observation observation, double power)
    {
        var isKnown = !double.IsNaN(observation.NoiseVariance);
        var floor = Math.Max(isKnown ? observation.NoiseVariance : 0, NoiseLevel.Floor(power));
        var allPower = Math.Max(floor, power);

        // Signs alone fix only the ratio of signal to noise. So with one bit the level is held, and it sets the scale.
        var hasSignsOnly = observation.Adcs[0].Thresholds.Count == 1;
        if (hasSignsOnly)
        {
            var held = isKnown ? floor : allPower;
            return (held, (held, held));
        }

        var least = Math.Max(floor, LeastNoiseInCells * allPower);
        return (allPower, (least, double.PositiveInfinity));
    }

    // This takes one step. It returns the belief after it, and the energy that the step has without damping.
    private static (PilotBelief Belief, double StepEnergy) MovedTowards(RayFit fit, PilotBelief belief, double weight)
    {
        // The fit has followed a share of each pilot's own noise. The next belief takes that share out again.
        var share = 1 - fit.Freedom / fit.Problem.Samples;
        var means = new ComplexMatrix[fit.Data.Count];
        var stepEnergy = 0.0;
        for (var slice = 0; slice < means.Length; slice++)
        {
            var target = fit.Data[slice] - 1 / (1 - share) * fit.Residuals[slice];
            var step = target - belief.Mean[slice];
            means[slice] = belief.Mean[slice] + weight * step;
            stepEnergy += step.Energy;
        }

        var targetUncertainty = fit.NoiseVariance * share / (1 - share);
        var uncertainty = belief.Uncertainty + weight * (targetUncertainty - belief.Uncertainty);
        return (new(means, uncertainty, belief.Noise), stepEnergy);
    }
}
