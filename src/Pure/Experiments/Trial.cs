namespace ThzRepro;

/// <summary>One trial's draws: the true channel, and what the receiver sees of it.</summary>
public sealed record Trial
{
    internal Trial(Channel channel, Observation observation) => (Channel, Observation) = (channel, observation);

    /// <summary>The truth.</summary>
    public Channel Channel { get; }

    /// <summary>What an estimator may know.</summary>
    public Observation Observation { get; }
}
