namespace ThzRepro;

/// <summary>An estimator that is about to run on a user's measurements, and what the run must know of it.</summary>
internal sealed partial class MeasuredEstimation
{
    private readonly Method method;

    /// <exception cref="BadInputException">The method is no estimator.</exception>
    public MeasuredEstimation(Method method)
    {
        method.CheckIsEstimator();
        this.method = method;
    }

    public bool TakesSlicesAlone => method.Has(Traits.SliceBySlice);

    public bool NeedsNoiseVariance => !method.Has(Traits.WorksWithoutNoiseLevel);

    public bool FindsRays => method.RayFinder is not null;

    /// <summary>
    /// Refuses a link that is too large. It returns a warning if the link will be slow, or else null.
    /// </summary>
    public string? CheckSize(Observation link)
    {
        var size = ProblemSize.Of(link);
        SizeLimits.Check(method, size);
        return TrialCost.Warning(method, size);
    }

    /// <summary>
    /// For pilots that are taken to share one noise vector: the factor by which that would raise the noise of separate
    /// slots, and whether the pilots contradict it. The result is null if the assumption does not matter.
    /// </summary>
    public static (double NoiseGain, bool IsContradicted)? DoubtOfOneSlot(IReadOnlyList<Observation> trials) =>
        SlotEvidence.Of(trials) is var (noiseGain, isContradicted) ? (noiseGain, isContradicted) : null;

    /// <summary>The factor that brings the channel's entries near 1, or 1 if the method has no need of that.</summary>
    public double NormalisingScale(IReadOnlyList<Observation> trials)
    {
        var power = EntryPower(trials);
        return power > 0 ? 1 / Math.Sqrt(power) : 1;
    }

    /// <summary>
    /// The order of the channel's entries, if that scale would spoil the estimate, and otherwise null.
    /// </summary>
    public double? HarmfulScale(IReadOnlyList<Observation> trials)
    {
        var power = EntryPower(trials);
        return Normalisation.IsNeededAt(power) ? Math.Sqrt(power) : null;
    }

    /// <summary>The estimate from pilots that are first scaled and whitened. It is scaled back.</summary>
    public ChannelEstimate Estimate(Observation pilots, double scale, Func<Observation, Observation> whiten)
    {
        // A user's joint estimator is promised the pilots as they were measured.
        if (!method.IsBuiltIn && !TakesSlicesAlone)
            return method.Estimate(pilots);
        return method.Estimate(whiten(pilots.Scaled(scale))).Scaled(1 / scale);
    }

    /// <summary>The estimate with its rays, for a method that finds them.</summary>
    public RayFindings FindRays(Observation pilots, Func<Observation, Observation> whiten)
    {
        // Whitening would mix the ADCs' cells, which such a method uses.
        var found = method.RayFinder!(pilots.Adcs.Count == 0 ? whiten(pilots) : pilots);
        method.CheckEstimate(found.Specular.Estimate, pilots);
        return found;
    }

    private double EntryPower(IReadOnlyList<Observation> trials) =>
        method.DependsOnScale ? trials.Average(Normalisation.EntryPower) : 1;
}
