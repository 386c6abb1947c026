namespace ThzRepro;

/// <summary>
/// The third step of a trial, and what a curve is named after: an estimator, which turns pilots into Ĥ. A built-in
/// method may also be a bound, or a reference that knows the true channel.
/// </summary>
public sealed record Method
{
    // Two methods are equal if they have one name and were made from one function.
    private readonly Delegate function;
    private readonly Func<Scenario, Func<UserLink, MethodOutput>> prepare;

    internal Method(string name, Traits.OfMethod traits, Func<Scenario, Func<UserLink, MethodOutput>> prepare)
    {
        Name = name;
        Declared = traits;
        this.prepare = prepare;
        function = prepare;
    }

    // An estimator is given the pilots, and nothing else of a trial.
    internal Method(Estimator estimator, Delegate function)
        : this(estimator.Name, estimator.Traits, scenario => ForLinks(estimator, scenario))
    {
        Estimator = estimator;
        Cost = estimator.Cost;
        this.function = function;
        if (estimator.Traits.IsTrained)
            Learn = training => Of(estimator.TrainedOn(training));
    }

    /// <summary>The name in experiment files, and in a CSV's <c>method</c> column.</summary>
    public string Name { get; }

    internal Traits.OfMethod Declared { get; private init; }

    /// <summary>The estimator, if the method can also run on pilots that come from no scenario.</summary>
    internal Estimator? Estimator { get; }

    /// <summary>A guess of what one trial takes, if that can be long.</summary>
    internal Func<ProblemSize, TrialCost> Cost { get; init; } = _ => default;

    /// <summary>Settings that the method has whatever the experiment says, each as key=value.</summary>
    internal IReadOnlyList<string> Implies { get; init; } = ValueList.Of<string>();

    private Variants<Method>? Variants { get; init; }

    private Func<TrainingSet, Method>? Learn { get; init; }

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
    public static Method FromEstimator(string name, Func<Observation, ComplexMatrix> estimator) =>
        FromEstimatorWithArrays(name, slice => ChannelEstimate.FromSlices([estimator(slice)]));

    /// <summary>The same for an estimator that gives further arrays with Ĥ, such as its rays.</summary>
    /// <exception cref="BadInputException">The name is empty, or is that of a built-in method.</exception>
    public static Method FromEstimatorWithArrays(string name, Func<Observation, ChannelEstimate> estimator) =>
        Own(name, pilots => ChannelEstimate.SliceBySlice(pilots, estimator), takesSlicesAlone: true);

    /// <summary>An estimator of your own, for all slices at once.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="estimator">
    /// Gets the observation as it was made, with any ADCs and coloured noise. It may be called from several threads.
    /// </param>
    /// <exception cref="BadInputException">The name is empty, or is that of a built-in method.</exception>
    public static Method FromJointEstimator(string name, Func<Observation, ChannelEstimate> estimator) =>
        Own(name, estimator, takesSlicesAlone: false);

    /// <summary>An estimator of your own with parameters, which become settings such as mine.steps.</summary>
    /// <param name="defaults">The parameters, with the values that they have unless they are set.</param>
    /// <param name="make">Makes it for some values. It is called often, and must always give the same name.</param>
    /// <exception cref="BadInputException">The function gives a built-in one.</exception>
    public static Method FromParameters(Parameters defaults, Func<Parameters, Method> make)
    {
        var usual = make(defaults);
        var variants = new Variants<Method>(usual.Name, usual.Declared.IsOwn, defaults, make);
        var traits = usual.Declared with { Options = [.. usual.Declared.Options, .. variants.Options] };
        return usual with { Variants = variants, Declared = traits };
    }

    /// <summary>An estimator of your own that learns from training channels, once for each point.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="prepare">Learns, and returns what the trials use. Its own name is ignored.</param>
    /// <exception cref="BadInputException">The name is not allowed.</exception>
    public static Method FromTraining(string name, Func<TrainingSet, Method> prepare)
    {
        var untrained = FromJointEstimator(name, _ => throw TrainingSet.IsNeededBy(name));
        return untrained with { Learn = prepare, Declared = untrained.Declared with { IsTrained = true } };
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
    public ChannelEstimate Estimate(Observation observation) =>
        EstimatorFor(observation.OptionsOfScenario).Ready(observation.OptionsOfScenario)(observation).Estimate;

    /// <summary>Two methods are equal if they have the same name and the same function.</summary>
    public bool Equals(Method? other) => Name == other?.Name && function == other.function;

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The method of a built-in estimator.</summary>
    internal static Method Of(Estimator estimator) => new(estimator, estimator.Prepare);

    /// <summary>Runs once for each point, and gives the function that each trial calls for each user.</summary>
    internal Func<UserLink, MethodOutput> Ready(Scenario scenario, long seed)
    {
        var chosen = For(scenario.Configuration.Options);
        if (chosen.Learn is null)
            return chosen.prepare(scenario);

        // What has learned gets the pilots, and nothing else of a trial.
        var learned = chosen.Learn(scenario.DrawTrainingSet(seed));
        return ForLinks(learned.EstimatorFor(scenario.Configuration.Options) with { Name = Name }, scenario);
    }

    /// <summary>The estimator with these values of its parameters.</summary>
    /// <exception cref="BadInputException">The method is no estimator.</exception>
    internal Estimator EstimatorFor(OptionValues values) => For(values).Estimator ?? throw IsNoEstimator();

    internal BadInputException IsNoEstimator() =>
        Require.Refusal("method", Name, $"an estimator: {Estimators.NamesOf(_ => true)}");

    private static Method Own(string name, Func<Observation, ChannelEstimate> estimate, bool takesSlicesAlone)
    {
        var reserved = Methods.All.Where(method => method.Declared.ReservesItsName);
        var isFree = !string.IsNullOrWhiteSpace(name) && !reserved.Any(method => Names.Same(name, method.Name));
        Require.That(isFree, "A method's name", $"\"{name}\"", "neither empty nor that of a built-in method");

        // It may call any of ours, and so has the options of all.
        var traits = new Traits.OfMethod(name, Description: "")
        {
            Options = Estimators.Options,
            IsOwn = true,
            WorksWithoutNoiseLevel = true,
            TakesSlicesAlone = takesSlicesAlone,
        };
        return new(new Estimator(name, traits, _ => pilots => estimate(pilots)), estimate);
    }

    private static Func<UserLink, MethodOutput> ForLinks(Estimator estimator, Scenario scenario)
    {
        var estimate = estimator.Ready(scenario.Configuration.Resolved.Options);
        return link => estimate(link.Pilots);
    }

    private Method For(OptionValues values) => Variants?.For(values) ?? this;
}
