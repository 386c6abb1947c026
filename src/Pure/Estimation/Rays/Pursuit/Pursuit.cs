using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>What <see cref="Pursuit"/> needs to know of a model of the pilots.</summary>
internal interface IRayModel<TFit>
{
    int RaysIn(TFit fit);

    /// <summary>The fits that are worth trying next. Each has a new ray, and has been refined.</summary>
    IEnumerable<TFit> Grown(TFit fit);

    /// <summary>How much more a grown fit explains than the model asks of it. Above 0, it is taken.</summary>
    double Lead(TFit grown, TFit fit);

    /// <summary>The fit after the model has learned its priors from it, and has dropped needless rays.</summary>
    TFit Settled(TFit fit);

    /// <summary>Whether to go on from fits that were not taken, while this one is still the best.</summary>
    bool LooksBeyond(TFit best) => false;
}

/// <summary>
/// The one loop that finds rays, in every model. As in NOMP (arXiv:1509.01942), it adds a ray and then refines them
/// all. It keeps the result if that explains enough, and drops the rays that are then needless.
/// </summary>
internal static class Pursuit
{
    /// <summary>The best fit on the way from a start to this many rays. It follows so many choices at once.</summary>
    public static TFit Run<TFit>(IRayModel<TFit> model, TFit start, int mostRays, int choices = 1)
    {
        var best = model.Settled(start);
        List<TFit> followed = [best];

        // An attempt can also drop rays, so there may be more attempts than rays.
        for (var attempt = 0; attempt < 2 * mostRays && model.RaysIn(followed[0]) < mostRays; attempt++)
        {
            var tried = followed.SelectMany(model.Grown).Select(grown => (grown, model.Lead(grown, best)));
            var leading = Leading(tried, choices);
            if (leading.Count == 0)
                break;

            followed = leading.ConvertAll(each => each.Fit);
            if (leading[0].Lead > 0)
                best = followed[0] = model.Settled(followed[0]);
            else if (!model.LooksBeyond(best))
                break;
        }

        return best;
    }

    /// <summary>Drops the least significant ray and refines the others, until all are significant enough.</summary>
    public static RayFit Pruned(RayFit fit, double leastSignificance)
    {
        while (fit.Count > 0)
        {
            var weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Significance);
            if (fit.Significance(weakest) > leastSignificance)
                break;

            fit = fit.Without(weakest).Refined(RoughTolerance);
        }

        return fit;
    }

    private static List<(TFit Fit, double Lead)> Leading<TFit>(IEnumerable<(TFit Fit, double Lead)> tried, int count)
    {
        var leading = new List<(TFit Fit, double Lead)>();
        foreach (var candidate in tried.OrderByDescending(each => each.Lead))
        {
            var isNew = leading.Count == 0 || leading[^1].Lead - candidate.Lead > SameEvidence;
            if (isNew && leading.Count < count)
                leading.Add(candidate);
        }

        return leading;
    }
}
