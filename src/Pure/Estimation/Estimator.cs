namespace ThzRepro;

/// <summary>An estimator as a part of a trial: its name, its traits and its function.</summary>
/// <param name="Name">Its name in experiment files.</param>
/// <param name="Traits">What a run must know about it, with its options.</param>
/// <param name="Prepare">
/// Runs once for each point, with the values of the options. It gives the function that each trial calls.
/// </param>
internal sealed record Estimator(
    string Name,
    Traits.OfMethod Traits,
    Func<OptionValues, Func<Observation, Estimated>> Prepare
)
{
    /// <summary>Refuses a link that is too large for it, beyond what <see cref="SizeLimits"/> knows.</summary>
    public Action<ProblemSize> CheckSize { get; init; } = _ => { };

    /// <summary>A guess of what one trial takes, if that can be long.</summary>
    public Func<ProblemSize, TrialCost> Cost { get; init; } = _ => default;

    private Func<TrainingSet, Func<Observation, Estimated>>? Learn { get; init; }

    /// <summary>An estimator that must learn first. Until then, it refuses all pilots.</summary>
    public static Estimator FromTraining(
        string name,
        Traits.OfMethod traits,
        Func<TrainingSet, Func<Observation, Estimated>> learn
    ) => new(name, traits with { IsTrained = true }, _ => _ => throw TrainingSet.IsNeededBy(name)) { Learn = learn };

    /// <summary>The estimator once it has learned from these channels, if it learns at all.</summary>
    public Estimator TrainedOn(TrainingSet training)
    {
        if (Learn is null)
            return this;

        var estimate = Learn(training);
        return this with { Traits = Traits with { IsTrained = false }, Prepare = _ => estimate, Learn = null };
    }

    /// <summary>Its function for these options, with the checks that every estimate gets.</summary>
    public Func<Observation, Estimated> Ready(OptionValues options)
    {
        var estimate = Prepare(options);
        var isScaled = Traits.DependsOnScale && Normalisation.Normalize.In(options);
        return pilots =>
        {
            SizeLimits.Check(this, ProblemSize.Of(pilots, options));
            var found = isScaled
                ? Normalisation.Estimate(pilots, scaled => estimate(scaled).Estimate)
                : estimate(pilots);
            CheckEstimate(found.Estimate, pilots);
            return found;
        };
    }

    private void CheckEstimate(ChannelEstimate estimate, Observation pilots)
    {
        var rows = pilots.Combiner.Rows;
        var columns = pilots.Precoder.Rows;
        var hasAllSlices = estimate.Slices.Count == pilots.Slices.Count;
        if (!hasAllSlices || estimate.Slices.Any(slice => slice.Rows != rows || slice.Columns != columns))
        {
            var found = $"{estimate.Slices.Count} of {estimate.Matrix.Shape}";
            throw Require.Refusal($"The estimate of {Name}", found, $"{pilots.Slices.Count} of {rows} × {columns}");
        }

        if (!estimate.Slices.All(slice => double.IsFinite(slice.Peak)))
            throw new ArithmeticException($"The estimate of {Name} holds NaN or infinity.");
    }
}
