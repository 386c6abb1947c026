namespace ThzRepro;

/// <summary>
/// The model that the pilots speak for. Rays alone are tried first. A richer model is fitted only if a cheap test on
/// their residual asks for it, so a sparse channel costs little more than the gridless estimator does.
/// </summary>
/// <param name="Explanation">The channel between arrays with ideal elements.</param>
/// <param name="Calibration">The elements' gains, or null if they are ideal.</param>
internal sealed record ModelChoice(IExplanation Explanation, CalibratedFit? Calibration)
{
    // The search for rays stops here, unless all of them are distinct. What is left is for the dense part.
    private const int MostRays = 32;

    // More rays than this are reason enough to try the richer models, since they may be a cluster or ghosts. With few
    // pilots, it is this share of the rays that would take half of their degrees of freedom.
    private const int ManyRays = 16;
    private const double ManyRaysShare = 0.2;

    // A ray is distinct if it has this many times the threshold's significance against all that the rays leave. Rays
    // that stand in for a cluster do not.
    private const double Distinct = 4;

    // Gains are fitted once the logarithm of their test's odds is above this. Noise alone rarely gets there.
    private const double LogOddsWorthTrying = 6;

    // They are kept only if they raise the logarithm of the evidence by this much.
    private const double ClearlyLikelier = 10;

    public static ModelChoice Of(Observation observation)
    {
        if (observation.Adcs.Count == 0)
            return OfWhite(observation.Whitened());

        // The richer models know only Gaussian noise. For rays alone, the converters' true likelihood is better.
        var isLikeNoise = RoundingTest.IsLikeNoise(observation);
        if (isLikeNoise)
        {
            var asNoise = OfWhite(observation.Whitened());
            if (asNoise is not { Explanation: SpecularExplanation { HasRanges: false }, Calibration: null })
                return asNoise;
        }

        var rays = QuantisedSearch.Solve(observation);
        if (!isLikeNoise && ConverterExplanation.Suits(rays))
            return new(new ConverterExplanation(observation, rays), Calibration: null);
        return new(new SpecularExplanation(rays), Calibration: null);
    }

    private static ModelChoice OfWhite(Observation white)
    {
        var noise = NoiseLevel.Of(white);
        var search = new RaySearch(new RayProblem(white));
        var fit = Gridless.FindRays(search, white, MostRays);
        if (fit.Count == MostRays && AllAreDistinct(fit, search))
            fit = Gridless.FindRays(search, white, search.MostRays);

        (search, fit, var calibration) = WithRangesAndGains(search, fit, white);
        if (calibration is not null)
            return new(BehindGains(calibration.Rays, white), calibration);

        var repaired = SearchRepair.Of(search, fit, noise);
        var richer = Richer(search, repaired ?? fit, white);
        var explanation = richer ?? new SpecularExplanation(Gridless.Conclude(search, white, fit, repaired));
        return new(explanation, Calibration: null);
    }

    private static (RaySearch Search, RayFit Fit, CalibratedFit? Calibration) WithRangesAndGains(
        RaySearch search,
        RayFit plane,
        Observation white
    )
    {
        var noise = NoiseLevel.Of(white);
        if (NearFieldSearch.Run(search, plane, white, Math.Max(MostRays, plane.Count)) is not var (nearSearch, near))
            return (search, plane, Calibrate(search, plane, noise));
        if (Calibrate(nearSearch, near, noise) is not { } nearCalibration)
            return (nearSearch, near, null);

        // Errors of the elements' phases can pass for a curvature, so plane waves get another chance behind the gains.
        var calibration = Calibrate(search, plane, noise);
        var isPlane = calibration?.LogEvidence(search.Evidence) > nearCalibration.LogEvidence(nearSearch.Evidence);
        return isPlane ? (search, plane, calibration) : (nearSearch, near, nearCalibration);
    }

    private static CalibratedFit? Calibrate(RaySearch search, RayFit ideal, NoiseLevel noise)
    {
        if (!CalibratingSearch.CanRun(ideal))
            return null;

        var isWorthTrying = HasManyRays(ideal) || CalibratingSearch.LogOdds(ideal) > LogOddsWorthTrying;
        if (!isWorthTrying)
            return null;

        var calibrated = CalibratingSearch.Run(ideal, noise, Math.Min(MostRays, search.MostRays));
        var ofIdealElements = FitEvidence.Of(noise.Refitted(ideal), search.Evidence);
        var evidenceGain = calibrated.LogEvidence(search.Evidence) - ofIdealElements;
        if (!(evidenceGain > ClearlyLikelier))
            return null;

        var rays = calibrated.Rays;
        if (!DenseTest.FindsMoreThanNoise(rays, new RayScan(rays.Problem), noise))
            return calibrated;

        // Any parameter explains a little of a dense part by chance. So beside one, the gains must raise the logarithm
        // of the evidence by 1 for each element.
        var earnsItsPlace = evidenceGain > calibrated.Gains.Elements;
        return earnsItsPlace && rays.ResidualLevel < ideal.ResidualLevel ? calibrated : null;
    }

    // The beams of the fit's problem hold the elements' gains, so all else is as with ideal arrays.
    private static IExplanation BehindGains(RayFit fit, Observation white)
    {
        var search = new RaySearch(fit.Problem);
        if (Richer(search, fit, white) is { } richer)
            return richer;

        var isKnown = NoiseLevel.Of(white).IsKnown;
        var posterior = new RayPosterior(fit, search, fit.NoiseVariance);
        var noiseVariance = isKnown ? white.NoiseVariance : fit.NoiseVariance;
        return new SpecularExplanation(new(posterior, noiseVariance, NoiseWasLearned: !isKnown));
    }

    // The result is null if rays with free gains are the best explanation.
    private static IExplanation? Richer(RaySearch search, RayFit fit, Observation white)
    {
        var noise = NoiseLevel.Of(white);
        DenseExplanation? WithDensePart() => DensePower.Suits(fit.Problem) ? new(fit, search, noise) : null;
        if (DenseTest.FindsMoreThanNoise(fit, search.Scan, noise))
            return WithDensePart();

        if (Band.ShowsDelays(white.RelativeFrequencies))
        {
            var delays = new DelaySearch(fit, search);
            var delayed = delays.Run();
            if (delayed.Count > 0 && delays.LogEvidence(delayed) > FitEvidence.Of(fit, search.Evidence))
                return new DelayExplanation(delays, delayed, noise, white.CarrierHertz);
        }

        // Rays that leave only noise may still stand in for clusters, or have used up the pilots.
        // A noise level that was learned may itself hide a cluster, so it takes fewer rays to doubt it.
        var hasMany = noise.IsKnown ? fit.Count > ManyRays : HasManyRays(fit);
        var mayBeClusters = hasMany && fit.Count <= MostRays && !AllAreDistinct(fit, search);
        var ranOut = fit.Count == search.MostRays && search.MostRays > ManyRays;
        return mayBeClusters || ranOut ? WithDensePart() : null;
    }

    private static bool HasManyRays(RayFit fit)
    {
        var raysForHalfTheFreedom = fit.Problem.Samples / (2 * fit.Problem.FreedomPerRay);
        return fit.Count > Math.Min(ManyRays, ManyRaysShare * raysForHalfTheFreedom);
    }

    private static bool AllAreDistinct(RayFit fit, RaySearch search)
    {
        var least = Distinct * search.Evidence.Threshold * fit.ResidualLevel / fit.NoiseVariance;
        return Enumerable.Range(0, fit.Count).All(ray => fit.Significance(ray) > least);
    }
}
