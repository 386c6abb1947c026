using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays between arrays whose elements have gains. Errors in the gains make each ray look like many, so a model that
/// knows nothing of them finds ghosts. This one starts again from the strongest ray, and fits the gains before it takes
/// more rays. The noise level that it assumes falls with the residual.
/// </summary>
internal sealed class CalibratingSearch(NoiseLevel noise, int mostRays) : IRayModel<CalibratingSearch.Round>
{
    public static bool CanRun(RayFit fit)
    {
        var elements = fit.Problem.Geometry.Receiver.Count + fit.Problem.Geometry.Transmitter.Count;

        // With as many gains as pilots, the gains alone would explain any channel.
        return fit.Count > 0 && elements <= MostCalibratedElements && 2 * elements <= fit.Problem.Samples;
    }

    /// <summary>ln of the odds that errors of the gains, and not noise alone, are in a fit's residual.</summary>
    public static double LogOdds(RayFit fit)
    {
        var problem = fit.Problem;
        var correlations = new Complex[problem.Geometry.Receiver.Count + problem.Geometry.Transmitter.Count];
        var energy = 0.0;
        for (var slice = 0; slice < problem.Slices; slice++)
        {
            var vectors = ElementGains.VectorsOf(fit, problem, slice);
            energy += vectors.Energies().Sum();
            foreach (var (element, correlation) in vectors.Correlate(fit.Residuals[slice]).Index())
                correlations[element] += correlation;
        }

        var level = correlations.Sum(each => each.SquaredModulus()) / energy / fit.NoiseVariance;

        // The strongest ray decides the test, and its errors show in one row and one column of Y.
        var looks = problem.CombinerOf(0).Columns + problem.PrecoderOf(0).Columns;
        return FitEvidence.OfHigherVariance(level, looks);
    }

    /// <summary>The search from the strongest ray of a fit that took the arrays as ideal.</summary>
    public static CalibratedFit Run(RayFit ideal, NoiseLevel noise, int mostRays)
    {
        var problem = ideal.Problem;
        var strongest = RayReport.StrongestFirst(ideal).First();
        var lone = RayFit.Of(
            problem,
            ideal.Data,
            ideal.NoiseVariance,
            [ideal.Paths[strongest]],
            [ideal.Powers[strongest]]
        );
        var start = new CalibratedFit(problem, ElementGains.Ideal(problem.Geometry), noise.Refitted(lone));

        var model = new CalibratingSearch(noise, mostRays);
        var fit = Pursuit.Run(model, new Round(start, MostCalibrationRounds), mostRays).Fit;
        if (fit.Rays.Count == 0)
            return fit;

        return Refinement.Run(model.Calibrated(fit, FineElementTolerance), FineElementTolerance, StepsInRound);
    }

    public int RaysIn(Round fit) => fit.Fit.Rays.Count;

    public IEnumerable<Round> Grown(Round fit)
    {
        var before = fit.Fit.Rays;
        if (fit.RoundsLeft == 0 || before.Count == 0)
            return [];

        // A few rays at a time, so that ghosts of the new ones are calibrated away before they are taken.
        var calibrated = Calibrated(fit.Fit, RoughElementTolerance);
        var limit = Math.Min(mostRays, 2 * before.Count + 1);
        var rays = new RaySearch(calibrated.Rays.Problem).Run(calibrated.Rays, learnNoise: false, limit);

        var isLast = rays.Count <= before.Count && rays.NoiseVariance > SettledNoiseShare * before.NoiseVariance;
        return [new(calibrated.With(rays), isLast ? 0 : fit.RoundsLeft - 1)];
    }

    /// <summary>Each new ray has already passed the threshold of free gains, so every round is taken.</summary>
    public double Lead(Round grown, Round fit) => 1;

    /// <summary>The free gains have already dropped their needless rays.</summary>
    public Round Settled(Round fit) => fit;

    private CalibratedFit Calibrated(CalibratedFit start, double tolerance)
    {
        var (fit, freedomTaken) = Refinement.Run(start, tolerance, StepsInRound).WithLearnedVariances();
        var rays = fit.Rays;
        var noiseVariance = noise.ShownBy(rays.ResidualEnergy, Math.Max(1, rays.Freedom - freedomTaken));
        return fit.With(rays.Relearned(rays.Data, noiseVariance));
    }

    /// <summary>A fit, and how many more rounds may follow it.</summary>
    internal sealed record Round(CalibratedFit Fit, int RoundsLeft);
}
