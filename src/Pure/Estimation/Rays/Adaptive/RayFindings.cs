namespace ThzRepro;

/// <summary>What an estimator that finds rays has found in one trial.</summary>
/// <param name="Specular">The estimate and its rays.</param>
/// <param name="Adaptive">All that the adaptive estimator found, or null for another one.</param>
internal sealed record RayFindings(GridlessFit Specular, AdaptiveFit? Adaptive)
{
    public static RayFindings Of(AdaptiveFit fit) => new(fit.Specular, fit);
}
