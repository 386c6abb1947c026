namespace ThzRepro;

/// <summary>One ray of a fit, free to move while the others stay as they are.</summary>
internal sealed class LoneRay(RayFit fit, int ray)
{
    public RayProblem Problem => fit.Problem;

    /// <summary>Where the whole fit has the ray.</summary>
    public RayPath Path => fit.Paths[ray];

    public double NoiseVariance => fit.NoiseVariance;

    private IReadOnlyList<ComplexMatrix> Pilots => field ??= fit.PilotsOf(other => other == ray);

    /// <summary>The fit of the ray along another path to what the other rays leave of the pilots.</summary>
    public RayFit At(RayPath path) => RayFit.Of(Problem, Pilots, fit.NoiseVariance, [path], [fit.Powers[ray]]);

    /// <summary>The energy that the ray would explain of those pilots, along each of these paths.</summary>
    public double[] EnergiesAt(IReadOnlyList<RayPath> paths) => Problem.EnergiesExplained(Pilots, paths);
}
