namespace ThzRepro;

/// <summary>An estimated number, and its standard deviation.</summary>
public sealed record Uncertain
{
    internal Uncertain(double value, double deviation) => (Value, Deviation) = (value, deviation);

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>Its standard deviation.</summary>
    public double Deviation { get; }
}

/// <summary>What the gridless estimator found.</summary>
public sealed record GridlessFit
{
    internal GridlessFit(ChannelEstimate estimate, IEnumerable<EstimatedRay> rays, Uncertain rayCount, Uncertain noiseVariance) =>
        (Estimate, Rays, RayCount, NoiseVariance) = (estimate, rays.ToValueList(), rayCount, noiseVariance);

    /// <summary>The posterior mean of H. It weighs doubtful rays and includes unseen ones, so it is not quite the sum of <see cref="Rays"/>.</summary>
    public ChannelEstimate Estimate { get; }

    /// <summary>The rays that stand out of the noise, strongest first.</summary>
    public IReadOnlyList<EstimatedRay> Rays { get; }

    /// <summary>The expected number of rays, with those too weak to list. Rays far below the noise cannot be counted.</summary>
    public Uncertain RayCount { get; }

    /// <summary>σ², as given or as learned.</summary>
    public Uncertain NoiseVariance { get; }
}

/// <summary>A found ray, and how sure it is.</summary>
public sealed record EstimatedRay
{
    internal EstimatedRay(Ray ray, double probability, Direction arrivalDeviation, Direction departureDeviation, IEnumerable<double> gainDeviations) =>
        (Ray, Probability, ArrivalDeviation, DepartureDeviation, GainDeviations) = (ray, probability, arrivalDeviation, departureDeviation, gainDeviations.ToValueList());

    /// <summary>The directions and gains.</summary>
    public Ray Ray { get; }

    /// <summary>The posterior probability that the ray exists.</summary>
    public double Probability { get; }

    /// <summary>The standard deviation of each cosine of arrival. It is zero for an axis that the array lacks.</summary>
    public Direction ArrivalDeviation { get; }

    /// <summary>The standard deviation of each cosine of departure.</summary>
    public Direction DepartureDeviation { get; }

    /// <summary>The standard deviation of the complex gain in each slice.</summary>
    public IReadOnlyList<double> GainDeviations { get; }
}
