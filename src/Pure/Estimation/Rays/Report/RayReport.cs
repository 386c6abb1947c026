namespace ThzRepro;

/// <summary>Describes the rays of a solution as a user needs them. Nothing here changes Ĥ.</summary>
internal static class RayReport
{
    public static GridlessFit Of(RaySolution solution)
    {
        var search = solution.Posterior.Search;
        var (listed, reachedLimit) = ChooseRays(solution);
        var fit = listed.Fit;
        var strongestFirst = Enumerable.Range(0, fit.Count).OrderByDescending(ray => fit.Powers[ray]);
        var rays = strongestFirst.Select(ray => Describe(listed, ray));

        var noiseDeviation = solution.NoiseWasLearned ? solution.NoiseVariance / Math.Sqrt(fit.Freedom) : 0;
        var noiseVariance = new Uncertain(solution.NoiseVariance, noiseDeviation);
        return new(solution.Posterior.Mean(), rays, listed.RayCount, noiseVariance)
        {
            ReachedRayLimit = reachedLimit,
            RayLimit = search.MostRays,
            HasTooFewPilots = solution.NoiseWasLearned && !search.CanFindRayInUnknownNoise,
        };
    }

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

    private static EstimatedRay Describe(RayPosterior posterior, int ray)
    {
        var fit = posterior.Fit;
        var belief = new RayBelief(
            posterior.Chances[ray],
            Deviation: axis => posterior.Deviation(axis, ray),
            Gain: slice => fit.Gain(ray, slice),
            GainVariance: slice => fit.GainVariance(ray, slice)
        );
        return Describe(fit, ray, belief);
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
