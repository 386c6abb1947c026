namespace ThzRepro;

/// <summary>Describes the rays of a solution as a user needs them. Nothing here changes Ĥ.</summary>
internal static class RayReport
{
    public static GridlessFit Of(RaySolution solution)
    {
        var search = solution.Posterior.Search;
        var (listed, reachedLimit) = ChooseRays(solution);
        var fit = listed.Fit;
        var rays = StrongestFirst(fit).Select(ray => Describe(fit, ray, listed.BeliefIn(ray)));

        var noiseDeviation = solution.NoiseWasLearned ? solution.NoiseVariance / Math.Sqrt(fit.Freedom) : 0;
        var noiseVariance = new Uncertain(solution.NoiseVariance, noiseDeviation);
        return new(solution.Posterior.Mean(), rays, listed.RayCount, noiseVariance)
        {
            ReachedRayLimit = reachedLimit,
            RayLimit = search.MostRays,

            // An unknown σ² starts at the pilots' mean power, so a ray then explains at most one σ² for each sample.
            HasTooFewPilots = solution.NoiseWasLearned && fit.Problem.Samples <= search.Evidence.WorthTrying,
        };
    }

    public static IEnumerable<int> StrongestFirst(RayFit fit) =>
        Enumerable.Range(0, fit.Count).OrderByDescending(ray => fit.Powers[ray]);

    /// <summary>The expected number of rays: those with these chances, and a Poisson number of hidden ones.</summary>
    public static Uncertain CountOf(IReadOnlyList<double> chances, double hidden = 0) =>
        new(chances.Sum() + hidden, Math.Sqrt(chances.Sum(chance => chance * (1 - chance)) + hidden));

    private static (RayPosterior Listed, bool ReachedLimit) ChooseRays(RaySolution solution)
    {
        var posterior = solution.Posterior;
        var search = posterior.Search;
        if (solution.FullFit is not { } fullFit)
            return (posterior, search.WasCutShort(posterior.Fit));

        // On a small link the limit may be one ray. If the rays leave only noise, they are the whole answer.
        var full = new RayPosterior(fullFit, search, fullFit.NoiseVariance);
        if (full.DiffuseShare == 0 && !search.WasCutShort(fullFit))
            return (full, false);

        // An empty list would hide that rays stand far above the stated noise.
        return (posterior.Fit.Count == 0 ? full : posterior, true);
    }

    /// <summary>A ray of a fit, of which a richer model may know more than the fit does.</summary>
    public static EstimatedRay Describe(RayFit fit, int ray, RayBelief belief)
    {
        var deviations = default(RayPath);
        var phaseVariance = 0.0;
        foreach (var (index, axis) in fit.Problem.Geometry.Axes.Index())
        {
            var deviation = belief.Deviation(index);
            deviations = axis.WithValue(deviations, deviation);

            // A gain refers to the first element, so an error in the direction turns its phase.
            var phaseDeviation = 2 * Math.PI * axis.Positions[0] * deviation;
            phaseVariance += phaseDeviation * phaseDeviation;
        }

        var lone = new LoneRay(fit, ray);
        var arrival = DirectionChoice.Of(lone, LinkEnd.Receiver, deviations.Arrival);
        var departure = DirectionChoice.Of(lone, LinkEnd.Transmitter, deviations.Departure);

        // The gains belong to the directions, so a ray that is reported elsewhere is fitted again there.
        var keepsResponse = arrival.KeepsResponse && departure.KeepsResponse;
        var gains = keepsResponse
            ? GainsOf(fit.Problem, fit.Paths[ray], belief.Gain)
            : GainsOfLone(lone.At(new(arrival.Direction, departure.Direction)));
        var gainDeviations = gains.Select(
            (gain, slice) => Math.Sqrt(belief.GainVariance(slice) + gain.SquaredModulus() * phaseVariance)
        );

        var reported = new Ray(arrival.Direction, departure.Direction, gains);
        var probability = belief.Chance * arrival.Probability * departure.Probability;
        return new(reported, probability, deviations.Arrival, deviations.Departure, gainDeviations)
        {
            ArrivalAliases = arrival.Aliases,
            DepartureAliases = departure.Aliases,
            LiesBeyondEndfire = arrival.LiesBeyondEndfire || departure.LiesBeyondEndfire,
        };
    }

    private static IReadOnlyList<Complex> GainsOfLone(RayFit lone) =>
        GainsOf(lone.Problem, lone.Paths[0], slice => lone.Gain(ray: 0, slice));

    // A channel's own rays refer their gains to the first element of each array.
    private static IReadOnlyList<Complex> GainsOf(RayProblem problem, RayPath path, Func<int, Complex> centredGain) =>
        ValueList.Build(problem.Slices, slice =>
            centredGain(slice) * problem.Geometry.Centring(path, problem.RelativeFrequencyOf(slice))
        );
}
