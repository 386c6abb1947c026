namespace ThzRepro;

/// <summary>The settings that every design has.</summary>
internal sealed record DesignOptions
{
    public const int MostStreams = 64;

    public TransceiverDesign Design { get; init; } = TransceiverDesign.Beamspace;
    public int Streams { get; init; } = 2;
    public double TransmitPower { get; init; } = 1;
    public Modulation Modulation { get; init; } = Modulation.Qpsk;

    /// <summary>If it is left open, it is water-filling, or equal power where the error rate is measured.</summary>
    public PowerAllocation? PowerAllocation { get; init; }

    /// <summary>The number of beamspace entries that are fed back, or null if the transmitter has all of Ĥ.</summary>
    public int? FeedbackEntries { get; init; }

    public int FeedbackGainBits { get; init; } = 4;
}
