namespace ThzRepro;

/// <summary>
/// All that a metric may look at: one method in one trial of one scenario. Each step is computed when it is first
/// asked for, so a metric pays only for what it uses.
/// </summary>
public sealed record Measurement
{
    private readonly long seed;
    private readonly int trial;
    private readonly Lazy<Channel> channel;
    private readonly Lazy<Observation> observation;
    private readonly Lazy<ChannelEstimate> estimate;
    private readonly Lazy<IReadOnlyList<Transceiver>> transceivers;

    internal Measurement(Method method, Scenario scenario, long seed, int trial)
    {
        Method = method;
        Scenario = scenario;
        this.seed = seed;
        this.trial = trial;
        channel = new(() => scenario.DrawChannel(seed, trial));
        observation = new(() => scenario.Sound(Channel, seed, trial));
        estimate = new(() =>
            method.Kind == MethodKind.Oracle ? ChannelEstimate.FromSlices(Channel.Slices) : method.Estimate(Observation)
        );
        transceivers = new(() => scenario.Design(Estimate));
    }

    private Measurement(Measurement earlier, Scenario scenario)
    {
        Method = earlier.Method;
        Scenario = scenario;
        seed = earlier.seed;
        trial = earlier.trial;
        channel = earlier.channel;
        observation = earlier.observation;
        estimate = earlier.estimate;
        transceivers = new(() => scenario.Design(Estimate));
    }

    /// <summary>The method of the curve.</summary>
    public Method Method { get; }

    /// <summary>All settings of the point.</summary>
    public Scenario Scenario { get; }

    /// <summary>The true channel.</summary>
    public Channel Channel => channel.Value;

    /// <summary>The pilots.</summary>
    /// <exception cref="BadInputException">The scenario's training does not fit its hardware.</exception>
    public Observation Observation => observation.Value;

    /// <summary>The method's estimate. For the methods perfect and digital, it is the true channel.</summary>
    /// <exception cref="BadInputException">The method is a bound, or cannot work on these pilots.</exception>
    public ChannelEstimate Estimate => estimate.Value;

    /// <summary>The transceiver for each slice, which the scenario's design makes from the estimate alone.</summary>
    /// <exception cref="BadInputException">The scenario's streams do not fit its hardware.</exception>
    public IReadOnlyList<Transceiver> Transceivers => transceivers.Value;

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
    internal Measurement WithTransceiverOf(Scenario scenario) => new(this, scenario);
}
