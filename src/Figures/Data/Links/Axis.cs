namespace ThzRepro.Figures;

/// <summary>What an axis of a user's array counts.</summary>
internal enum Axis
{
    /// <summary>Receive beams in Y, and receive antennas in H.</summary>
    Rx,

    /// <summary>Transmit beams in Y, and transmit antennas in H.</summary>
    Tx,

    Subcarriers,

    /// <summary>Pilot blocks, which share their rays' directions.</summary>
    Blocks,

    /// <summary>Channels that have nothing in common.</summary>
    Trials,

    /// <summary>The real part, and then the imaginary part.</summary>
    ReIm,

    /// <summary>The rows of F or W.</summary>
    Antennas,

    /// <summary>The columns of F or W.</summary>
    Beams,

    /// <summary>The items of a list that each slice has, such as thresholds or rays.</summary>
    Items,
}
