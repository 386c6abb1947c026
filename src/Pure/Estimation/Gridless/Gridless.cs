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
        return new RayPosterior(fit, search).Result(learnNoise ? fit.NoiseVariance : white.NoiseVariance, learnNoise);
    }

    private static GridlessFit FitQuantised(Observation observation)
    {
        const int MostRounds = 30;
        const double Damping = 0.7;
        var learnNoise = double.IsNaN(observation.NoiseVariance);
        var pilots = new QuantisedPilots(observation);
        var problem = new RayProblem(observation, pilots.Combiner);
        var search = new RaySearch(problem);
        var noiseVariance = Math.Max(learnNoise ? observation.MeanPower / 4 : observation.NoiseVariance, RaySearch.NoiseFloor(observation.MeanPower));
        var predicted = observation.Slices.Select(slice => 0 * slice).ToValueList();
        var uncertainty = Math.Max(pilots.Power, noiseVariance);
        RayFit? fit = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var (data, variance, likelierNoise) = pilots.Linearise(predicted, uncertainty, noiseVariance);
            fit = search.Run(fit?.Relearned(data, variance) ?? RayFit.Empty(problem, data, variance), learnNoise: false);

            // The fit has followed a share of each pilot's own noise. The next prediction takes that share out again.
            var share = 1 - fit.Freedom / problem.Samples;
            var next = data.Zip(fit.Residuals, (slice, residual) => slice - 1 / (1 - share) * residual).ToArray();
            var change = next.Zip(predicted, (after, before) => (after - before).Energy).Sum();
            var weight = round == 0 ? 1 : Damping;
            predicted = next.Zip(predicted, (after, before) => weight * after + (1 - weight) * before).ToValueList();
            uncertainty = weight * variance * share / (1 - share) + (1 - weight) * uncertainty;
            var noiseSettled = !learnNoise || Math.Abs(likelierNoise / noiseVariance - 1) < 0.02;
            noiseVariance = learnNoise && round > 0 ? likelierNoise : noiseVariance;
            if (round > 0 && change < 0.2 * variance && noiseSettled)
                break;
        }

        return new RayPosterior(fit!, search).Result(noiseVariance, learnNoise);
    }
}
