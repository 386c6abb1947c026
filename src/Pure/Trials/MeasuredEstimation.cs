namespace ThzRepro;

/// <summary>An estimator that is about to run on a user's measurements, and what the run must know of it.</summary>
internal sealed partial class MeasuredEstimation
{
    private readonly Estimator estimator;
    private readonly OptionValues options;
    private readonly Func<Observation, Estimated> estimate;

    /// <exception cref="BadInputException">The method is no estimator, or a setting is not one of its own.</exception>
    public MeasuredEstimation(Method method, params IReadOnlyList<Assignment> settings)
    {
        options = Assignment.Apply(Configuration.Default, settings).Options;
        estimator = method.EstimatorFor(options);
        if (method.Declared.IsTrained)
            throw TrainingSet.IsNeededBy(method.Name);

        // Measurements are scaled as a whole, which the command does.
        var own = method.Declared.Options.Except([Normalisation.Normalize]).Select(option => option.Key).ToList();
        foreach (var key in settings.Select(each => each.Setting.Key).Except(own))
        {
            var list = own.Count == 0 ? "It has none." : $"It has: {string.Join(", ", own)}.";
            throw new BadInputException($"{key} is not a setting of {method.Name} on measurements. {list}");
        }

        estimate = estimator.Ready(options);
    }

    /// <summary>The keys of the built-in estimators' settings.</summary>
    public static IEnumerable<string> Keys => Estimators.Options.Select(option => option.Key);

    /// <summary>The built-in estimators that need no noise level, as a list for a message.</summary>
    public static string NamesWithoutNoiseLevel => Estimators.NamesOf(traits => traits.WorksWithoutNoiseLevel);

    public bool TakesSlicesAlone => estimator.Traits.TakesSlicesAlone;

    public bool NeedsNoiseVariance => !estimator.Traits.WorksWithoutNoiseLevel;

    public bool FindsRays => estimator.Traits.FindsRays;

    /// <summary>
    /// Refuses a link that is too large. It returns a warning if the link will be slow, or else null.
    /// </summary>
    public string? CheckSize(Observation link)
    {
        var size = ProblemSize.Of(link, options);
        SizeLimits.Check(estimator, size);
        var cost = estimator.Cost(size).WithChannel(size);
        return cost.IsHeavy ? cost.Explain(estimator.Name, estimator.Traits, size) : null;
    }

    /// <summary>
    /// For pilots that are taken to share one noise vector: the factor by which that would raise the noise of separate
    /// slots, and whether the pilots contradict it. The result is null if the assumption does not matter.
    /// </summary>
    public static (double NoiseGain, bool IsContradicted)? DoubtOfOneSlot(IReadOnlyList<Observation> trials) =>
        SlotEvidence.Of(trials) is var (noiseGain, isContradicted) ? (noiseGain, isContradicted) : null;

    /// <summary>Reads a grid as the setting grid does. The result gives that grid to an array.</summary>
    public static Func<AntennaArray, AngularGrid> ParseGrid(string text, string key)
    {
        var steps = ValueKind.Shape.Parse(text, key);
        return array => AngularGrid.Of(array, steps);
    }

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
        if (estimator.Traits.IsOwn && !TakesSlicesAlone)
            return estimate(pilots).Estimate;
        return estimate(whiten(pilots.Scaled(scale))).Estimate.Scaled(1 / scale);
    }

    /// <summary>The estimate with its rays, for a method that finds them.</summary>
    public Rays FindRays(Observation pilots, Func<Observation, Observation> whiten)
    {
        // Whitening would mix the ADCs' cells, which such a method uses.
        var found = estimate(pilots.Adcs.Count == 0 ? whiten(pilots) : pilots);
        return new(found.Find<GridlessFit>()!, found.Find<AdaptiveFit>());
    }

    private double EntryPower(IReadOnlyList<Observation> trials) =>
        estimator.Traits.DependsOnScale ? trials.Average(Normalisation.EntryPower) : 1;

    /// <summary>What an estimator that finds rays has found in one trial.</summary>
    /// <param name="Specular">The estimate and its rays.</param>
    /// <param name="Adaptive">All that the adaptive estimator found, or null for another one.</param>
    public sealed record Rays(GridlessFit Specular, AdaptiveFit? Adaptive)
    {
        /// <summary>The most rays that the search could have listed.</summary>
        public int Limit => Specular.RayLimit;

        /// <summary>Whether there are too few pilots to tell a ray from noise of an unknown level.</summary>
        public bool HasTooFewPilots => Specular.HasTooFewPilots;

        /// <summary>The number of rays for which the pilots ask for a cosine clearly above 1.</summary>
        public int BeyondEndfire => Specular.Rays.Count(ray => ray.LiesBeyondEndfire);
    }
}
