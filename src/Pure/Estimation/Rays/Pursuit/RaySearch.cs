using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>What all searches for rays on one link share: the scan, the threshold and the limit on rays.</summary>
internal sealed class RaySearch
{
    public RaySearch(RayProblem problem)
        : this(problem, new RayScan(problem)) { }

    private RaySearch(RayProblem problem, RayScan scan)
    {
        Problem = problem;
        Scan = scan;
        Evidence = new(problem);
        var raysForHalfTheFreedom = Math.Ceiling(problem.Samples / (2 * problem.FreedomPerRay));
        MostRays = (int)Math.Clamp(raysForHalfTheFreedom, 1, RayCap);
    }

    public RayProblem Problem { get; }

    public RayScan Scan { get; }

    public RayEvidence Evidence { get; }

    /// <summary>The limit on rays: 64, or fewer if they would take over half of the degrees of freedom.</summary>
    public int MostRays { get; }

    /// <summary>The search for rays with other axes, behind the same beams.</summary>
    public RaySearch With(RayGeometry geometry) => new(Problem.With(geometry), Scan);

    /// <summary>
    /// Whether the limit on rays cut a fit short. A small link may allow only one ray, so below the cap the limit
    /// counts only if the residual holds another.
    /// </summary>
    public bool WasCutShort(RayFit fit)
    {
        if (fit.Count < MostRays)
            return false;
        return fit.Count == RayCap || Scan.Map(fit.Residuals).Max() / fit.NoiseVariance > Evidence.Threshold;
    }

    /// <summary>Goes on from free gains. With <paramref name="learnNoise"/>, σ² follows the residual.</summary>
    public RayFit Run(RayFit start, bool learnNoise, int mostRays)
    {
        var model = new FreeGainModel(this, learnNoise);
        return Pursuit.Run(model, start.Refined(RoughTolerance), Math.Min(mostRays, MostRays)).Refined(FineTolerance);
    }
}
