using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>What messages say about memory.</summary>
internal static class MemoryText
{
    /// <summary>The limit that the work has run into, and what helps.</summary>
    public static string Shortage =>
        $"This process may use {Of(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)}. Each thread needs memory of its "
        + "own, so try --threads 1. Fewer antennas, pilots, subcarriers, blocks or rays need less too.";

    public static string Of(long bytes) =>
        bytes < 1e9 ? Invariant($"{bytes / 1e6:F0} MB") : Invariant($"{bytes / 1e9:F1} GB");
}
