namespace ThzRepro.Tests;

/// <summary>A small link of any kind, and a seed. A law that takes one must hold on all hardware.</summary>
/// <param name="Transmitter">The sizes of the transmitter.</param>
/// <param name="Receiver">The sizes of the receiver.</param>
/// <param name="Features">How it differs from the paper's link. Each feature is a few "key=value".</param>
/// <param name="Seed">The seed of its draws.</param>
public record Link(EndSizes Transmitter, EndSizes Receiver, IReadOnlyList<string[]> Features, int Seed)
{
    internal Scenario Scenario => Scenario.SystemII.WithAll(Generators.Pairs(Sizes)).WithAll(Generators.Pairs(Others));

    internal Dice Dice => new(Seed);

    /// <summary>Whether the settings fit together. For example, CDL has no ranges.</summary>
    internal bool IsLegal => Refusal.Of(() => Draw()) is null;

    /// <summary>The least number of RF chains, frames and pilots in a frame to which it shrinks.</summary>
    private protected virtual int LeastSize => 1;

    internal int Streams => Math.Min(2, Math.Min(Transmitter.RfChains, Receiver.RfChains));

    // Few training channels keep the laws fast.
    private string[] Sizes =>
        [.. Transmitter.Settings("tx_"), .. Receiver.Settings("rx_"), $"streams={Streams}", "training_channels=10"];

    private string[] Others => [.. Features.SelectMany(feature => feature)];

    /// <summary>The settings as an experiment file has them, so that a failure can be tried by hand.</summary>
    public sealed override string ToString() => $"{string.Join(", ", [.. Sizes, .. Others])}, seed={Seed}";

    internal Trial Draw() => Scenario.Draw(Seed, 0);

    /// <summary>The link with more settings, each written as "key=value". They replace those that it has.</summary>
    internal Link With(params string[] settings) => this with { Features = [.. Features, settings] };

    /// <summary>The legal links that are one step simpler.</summary>
    internal IEnumerable<Link> Smaller()
    {
        var plainer = Generators.WithoutOne(Features).Select(features => this with { Features = features });
        var smallerTransmitter = Transmitter.Smaller(LeastSize).Select(end => this with { Transmitter = end });
        var smallerReceiver = Receiver.Smaller(LeastSize).Select(end => this with { Receiver = end });
        return plainer.Concat(smallerTransmitter).Concat(smallerReceiver).Where(link => link.IsLegal);
    }
}

/// <summary>
/// The case of the paper's equations: two lines, plane waves, one slice, the beams of Lemma 1 and exact hardware.
/// </summary>
public sealed record PaperLink(EndSizes Transmitter, EndSizes Receiver, IReadOnlyList<string[]> Features, int Seed)
    : Link(Transmitter, Receiver, Features, Seed)
{
    private protected override int LeastSize => 2;
}
