namespace ThzRepro;

/// <summary>What the gridless estimator found.</summary>
public sealed record GridlessFit
{
    internal GridlessFit(
        ChannelEstimate estimate,
        IEnumerable<EstimatedRay> rays,
        Uncertain rayCount,
        Uncertain noiseVariance
    )
    {
        Estimate = estimate;
        Rays = rays.ToValueList();
        RayCount = rayCount;
        NoiseVariance = noiseVariance;
    }

    /// <summary>
    /// The posterior mean of H. It weighs doubtful rays and includes unseen ones, so it is not quite the sum of
    /// <see cref="Rays"/>.
    /// </summary>
    public ChannelEstimate Estimate { get; internal init; }

    /// <summary>The rays that stand out of the noise, strongest first.</summary>
    public IReadOnlyList<EstimatedRay> Rays { get; internal init; }

    /// <summary>
    /// The expected number of rays, with those too weak to list. Rays far below the noise cannot be counted.
    /// </summary>
    public Uncertain RayCount { get; }

    /// <summary>σ², as given or as learned.</summary>
    public Uncertain NoiseVariance { get; }

    /// <summary>
    /// Whether the search ran out of rays while the pilots still held more than noise. It takes at most 64 rays, and
    /// fewer when there are few pilots. If so, <see cref="Rays"/> is incomplete and <see cref="RayCount"/> is too low,
    /// or else the stated noise level is too low.
    /// </summary>
    public bool ReachedRayLimit { get; internal init; }

    /// <summary>The most rays that the search could take.</summary>
    internal int RayLimit { get; init; }

    /// <summary>Whether σ² had to be learned from so few pilots that even a noiseless ray passes for noise.</summary>
    internal bool HasTooFewPilots { get; init; }
}
