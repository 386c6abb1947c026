namespace ThzRepro;

/// <summary>
/// A Bayesian estimator that finds the rays themselves: how many there are, their directions at both ends and their
/// gains, and the noise level when none is given. It has nothing to tune, does not depend on the data's scale, and
/// never forms the sensing matrix.
/// </summary>
public static class Gridless
{
    internal static Estimator Entry { get; } =
        new(
            "gridless",
            new("Gridless", "Finds the rays themselves, from all slices. It has nothing to tune.")
            {
                WorksWithoutNoiseLevel = true,
                FindsRays = true,
                ReservesItsName = true,
            },
            _ => Run
        )
        {
            Cost = size => TrialCost.OfRaySearch(size, secondsWithManyRays: 3e-3),
        };

    /// <summary>
    /// Fits all slices jointly: they share the directions, and each has its own gains. With converters, it uses their
    /// true likelihood.
    /// </summary>
    public static GridlessFit Fit(Observation observation) => RayReport.Of(Solve(observation));

    /// <summary>The rays that a search finds, for an estimator that goes on from them.</summary>
    internal static RayFit FindRays(RaySearch search, Observation white, int mostRays)
    {
        var noise = NoiseLevel.Of(white);
        var startingNoise = noise.IsKnown ? noise.Least : Math.Max(white.MeanPower, noise.Least);
        var empty = RayFit.Empty(search.Problem, white.Slices, startingNoise);
        return search.Run(empty, learnNoise: !noise.IsKnown, mostRays);
    }

    /// <summary>The solution from such rays, or from those of a <see cref="SearchRepair"/> if there was one.</summary>
    internal static RaySolution Conclude(RaySearch search, Observation white, RayFit fit, RayFit? repaired)
    {
        var noise = NoiseLevel.Of(white);
        RaySolution SolutionOf(RayFit chosen) =>
            noise.IsKnown
                ? new(new RayPosterior(chosen, search, noise.Least), white.NoiseVariance, NoiseWasLearned: false)
                : new(
                    new RayPosterior(chosen, search, chosen.NoiseVariance),
                    chosen.NoiseVariance,
                    NoiseWasLearned: true
                );

        if (!noise.IsKnown || repaired is not null || fit.Count < search.MostRays)
            return SolutionOf(repaired ?? fit);

        // Running out of rays suggests that far more is unexplained than the stated noise.
        // Rays are then sought against all of it.
        var empty = RayFit.Empty(search.Problem, white.Slices, white.MeanPower);
        var cautious = search.Run(empty, learnNoise: true, search.MostRays);
        return SolutionOf(cautious) with { FullFit = fit };
    }

    private static Estimated Run(Observation observation)
    {
        var solution = Solve(observation);

        object[] FurtherOutputs()
        {
            var fit = RayReport.Of(solution);
            return [fit, .. RayArrays.Of(fit.Rays, observation)];
        }

        return new(solution.Posterior.Mean(), FurtherOutputs);
    }

    private static RaySolution Solve(Observation observation)
    {
        if (observation.Adcs.Count > 0)
            return QuantisedSearch.Solve(observation);

        var white = observation.Whitened();
        var search = new RaySearch(new RayProblem(white));
        var fit = FindRays(search, white, search.MostRays);
        return Conclude(search, white, fit, SearchRepair.Of(search, fit, NoiseLevel.Of(white)));
    }
}
