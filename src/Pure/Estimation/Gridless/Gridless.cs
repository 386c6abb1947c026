namespace ThzRepro;

/// <summary>
/// A Bayesian estimator that finds the rays themselves: how many there are, their directions at both ends and their gains, and the noise
/// level when none is given. It has nothing to tune, does not depend on the data's scale, and never forms the sensing matrix.
/// </summary>
public static class Gridless
{
    /// <summary>Fits all slices jointly: they share the directions, and each has its own gains. With converters, it uses their true likelihood.</summary>
    public static GridlessFit Fit(Observation observation) => observation.Adcs.Count == 0 ? FitGaussian(observation.Whitened()) : FitQuantised(observation);

    private static GridlessFit FitGaussian(Observation white)
    {
        var learnNoise = double.IsNaN(white.NoiseVariance);
        var problem = new RayProblem(white, white.Combiner);
        var search = new RaySearch(problem);
        var start = Math.Max(learnNoise ? white.MeanPower : white.NoiseVariance, RaySearch.NoiseFloor(white.MeanPower));
        var fit = search.Run(RayFit.Empty(problem, white.Slices, start), learnNoise);

        // Running out of rays means that far more is unexplained than the stated noise. Rays are then sought against all of it.
        if (!learnNoise && fit.Count >= search.MostRays)
            fit = search.Run(RayFit.Empty(problem, white.Slices, white.MeanPower), learnNoise: true);
        return new RayPosterior(fit, search, learnNoise ? fit.NoiseVariance : start).Result(learnNoise ? fit.NoiseVariance : white.NoiseVariance, learnNoise);
    }

    private static GridlessFit FitQuantised(Observation observation)
    {
        const int MostRounds = 25;
        const double Damping = 0.6;
        var learnNoise = double.IsNaN(observation.NoiseVariance);
        var pilots = new QuantisedPilots(observation);
        var problem = new RayProblem(observation, pilots.Combiner);
        var search = new RaySearch(problem);

        // Rays not yet found add to the noise, so its level is learned even when σ² is known.
        // Signs alone fix only the ratio of signal to noise, so with one bit the level is held, and sets the scale.
        var signsOnly = observation.Adcs[0].Thresholds.Count == 1;
        var least = Math.Max(learnNoise ? 0 : observation.NoiseVariance, RaySearch.NoiseFloor(pilots.Power));
        var start = signsOnly && !learnNoise ? least : Math.Max(least, pilots.Power);
        var noiseRange = signsOnly ? (start, start) : (Math.Max(least, 1e-8 * start), double.PositiveInfinity);
        var belief = new PilotBelief([.. observation.Slices.Select(slice => 0 * slice)], 0, start);
        RayFit? fit = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var (data, variance) = pilots.Linearise(belief);
            fit = search.Run(fit?.Relearned(data, variance) ?? RayFit.Empty(problem, data, variance), learnNoise: false);

            // The fit has followed a share of each pilot's own noise. The next belief takes that share out again.
            var share = 1 - fit.Freedom / problem.Samples;
            var steps = data.Select((slice, index) => slice - 1 / (1 - share) * fit.Residuals[index] - belief.Mean[index]).ToArray();
            var weight = round == 0 ? 1 : Damping;
            var noiseBefore = belief.Noise;
            var uncertainty = belief.Uncertainty + weight * (variance * share / (1 - share) - belief.Uncertainty);
            belief = pilots.Rescaled(new([.. belief.Mean.Zip(steps, (mean, step) => mean + weight * step)], uncertainty, belief.Noise), noiseRange);
            if (round > 0 && steps.Sum(step => step.Energy) < 0.3 * variance && belief.Noise == noiseBefore)
                break;
        }

        return new RayPosterior(fit!, search, fit!.NoiseVariance).Result(learnNoise ? belief.Noise : observation.NoiseVariance, learnNoise);
    }
}
