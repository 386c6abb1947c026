namespace ThzRepro;

/// <summary>
/// All that a metric may look at: one method in one trial of one scenario. Each step is computed when it is first
/// asked for, so a metric pays only for what it uses.
/// </summary>
public sealed record Measurement
{
    private readonly long seed;
    private readonly int trial;
    private readonly Lazy<IReadOnlyList<Transceiver>> transceivers;

    /// <summary>Starts a trial, with the function that <see cref="Method.Ready"/> gave for this scenario.</summary>
    internal Measurement(Method method, Scenario scenario, Func<UserLink, MethodOutput> prepared, long seed, int trial)
        : this(method, scenario, seed, trial, LinksOf(scenario, prepared, seed, trial)) { }

    private Measurement(Method method, Scenario scenario, long seed, int trial, IReadOnlyList<UserLink> users)
    {
        Method = method;
        Scenario = scenario;
        Users = users;
        this.seed = seed;
        this.trial = trial;
        transceivers = new(() => scenario.Design(Estimate, new TrialKeys(seed, trial).Design));
    }

    /// <summary>The method of the curve.</summary>
    public Method Method { get; }

    /// <summary>All settings of the point.</summary>
    public Scenario Scenario { get; }

    /// <summary>The true channel.</summary>
    public Channel Channel => Link.Channel;

    /// <summary>The pilots.</summary>
    /// <exception cref="BadInputException">The scenario's training does not fit its hardware.</exception>
    public Observation Observation => Link.Pilots;

    /// <summary>The method's estimate. For the methods perfect and digital, it is the true channel.</summary>
    /// <exception cref="BadInputException">The method is a bound, or cannot work on these pilots.</exception>
    public ChannelEstimate Estimate => EstimateOf(Link);

    /// <summary>What the method has found beside Ĥ, such as its rays.</summary>
    /// <exception cref="BadInputException">The method cannot work on these pilots.</exception>
    public IReadOnlyList<FurtherArray> FurtherArrays =>
        Link.Output is Estimated found ? found.FurtherArrays : ValueList.Of<FurtherArray>();

    /// <summary>The random stream of a metric that draws. The seed and the trial alone fix it.</summary>
    public RandomKey Key => new TrialKeys(seed, trial).Metric;

    /// <summary>The transceiver for each slice, which the scenario's design makes from the estimate alone.</summary>
    /// <exception cref="BadInputException">The scenario's streams do not fit its hardware.</exception>
    public IReadOnlyList<Transceiver> Transceivers => transceivers.Value;

    /// <summary>Each user's channel, pilots and estimate.</summary>
    internal IReadOnlyList<UserLink> Users { get; }

    // The public members describe a trial of one user.
    private UserLink Link => Users.Single();

    /// <summary>Two measurements are equal if they have the same method, scenario, seed and trial.</summary>
    public bool Equals(Measurement? other) =>
        other is not null
        && Method == other.Method
        && Scenario == other.Scenario
        && seed == other.seed
        && trial == other.trial;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Method, Scenario, seed, trial);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Method} in trial {trial} of seed {seed}");

    /// <summary>The same draws and estimate, under a scenario that differs only in its transceiver.</summary>
    internal Measurement WithTransceiverOf(Scenario scenario) => new(Method, scenario, seed, trial, Users);

    /// <exception cref="BadInputException">The method gives no estimate.</exception>
    internal ChannelEstimate EstimateOf(UserLink user) =>
        user.Output is Estimated found ? found.Estimate : throw Method.IsNoEstimator();

    private static IReadOnlyList<UserLink> LinksOf(
        Scenario scenario,
        Func<UserLink, MethodOutput> prepared,
        long seed,
        int trial
    ) =>
        ValueList.Build(scenario.Configuration.Users, user => new UserLink(scenario, new(seed, trial, user), prepared));
}
