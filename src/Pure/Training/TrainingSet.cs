namespace ThzRepro;

/// <summary>
/// The channels that a part may learn from, once for each point. They come from training_source, have random streams
/// of their own, and are never a trial's. Nothing is drawn until it is asked for.
/// </summary>
public sealed record TrainingSet
{
    // What decides all the draws. Two sets are equal if this is.
    private readonly object origin;
    private readonly Lazy<IReadOnlyList<Channel>> channels;
    private readonly Lazy<IReadOnlyList<Observation>> pilots;

    internal TrainingSet(
        object origin,
        ChannelLayout layout,
        int count,
        Func<int, Channel> drawChannel,
        Func<int, Channel, Observation> sound
    )
    {
        this.origin = origin;
        Layout = layout;
        channels = new(() => ValueList.Build(count, drawChannel));
        pilots = new(() => ValueList.Build(count, index => sound(index, Channels[index])));
    }

    /// <summary>The arrays, the subcarriers and the blocks.</summary>
    public ChannelLayout Layout { get; }

    /// <summary>As many channels as training_channels says.</summary>
    public IReadOnlyList<Channel> Channels => channels.Value;

    /// <summary>The pilots of each channel, with the point's training beams and noise level.</summary>
    /// <exception cref="BadInputException">It is the training beams themselves that are being prepared.</exception>
    public IReadOnlyList<Observation> Pilots => pilots.Value;

    /// <summary>σ² of the point, or NaN if estimators are not told it.</summary>
    public double NoiseVariance { get; internal init; }

    /// <summary>The random stream of a part that draws while it learns. The seed alone fixes it.</summary>
    public RandomKey Key { get; internal init; }

    /// <summary>Two sets are equal if they have the same settings and seed.</summary>
    public bool Equals(TrainingSet? other) => origin.Equals(other?.origin);

    /// <inheritdoc/>
    public override int GetHashCode() => origin.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => "Training channels";

    /// <summary>The refusal of a part that is used before it has learned.</summary>
    internal static BadInputException IsNeededBy(string name) =>
        new($"{name} learns from training channels, and so works only in the trials of an experiment.");
}
