using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Chooses among the models of white pilots. It starts from plane rays with free gains. A richer model is fitted only
/// if a cheap test asks for it, and is kept by the one rule of <see cref="Better"/>.
/// </summary>
/// <remarks>
/// Ranges and the elements' gains also explain a little of any cluster. So each model is first completed with the
/// delays or the dense part that it needs, and only then compared.
/// </remarks>
internal sealed class ModelSearch
{
    private readonly Observation white;
    private readonly NoiseLevel noise;
    private readonly Rays plane;

    public ModelSearch(Observation white)
    {
        this.white = white;
        noise = NoiseLevel.Of(white);
        var search = new RaySearch(new RayProblem(white));
        var fit = Gridless.FindRays(search, white, MostRaysBesideDense);
        if (fit.Count == MostRaysBesideDense && AllAreDistinct(fit, search))
            fit = Gridless.FindRays(search, white, search.MostRays);
        plane = new(search, fit, Calibration: null);
    }

    public ModelChoice Run()
    {
        var best = Best();
        return new(best.Explain(), best.Rays.Calibration);
    }

    /// <summary>If these pilots show a dense part, the same model for all pilots, of which they are a few.</summary>
    public ModelChoice? IfDenseThenFor(Observation all)
    {
        if (plane.Fit.Count <= ManyRays || Best() is not { IsDense: true, Rays: var rays })
            return null;

        var problem = new RayProblem(all).With(rays.Fit.Problem.Geometry);
        problem = rays.Calibration?.Gains.InBeamsOf(problem) ?? problem;
        return new(new DenseExplanation(new(rays.Fit, rays.Search, noise), problem, all.Slices), rays.Calibration);
    }

    /// <summary>The one rule: a richer model must raise the evidence by a margin.</summary>
    private static Model Better(Model simple, Model richer) =>
        richer.Evidence > simple.Evidence + RicherModelMargin ? richer : simple;

    // Rays that stand in for a cluster hardly stand out of what all rays leave.
    private static bool AllAreDistinct(RayFit fit, RaySearch search)
    {
        var least = DistinctOverThreshold * search.Evidence.Threshold * fit.ResidualLevel / fit.NoiseVariance;
        return Enumerable.Range(0, fit.Count).All(ray => fit.Significance(ray) > least);
    }

    private static bool HasManyRays(RayFit fit)
    {
        var raysForHalfTheFreedom = fit.Problem.Samples / (2 * fit.Problem.FreedomPerRay);
        return fit.Count > Math.Min(ManyRays, ManyRaysShare * raysForHalfTheFreedom);
    }

    private Model Best()
    {
        var ideal = Completed(plane);
        var near = WithRanges(ideal);
        var calibrated = WithGains(near);

        // Errors of the elements' phases can pass for a curvature, so plane waves get their chance behind gains too.
        var hasBoth = near != ideal && calibrated != near;
        return hasBoth ? Better(WithGains(ideal), calibrated) : calibrated;
    }

    private Model WithRanges(Model simple)
    {
        var geometry = plane.Fit.Problem.Geometry.WithRanges();
        if (!geometry.HasRanges || plane.Fit.Count == 0)
            return simple;

        var wide = plane.Search.With(geometry);
        if (!CurvatureTest.FindsCurvature(plane.Fit, wide))
            return simple;

        bool IsPromising()
        {
            var first = Gridless.FindRays(wide, white, FirstRaysCompared);
            return NearFieldSearch.BendsOneWay(first) || FarOutdoes(first, plane.Search);
        }

        return Challenged(simple, IsPromising, () =>
        {
            var (search, fit) = NearFieldSearch.Run(wide, white, Math.Max(MostRaysBesideDense, plane.Fit.Count));
            return new(search, fit, Calibration: null);
        });
    }

    private Model WithGains(Model simple)
    {
        var (search, fit, _) = simple.Rays;
        if (
            !CalibratingSearch.CanRun(fit) || !(HasManyRays(fit) || CalibratingSearch.LogOdds(fit) > LogOddsWorthTrying)
        )
            return simple;

        bool IsPromising() => FarOutdoes(CalibratingSearch.Run(fit, noise, FirstRaysCompared).Rays, search);
        return Challenged(simple, IsPromising, () =>
        {
            var calibration = CalibratingSearch.Run(fit, noise, Math.Min(MostRaysBesideDense, search.MostRays));
            return new(new RaySearch(calibration.Rays.Problem), calibration.Rays, calibration);
        });
    }

