namespace ThzRepro;

/// <summary>One trial's draws: the true channel, and what the receiver sees of it.</summary>
public sealed record Trial
{
    internal Trial(Channel channel, Observation observation)
    {
        Channel = channel;
        Observation = observation;
    }

    /// <summary>The true channel.</summary>
    public Channel Channel { get; }

    /// <summary>What an estimator may know.</summary>
    public Observation Observation { get; }
}
