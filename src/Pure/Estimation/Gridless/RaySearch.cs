namespace ThzRepro;

/// <summary>
/// Finds the rays that stand out of the noise. As in NOMP (arXiv:1509.01942), it adds the strongest ray of the residual and refines all
/// directions. A ray stays only while the others cannot explain what it does.
/// </summary>
internal sealed class RaySearch(RayProblem problem)
{
    private const int MostRays = 64;

    // Refinement stops once a step gains less than this many σ²: roughly while rays are added, finely at the end.
    private const double Rough = 0.5;
    private const double Fine = 0.01;

    // The scan understates a ray that lies between its cells or beside another. It is tried from this share of the threshold's excess.
    private const double WorthTrying = 0.6;

    public RayScan Scan { get; } = new(problem);

    public RayEvidence Evidence { get; } = new(problem);

    /// <summary>Continues from a fit. With <paramref name="learnNoise"/>, σ² follows the residual.</summary>
    public RayFit Run(RayFit fit, bool learnNoise)
    {
        var most = Math.Min(MostRays, Math.Max(1, problem.Samples / (2 * problem.FreedomPerRay)));
        fit = Settled(fit.Refined(Rough), learnNoise);
        for (var attempt = 0; attempt < 2 * most && fit.Count < most; attempt++)
        {
            var map = Scan.Map(fit.Residuals);
            var excess = map.Max() / fit.NoiseVariance - problem.Slices;
            if (!(excess > WorthTrying * (Evidence.Threshold - problem.Slices)))
                break;
            var cell = Array.IndexOf(map, map.Max());
            var grown = fit.With(Scan.PathOf(cell), excess / problem.Slices * fit.NoiseVariance / Scan.AtomEnergy(cell)).Refined(Rough);

            // The prior's penalty takes about one σ² in each slice from the fall in cost.
            if ((fit.Cost - grown.Cost) / (learnNoise ? NoiseLeft(grown) : fit.NoiseVariance) + problem.Slices < Evidence.Threshold)
                break;
            fit = Settled(grown, learnNoise);
        }

        return fit.Refined(Fine);
    }

    /// <summary>The least σ² that rounding allows, for pilots of this mean power.</summary>
    public static double NoiseFloor(double meanPower) => Math.Max(1e-20 * meanPower, 1e-200);

    private static double NoiseLeft(RayFit fit) => Math.Max(fit.ResidualEnergy / fit.Freedom, NoiseFloor(fit.Data.Sum(slice => slice.Energy) / fit.Problem.Samples));

    // Relearns the powers and the noise, and drops the rays that others have made needless.
    private RayFit Settled(RayFit fit, bool learnNoise)
    {
        const int MostRounds = 20;
        for (var round = 0; learnNoise && round < MostRounds && NoiseLeft(fit) < 0.7 * fit.NoiseVariance; round++)
            fit = fit.Relearned(fit.Data, NoiseLeft(fit)).Refined(Rough);
        fit = fit.Relearned(fit.Data, learnNoise ? NoiseLeft(fit) : fit.NoiseVariance);
        while (fit.Count > 0)
        {
            // The bar for staying is lower than that for entering, or a ray could enter and leave for ever.
            var weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Significance);
            if (fit.Significance(weakest) - problem.Slices > WorthTrying * (Evidence.Threshold - problem.Slices))
                break;
            fit = fit.Without(weakest).Refined(Rough);
        }

        return fit;
    }
}
