namespace ThzRepro;

/// <summary>
/// One user's part of a trial: the channel, the rounds of pilots, and what the method makes of them. Each step is
/// computed when it is first asked for.
/// </summary>
internal sealed class UserLink
{
    private readonly Lazy<Channel> channel;
    private readonly Lazy<IReadOnlyList<Round>> rounds;
    private readonly Lazy<MethodOutput> output;

    public UserLink(Scenario scenario, TrialKeys keys, Func<UserLink, MethodOutput> method)
    {
        channel = new(() => scenario.DrawChannel(keys));
        rounds = new(() => Round.AllOf(scenario, Channel, keys));
        output = new(() => method(this));
    }

    public Channel Channel => channel.Value;

    public IReadOnlyList<Round> Rounds => rounds.Value;

    /// <summary>The pilots, for a method that needs one F and one W.</summary>
    /// <exception cref="BadInputException">The training has several rounds.</exception>
    public Observation Pilots => Round.Only(Rounds);

    public MethodOutput Output => output.Value;
}
