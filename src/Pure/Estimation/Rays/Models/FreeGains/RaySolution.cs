namespace ThzRepro;

/// <summary>Where the search for rays ended.</summary>
/// <param name="Posterior">The posterior whose mean is Ĥ.</param>
/// <param name="NoiseVariance">σ², as given or as learned.</param>
/// <param name="NoiseWasLearned">Whether σ² was learned.</param>
internal sealed record RaySolution(RayPosterior Posterior, double NoiseVariance, bool NoiseWasLearned)
{
    /// <summary>The fit at the stated noise level, if it took all the rays allowed and so was set aside.</summary>
    public RayFit? FullFit { get; init; }
}