    // A search for many rays takes long, and so does a second dense part. They run only if the first rays promise much.
    private Model Challenged(Model simple, Func<bool> isPromising, Func<Rays> fitRicher)
    {
        var hasManyRays = simple.Rays.Fit.Count >= MostRaysBesideDense;
        if (hasManyRays && !isPromising())
            return simple;

        var richer = fitRicher();
        if (!(EvidenceOf(richer) > EvidenceOf(simple.Rays) + RicherModelMargin))
            return simple;

        var needsDensePart = DenseTest.FindsMoreThanNoise(richer.Fit, richer.Search.Scan, noise);
        return needsDensePart && !hasManyRays && !isPromising() ? simple : Better(simple, Completed(richer));
    }

    // Whether a richer model's first rays explain far more, against what they leave, than as many simple ones.
    // So they do if they explain most of the pilots: all that is left may then be a few more rays and their ghosts.
    private bool FarOutdoes(RayFit first, RaySearch simple)
    {
        double ExplainedOverLeft(RayFit fit)
        {
            var ofNoise = noise.Least * fit.Freedom;
            var left = Math.Max(fit.ResidualEnergy - ofNoise, ofNoise / Math.Sqrt(fit.Freedom));
            return (white.Slices.Sum(slice => slice.Energy) - fit.ResidualEnergy) / left;
        }

        var ofSimple = ExplainedOverLeft(Gridless.FindRays(simple, white, FirstRaysCompared));
        return ExplainedOverLeft(first) > FarMore * Math.Min(ofSimple, 1);
    }

    private double EvidenceOf(Rays rays) =>
        rays.Calibration?.LogEvidence(rays.Search.Evidence)
        ?? FitEvidence.Of(noise.Refitted(rays.Fit), rays.Search.Evidence);

    // The best of these rays alone, with delays, or beside a dense part.
    private Model Completed(Rays rays)
    {
        var (search, found, calibration) = rays;
        var repaired = calibration is null ? SearchRepair.Of(search, found, noise) : null;
        var fit = repaired ?? found;

        // Gains that the search has learned are a part of the beams here, so their charge is made apart.
        var forGains = calibration is null ? 0 : FitEvidence.Of(found, search.Evidence) - EvidenceOf(rays);
        var alone = new Model(rays, EvidenceOf(rays with { Fit = fit }), () =>
            new SpecularExplanation(Gridless.Conclude(search, white, found, calibration is null ? repaired : found))
        );

        Model WithDensePart()
        {
            if (!DenseExplanation.Suits(fit.Problem))
                return alone;
            var dense = new DenseExplanation(new(fit, search, noise), fit.Problem, fit.Data);

            // A noise level that rises with the residual would itself be an even dense part, so here it stays.
            var atTrueNoise = alone with { Evidence = FitEvidence.Of(fit, search.Evidence) - forGains };
            return Better(atTrueNoise, new(rays, dense.Evidence - forGains, () => dense) { IsDense = true });
        }

        if (DenseTest.FindsMoreThanNoise(fit, search.Scan, noise))
            return WithDensePart();

        if (Band.ShowsDelays(white.RelativeFrequencies))
        {
            var delays = new DelaySearch(fit, search);
            var delayed = delays.Run();
            var withDelays = new Model(rays, delays.LogEvidence(delayed) - forGains, () =>
                new DelayExplanation(delays, delayed, noise, white.CarrierHertz)
            );
            if (Better(alone, withDelays) == withDelays)
                return withDelays;
        }

        // Rays that leave only noise may still stand in for clusters, or have used up the pilots.
        // A noise level that was learned may itself hide a cluster, so it takes fewer rays to doubt it.
        var hasMany = noise.IsKnown ? fit.Count > ManyRays : HasManyRays(fit);
        var mayBeClusters = hasMany && fit.Count <= MostRaysBesideDense && !AllAreDistinct(fit, search);
        var ranOut = fit.Count == search.MostRays && search.MostRays > ManyRays;
        return mayBeClusters || ranOut ? WithDensePart() : alone;
    }

    /// <summary>Rays with free gains. They may have ranges, and lie between elements with gains.</summary>
    private sealed record Rays(RaySearch Search, RayFit Fit, CalibratedFit? Calibration);

    /// <summary>A whole model, with the logarithm of its evidence.</summary>
    private sealed record Model(Rays Rays, double Evidence, Func<IExplanation> Explain)
    {
        public bool IsDense { get; init; }
    }
}
