using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Turns fitted rays into the posterior mean of H, which errs less than the fit itself. A found ray counts by the
/// chance that it exists, and its response is averaged over its uncertain direction, as in VALSE (arXiv:1604.03744).
/// Rays too weak to be found still add their share, in proportion to the odds at each direction.
/// </summary>
internal sealed class RayPosterior
{
    private readonly RayProblem problem;
    private readonly double trueNoise;
    private readonly double[] deviations;
    private readonly double[] hiddenWeights;
    private readonly double hiddenCount;

    /// <summary>What the rays leave beyond <paramref name="trueNoise"/> is taken to be channel.</summary>
    public RayPosterior(RayFit fit, RaySearch search, double trueNoise)
    {
        Fit = fit;
        Search = search;
        problem = fit.Problem;
        this.trueNoise = trueNoise;
        deviations = fit.CosineDeviations();

        var significances = ValueList.Build(fit.Count, fit.Significance);
        var prior = new RayPrior(search, fit, significances);
        Chances = ValueList.Build(fit.Count, ray => Chance(ray, significances[ray], prior.AtRay(ray)));
        (hiddenWeights, hiddenCount) = prior.HiddenRays();
    }

    public RayFit Fit { get; }

    public RaySearch Search { get; }

    /// <summary>The probability that each fitted ray exists.</summary>
    public IReadOnlyList<double> Chances { get; }

    /// <summary>The expected number of rays, found or not.</summary>
    public Uncertain RayCount => RayReport.CountOf(Chances, hiddenCount);

    /// <summary>The share of the residual that is channel. It is zero unless that is clearly above the noise.</summary>
    public double DiffuseShare
    {
        get
        {
            var level = Fit.ResidualLevel / trueNoise;
            return level > NoiseLevel.MostFromNoise(Fit.Freedom) ? 1 - 1 / level : 0;
        }
    }

    /// <summary>The posterior mean of H.</summary>
    public ChannelEstimate Mean()
    {
        var unseenPart = UnseenPart();

        ComplexMatrix MeanOf(int slice)
        {
            var frequency = problem.RelativeFrequencyOf(slice);
            var ends = new OuterProducts(
                MeanResponses(LinkEnd.Receiver, frequency),
                MeanResponses(LinkEnd.Transmitter, frequency)
            );
            Complex Gain(int ray) => Fit.Gain(ray, slice) * problem.Geometry.Centring(Fit.Paths[ray], frequency);
            return ends.Combine(ray => Chances[ray] * Gain(ray)) + unseenPart(slice);
        }

        return ChannelEstimate.FromSlices(ValueList.Build(problem.Slices, MeanOf));
    }

    public RayBelief BeliefIn(int ray) => RayBelief.Of(Fit, ray, Chances[ray], deviations);

    private double Deviation(int axis, int ray) => deviations[axis * Fit.Count + ray];

    // What the residual of each slice adds to the found rays.
    private Func<int, ComplexMatrix> UnseenPart()
    {
        var share = DiffuseShare;
        if (share == 0)
            return slice => Search.Scan.Blend(Fit.Residuals[slice], slice, hiddenWeights);

        // The channel is not sparse, and a Wiener filter does better than more rays.
        if (problem.HasSeveralSlots)
            return slice => FilterOf(slice, share).Apply(Fit.Residuals[slice]);

        var inverses = problem.PrecoderInverses();
        return slice => share * (problem.CombinerOf(slice) * Fit.Residuals[slice] * inverses[slice % inverses.Count]);
    }

    // The filter for beams that overlap, if that share of the residual's power is channel.
    private WienerFilter FilterOf(int slice, double share)
    {
        var combiner = problem.CombinerOf(slice);
        var precoder = problem.PrecoderOf(slice);
        var beamEnergy = combiner.Energy / combiner.Columns * precoder.Energy / precoder.Columns;
        return new(combiner, precoder, share / beamEnergy, 1 - share);
    }

    // Laplace's approximation: the odds are the likelihood ratio times the share of directions that the peak covers.
    private double Chance(int ray, double significance, double density)
    {
        if (significance >= Search.Evidence.Certain)
            return 1;

        var odds = density * Search.Evidence.Ratio(significance);
        foreach (var (index, axis) in problem.Geometry.CosineAxes.Index())
        {
            var peakWidth = Math.Sqrt(2 * Math.PI) * Deviation(index, ray);
            var range = 2 * problem.Extent(axis.Spacing);
            odds *= Math.Min(1, peakWidth / range);
        }

        return odds / (1 + odds);
    }

    // E[a] for a Gaussian error in each cosine: the response, tapered towards the array's edges.
    private ComplexMatrix MeanResponses(LinkEnd end, double relativeFrequency)
    {
        var array = end.ArrayOf(problem.Geometry);
        var responses = array.Responses([.. Fit.Paths.Select(end.DirectionOf)], relativeFrequency);

        // The errors of a cosine and of a curvature can cancel, so they must not be averaged over one by one.
        if (problem.Geometry.HasRanges)
            return responses;

        var axes = problem.Geometry.Axes.Index().Where(axis => end.Has(axis.Item)).ToArray();

        Complex Tapered(int element, int ray)
        {
            var phaseVariance = 0.0;
            foreach (var (index, axis) in axes)
            {
                var phaseDeviation = 2 * Math.PI * relativeFrequency * axis.Positions[element] * Deviation(index, ray);
                phaseVariance += phaseDeviation * phaseDeviation;
            }

            return responses[element, ray] * Exp(-phaseVariance / 2);
        }

        return ComplexMatrix.Create(array.Count, Fit.Count, Tapered);
    }
}
