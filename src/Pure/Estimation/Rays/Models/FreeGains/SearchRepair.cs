using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Searches again in the two cases in which <see cref="FreeGainModel"/> is known to fail. It changes a fit only where
/// that has plainly happened, so all other estimates stay as they are.
/// </summary>
internal static class SearchRepair
{
    /// <summary>Whether a repair can change the estimates on a link.</summary>
    public static bool MayChange(AntennaArray receiver, AntennaArray transmitter, long pilots) =>
        pilots <= FewPilots || IsSmallAndPlanar(receiver, transmitter);

    /// <summary>A fit in place of one that has plainly failed, or null.</summary>
    public static RayFit? Of(RaySearch search, RayFit fit, NoiseLevel noise)
    {
        var problem = fit.Problem;
        var hasFewPilots = problem.Samples <= FewPilots * problem.Slices;
        var hasFailed = fit.Count == search.MostRays || !NoiseLevel.ExplainsResidualOf(fit);
        if (hasFewPilots && noise.IsKnown && hasFailed)
            return FromScratch(search, fit, noise);

        var mayHaveGhosts = IsSmallAndPlanar(problem.Geometry.Receiver, problem.Geometry.Transmitter);
        return mayHaveGhosts && !hasFailed && fit.Count <= MostRaysToRegrow ? WithoutGhosts(search, fit) : null;
    }

    private static bool IsSmallAndPlanar(AntennaArray receiver, AntennaArray transmitter)
    {
        static bool IsPlanar(AntennaArray array) => array.Rows > 1 && array.Columns > 1;
        return (IsPlanar(receiver) || IsPlanar(transmitter)) && receiver.Count * transmitter.Count <= FewAntennaPairs;
    }

    private static RayFit? FromScratch(RaySearch search, RayFit failed, NoiseLevel noise)
    {
        var problem = failed.Problem;
        var mostRays = (int)(MostFreedomTaken * problem.Samples / problem.FreedomPerRay);
        var empty = RayFit.Empty(problem, failed.Data, failed.NoiseVariance);
        var thorough = new ThoroughModel(search);
        var found = Pursuit.Run(thorough, thorough.Scored(empty), mostRays, ChoicesFollowed);

        // So many rays can fit any channel. They must also be likelier than independent entries of H.
        var ofIndependentEntries = FitEvidence.Of(noise.Refitted(empty), search.Evidence);
        var isConvincing = found.Evidence > ofIndependentEntries && NoiseLevel.ExplainsResidualOf(found.Fit);
        return isConvincing && found.Fit.Count > 0 ? found.Fit : null;
    }

    // Where the beams make far directions look alike, two rays that agree at one end can stand in for one true ray.
    private static RayFit? WithoutGhosts(RaySearch search, RayFit fit)
    {
        var thorough = new ThoroughModel(search);
        foreach (var group in GroupsOfCompanions(fit))
        {
            var others = group.OrderDescending().Aggregate(fit, (rest, ray) => rest.Without(ray));

            // One of them alone may also slide to the true ray.
            var merged = group.Select(ray => thorough.Scored(fit.Without(ray)));
            var regrown = merged
                .Append(Pursuit.Run(thorough, thorough.Scored(others), fit.Count))
                .MaxBy(each => each.Evidence)!;
            if (regrown.Evidence > thorough.Scored(fit).Evidence + RicherModelMargin)
                return regrown.Fit;
        }

        return null;
    }

    private static IEnumerable<int[]> GroupsOfCompanions(RayFit fit)
    {
        foreach (var end in new[] { LinkEnd.Receiver, LinkEnd.Transmitter })
        {
            var directions = fit.Paths.Select(end.DirectionOf).ToArray();
            var responses = end.ArrayOf(fit.Problem.Geometry).Responses(directions, relativeFrequency: 1);
            var gram = responses.AdjointTimes(responses);
            for (var ray = 0; ray < fit.Count; ray++)
            {
                var rays = Enumerable.Range(0, fit.Count);
                var group = rays.Where(other => gram[ray, other].SquaredModulus() >= CompanionCoherence).ToArray();
                if (group[0] == ray && group.Length is > 1 and <= MostCompanions)
                    yield return group;
            }
        }
    }
}
