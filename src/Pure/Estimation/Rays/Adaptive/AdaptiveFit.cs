namespace ThzRepro;

/// <summary>What the adaptive estimator found.</summary>
public sealed record AdaptiveFit
{
    internal AdaptiveFit(Findings findings, ElementGains gains, bool isCalibrated, double expectedError)
    {
        Specular = findings.Specular;
        DensePower = findings.Dense;
        DelayPeriod = findings.DelayPeriod;
        ReceiveGains = gains.At(LinkEnd.Receiver);
        TransmitGains = gains.At(LinkEnd.Transmitter);
        HasElementErrors = isCalibrated;
        ExpectedError = expectedError;
    }

    /// <summary>The posterior mean of H, with the elements' gains in it.</summary>
    public ChannelEstimate Estimate => Specular.Estimate;

    /// <summary>
    /// The rays that stand out of the noise and of the dense part, strongest first. A ray has a delay if the band shows
    /// one and the carrier is known, and ranges if the arrays show the wavefronts' curvature.
    /// </summary>
    public IReadOnlyList<EstimatedRay> Rays => Specular.Rays;

    /// <summary>σ², as given or as learned.</summary>
    public Uncertain NoiseVariance => Specular.NoiseVariance;

    /// <summary>The power of the dense part over the directions. It is zero if the pilots show no dense part.</summary>
    public AngularPower DensePower { get; }

    /// <summary>The dense part's share of the power that it and the listed rays have together, from 0 to 1.</summary>
    public double DenseShare
    {
        get
        {
            var dense = DensePower.Total;
            var ofRays = Rays.Sum(ray => ray.Ray.Gains.Average(gain => gain.SquaredModulus()));
            return dense > 0 ? dense / (dense + ofRays) : 0;
        }
    }

    /// <summary>
    /// Whether the wavefronts at an end bend the wrong way, as they do if the pilots came conjugated. Ĥ and the ranges
    /// still fit the pilots, but that end's cosines then have the wrong sign.
    /// </summary>
    public bool LooksConjugated { get; internal init; }

    /// <summary>Whether the pilots show that the elements' gains differ from 1.</summary>
    public bool HasElementErrors { get; }

    /// <summary>
    /// The complex gain of each receive element, which multiplies its response. A common factor and a slope in phase
    /// cannot be told from the rays' own gains and directions, and are left to the rays.
    /// </summary>
    public IReadOnlyList<Complex> ReceiveGains { get; }

    /// <summary>The same for the transmit elements. H holds their conjugates.</summary>
    public IReadOnlyList<Complex> TransmitGains { get; }

    /// <summary>
    /// A delay is known only up to a multiple of this, in seconds: one over the subcarriers' spacing. It is infinite
    /// for uneven subcarriers, and NaN if the rays have no delays.
    /// </summary>
    public double DelayPeriod { get; }

    /// <summary>
    /// The Σ ‖Ĥ − H‖² over the slices that the estimator expects of itself, if the model that it chose is true. It
    /// cannot know of power in directions that the beams do not sound. Behind coarse converters, it is NaN if no ray
    /// was found or the link is large.
    /// </summary>
    public double ExpectedError { get; }

    /// <summary>That error over the Σ ‖H‖² that it expects, as a ratio and not in dB.</summary>
    public double ExpectedNmse =>
        ExpectedError == 0 ? 0 : ExpectedError / (ExpectedError + Estimate.Slices.Sum(slice => slice.Energy));

    /// <summary>The estimate and the rays, in the form in which the gridless estimator reports them.</summary>
    internal GridlessFit Specular { get; }
}
