namespace ThzRepro;

internal enum Design
{
    /// <summary>The paper's Algorithm 3.</summary>
    Beamspace,
    Somp,
    Factored,
    TrueTimeDelay,
    Digital,
}

internal enum PowerAllocation
{
    /// <summary>The floor N_S σ²/s², which maximises the paper's spectral efficiency.</summary>
    WaterFilling,

    /// <summary>The floor σ²/s², as printed.</summary>
    Printed,
    Equal,
}

/// <summary>How a transceiver is made from a channel estimate.</summary>
internal sealed record DesignOptions
{
    public Design Design { get; init; }
    public int Streams { get; init; } = 2;
    public double TransmitPower { get; init; } = 1;

    /// <summary>Left open, it is water-filling, or equal power where the error rate is measured.</summary>
    public PowerAllocation? PowerAllocation { get; init; }

    /// <summary>Whether Algorithm 3's precoder is scaled back up to full power. The other designs always are.</summary>
    public bool RescalePrecoder { get; init; }

    /// <summary>The true-time delays behind each RF chain.</summary>
    public int DelayLines { get; init; } = 16;

    /// <summary>The beamspace entries that are fed back. Left open, the transmitter has the whole estimate.</summary>
    public int? FeedbackEntries { get; init; }

    public int FeedbackGainBits { get; init; } = 4;

    /// <summary>cos φ of the one beam whose gain is measured.</summary>
    public double Aim { get; init; } = 0.5;

    /// <summary>The frequency for which that beam and its array are made. Left open, it is the frequency of the measurement.</summary>
    public double? TunedTo { get; init; }
}
