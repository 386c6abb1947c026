namespace ThzRepro.Figures;

/// <summary>What a reader found in a file of channels.</summary>
/// <param name="Table">The channels.</param>
/// <param name="Reading">How the file was read, in words, so that nothing is guessed in silence.</param>
internal sealed record ChannelFile(ChannelTable Table, string Reading)
{
    /// <summary>
    /// The settings that the file states, such as rx_antennas, tx_spacing, frequency and subcarriers.
    /// </summary>
    public IReadOnlyList<Assignment> Stated { get; init; } = [];

    /// <summary>Whole sentences on what was left out, or may have been meant otherwise.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
