namespace ThzRepro;

/// <summary>
/// The third step of a trial, and what a curve is named after: an estimator, which turns pilots into Ĥ. A built-in
/// method may also be a bound, or a reference that knows the true channel.
/// </summary>
public sealed record Method
{
    internal Method(string name, MethodKind kind)
    {
        Name = name;
        Label = name;
        Kind = kind;
    }

    /// <summary>The name in experiment files, and in a CSV's <c>method</c> column.</summary>
    public string Name { get; }

    /// <summary>The name in a legend.</summary>
    internal string Label { get; init; }

    internal string Description { get; init; } = "";

    internal MethodKind Kind { get; }

    internal Traits Traits { get; init; }

    /// <summary>The algorithms whose settings it reads.</summary>
    internal Parts Algorithms { get; init; }

    /// <summary>Settings that the method has whatever the experiment says.</summary>
    internal IReadOnlyList<Assignment> Implies { get; init; } = ValueList.Of<Assignment>();

    /// <summary>The function of an estimator.</summary>
    internal Func<Observation, ChannelEstimate>? Estimator { get; init; }

    /// <summary>The same estimate together with its rays, if the estimator finds them.</summary>
    internal Func<Observation, RayFindings>? RayFinder { get; init; }

    /// <summary>The function of a bound.</summary>
    internal Func<Observation, Channel, double>? Bound { get; init; }

    /// <summary>
    /// The most rays that a bound takes from a source other than the paper's, whose settings limit them.
    /// </summary>
    internal int MostRays { get; init; }

    internal bool IsBuiltIn { get; init; }

    /// <summary>Whether it expects channel gains near 1. A user's estimator is never scaled for.</summary>
    internal bool DependsOnScale => IsBuiltIn && (Algorithms & Parts.ScaleDependent) != Parts.None;

    /// <summary>The parts of the model that it uses, whatever the metric.</summary>
    internal Parts Uses =>
        Kind switch
        {
            MethodKind.Estimator => Parts.Channel | Parts.Training | Parts.Estimator | Algorithms,
            MethodKind.Bound => Parts.Channel | Parts.Training,
            MethodKind.Oracle => Parts.Channel,
            MethodKind.Beam => Parts.Beam,
            _ => Parts.Air,
        };

    /// <summary>The built-in method with this name, such as "bl" or "gridless".</summary>
    /// <exception cref="BadInputException">There is no such method.</exception>
    public static Method Named(string name)
    {
        var names = Methods.All.Select(method => method.Name).ToList();
        return Methods.All[Names.IndexOf(names, name, "method")];
    }

    /// <summary>An estimator of your own, for one slice at a time.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="estimator">
    /// Turns one slice, with white noise, into Ĥ. It may be called from several threads.
    /// </param>
    /// <exception cref="BadInputException">The name is empty, or is that of a built-in method.</exception>
    public static Method FromEstimator(string name, Func<Observation, ComplexMatrix> estimator)
    {
        ChannelEstimate EstimateSlice(Observation slice) => ChannelEstimate.FromSlices([estimator(slice)]);
        var joint = FromJointEstimator(name, observation => ChannelEstimate.SliceBySlice(observation, EstimateSlice));
        return joint with { Traits = joint.Traits | Traits.SliceBySlice };
    }

    /// <summary>An estimator of your own, for all slices at once.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="estimator">
    /// Gets the observation as it was made, with any ADCs and coloured noise. It may be called from several threads.
    /// </param>
    /// <exception cref="BadInputException">The name is empty, or is that of a built-in method.</exception>
    public static Method FromJointEstimator(string name, Func<Observation, ChannelEstimate> estimator)
    {
        var reserved = Methods.All.Where(method => !method.Has(Traits.YieldsItsName));
        var isFree = !string.IsNullOrWhiteSpace(name) && !reserved.Any(method => Names.Same(name, method.Name));
        Require.That(isFree, "A method's name", $"\"{name}\"", "neither empty nor that of a built-in method");
        return new(name, MethodKind.Estimator)
        {
            Estimator = estimator,
            Traits = Traits.WorksWithoutNoiseLevel,
            Algorithms = Parts.AnyAlgorithm,
        };
    }

    /// <summary>
    /// Runs an estimator exactly as an experiment does. Pilots that a scenario drew bring its estimator settings, such
    /// as bl_iterations, with them. Any other pilots get the defaults.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The method is no estimator, it needs a noise level that is not known, the link is too large for it, or its
    /// estimate has the wrong shape.
    /// </exception>
    /// <exception cref="ArithmeticException">The estimate holds NaN or infinity.</exception>
    public ChannelEstimate Estimate(Observation observation)
    {
        CheckIsEstimator();
        SizeLimits.Check(this, ProblemSize.Of(observation));

        var isScaled = observation.EstimatorOptions.Normalize && DependsOnScale;
        var estimate = isScaled ? Normalisation.Estimate(observation, Estimator!) : Estimator!(observation);
        CheckEstimate(estimate, observation);
        return estimate;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal bool Has(Traits trait) => Traits.HasFlag(trait);

    internal void CheckIsEstimator()
    {
        if (Kind == MethodKind.Estimator)
            return;
        var estimators = Methods.NamesOf(method => method.Kind == MethodKind.Estimator);
        throw Require.Refusal("method", Name, $"an estimator: {estimators}");
    }

    /// <summary>Refuses an estimate of the wrong shape, or one that is not finite.</summary>
    internal void CheckEstimate(ChannelEstimate estimate, Observation observation)
    {
        var rows = observation.Combiner.Rows;
        var columns = observation.Precoder.Rows;
        var hasAllSlices = estimate.Slices.Count == observation.Slices.Count;
        if (!hasAllSlices || estimate.Slices.Any(slice => slice.Rows != rows || slice.Columns != columns))
        {
            var found = $"{estimate.Slices.Count} of {estimate.Matrix.Shape}";
            throw Require.Refusal(
                $"The estimate of {Name}",
                found,
                $"{observation.Slices.Count} of {rows} × {columns}"
            );
        }

        if (!estimate.Slices.All(slice => double.IsFinite(slice.Peak)))
            throw new ArithmeticException($"The estimate of {Name} holds NaN or infinity.");
    }
}
