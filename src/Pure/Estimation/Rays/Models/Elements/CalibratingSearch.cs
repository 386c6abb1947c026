namespace ThzRepro;

/// <summary>
/// Finds rays and the elements' gains together. Errors in the gains make each ray look like many, so a search that
/// knows nothing of them finds ghosts. This one starts again from the strongest ray, and fits the gains before it
/// takes more rays. The noise level that it assumes falls with the residual.
/// </summary>
internal static class CalibratingSearch
{
    // The equations of more elements than this, at both ends together, take too much memory.
    private const int MostElements = 1100;

    private const int MostRounds = 12;
    private const int StepsInRound = 3;

    // Refinement stops once a step gains less than this many σ². It is rough while rays are added, and fine at the end.
    private const double RoughTolerance = 1;
    private const double FineTolerance = 0.1;

    // The search has settled once a round finds no ray, and leaves the noise level above this share.
    private const double SettledNoiseShare = 0.9;

    public static bool CanRun(RayFit fit)
    {
        var geometry = fit.Problem.Geometry;
        var elements = geometry.Receiver.Count + geometry.Transmitter.Count;

        // With as many gains as pilots, the gains alone would explain any channel.
        return fit.Count > 0 && elements <= MostElements && 2 * elements <= fit.Problem.Samples;
    }

    /// <summary>ln of the odds that errors of the gains, and not noise alone, are in a fit's residual.</summary>
    public static double LogOdds(RayFit fit)
    {
        var problem = fit.Problem;
        var elements = problem.Geometry.Receiver.Count + problem.Geometry.Transmitter.Count;
        var correlations = new Complex[elements];
        var energies = new double[elements];
        for (var slice = 0; slice < problem.Slices; slice++)
        {
            var terms = GainTerms.Of(fit, problem, slice);
            foreach (var (element, correlation) in terms.Correlate(fit.Residuals[slice]).Index())
            {
                correlations[element] += correlation;
                energies[element] += terms.Energy(element);
            }
        }

        var level = correlations.Sum(each => each.SquaredModulus()) / energies.Sum() / fit.NoiseVariance;

        // The strongest ray decides the test, and its errors show in one row and one column of Y.
        var looks = problem.CombinerOf(0).Columns + problem.PrecoderOf(0).Columns;
        return FitEvidence.OfHigherVariance(level, looks);
    }

    /// <summary>The search from the strongest ray of a fit that took the arrays as ideal.</summary>
    public static CalibratedFit Run(RayFit ideal, NoiseLevel noise, int mostRays)
    {
        var problem = ideal.Problem;
        var strongest = Enumerable.Range(0, ideal.Count).MaxBy(ray => ideal.Powers[ray]);
        var path = ideal.Paths[strongest];
        var lone = RayFit.Empty(problem, ideal.Data, ideal.NoiseVariance).With(path, ideal.Powers[strongest]);
        var fit = new CalibratedFit(problem, ElementGains.Ideal(problem.Geometry), noise.Refitted(lone));
        for (var round = 0; round < MostRounds; round++)
        {
            var before = fit.Rays;
            fit = Settled(fit, noise, RoughTolerance);

            // A few rays at a time, so that ghosts of the new ones are calibrated away before they are taken.
            var limit = Math.Min(mostRays, 2 * fit.Rays.Count + 1);
            fit = fit.With(new RaySearch(fit.Rays.Problem).Run(fit.Rays, learnNoise: false, limit));
            if (fit.Rays.Count == 0 || fit.Rays.Count == mostRays)
                break;

            var foundNoRay = fit.Rays.Count <= before.Count;
            if (foundNoRay && fit.NoiseVariance > SettledNoiseShare * before.NoiseVariance)
                break;
        }

        if (fit.Rays.Count == 0)
            return fit;

        var settled = Settled(fit, noise, FineTolerance);
        return Refinement.Run(settled, FineTolerance, StepsInRound);
    }

    private static CalibratedFit Settled(CalibratedFit start, NoiseLevel noise, double tolerance)
    {
        var (fit, freedomTaken) = Refinement.Run(start, tolerance, StepsInRound).WithLearnedVariances();
        var rays = fit.Rays;
        var noiseVariance = noise.ShownBy(rays.ResidualEnergy, Math.Max(1, rays.Freedom - freedomTaken));
        return fit.With(rays.Relearned(rays.Data, noiseVariance));
    }
}
