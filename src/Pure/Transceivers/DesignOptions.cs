namespace ThzRepro;

/// <summary>The settings of the transceiver.</summary>
internal sealed record DesignOptions
{
    public const int MostStreams = 64;

    public TransceiverDesign Design { get; init; } = TransceiverDesign.Beamspace;
    public int Streams { get; init; } = 2;
    public double TransmitPower { get; init; } = 1;
    public Modulation Modulation { get; init; } = Modulation.Qpsk;

    /// <summary>The seconds for which an estimate lasts, or null if that is for ever.</summary>
    public double? CoherenceTime { get; init; }

    /// <summary>If it is left open, it is water-filling, or equal power where the error rate is measured.</summary>
    public PowerAllocation? PowerAllocation { get; init; }

    /// <summary>Whether Algorithm 3's precoder is scaled back up to full power. The other designs always are.</summary>
    public bool RescalePrecoder { get; init; }

    /// <summary>The number of true-time delays behind each RF chain.</summary>
    public int DelayLines { get; init; } = 16;

    /// <summary>The number of beamspace entries that are fed back, or null if the transmitter has all of Ĥ.</summary>
    public int? FeedbackEntries { get; init; }

    public int FeedbackGainBits { get; init; } = 4;

    /// <summary>cos φ of the one beam whose gain is measured.</summary>
    public double Aim { get; init; } = 0.5;

    /// <summary>The frequency for which that beam and its array are made, or null for the carrier.</summary>
    public double? TunedTo { get; init; }
}
