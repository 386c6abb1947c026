namespace ThzRepro.Tests;

/// <summary>The sizes of one end of a link. Any positive values fit the training of Lemma 1.</summary>
/// <param name="RfChains">N_RF.</param>
/// <param name="Frames">N/N_RF.</param>
/// <param name="PilotsPerFrame">At most N_RF.</param>
/// <param name="ExtraCells">The cells of the grid beyond the elements of a row.</param>
/// <param name="IsPlane">Whether the array has a row for each frame, and not one long row.</param>
public sealed record EndSizes(int RfChains, int Frames, int PilotsPerFrame, int ExtraCells, bool IsPlane)
{
    internal int Antennas => RfChains * Frames;

    internal int Pilots => PilotsPerFrame * Frames;

    private int Rows => IsPlane ? Frames : 1;

    private int Columns => Antennas / Rows;

    private int CellsInRow => Columns + ExtraCells;

    /// <summary>The settings of this end, for the prefix "tx_" or "rx_".</summary>
    internal string[] Settings(string prefix) =>
        [
            $"{prefix}antennas={Shape(Columns)}",
            $"{prefix}rf_chains={RfChains}",
            $"{prefix}pilots={Pilots}",
            $"{prefix}grid={Shape(CellsInRow)}",
        ];

    internal bool DiffersInEverySize(EndSizes other) =>
        Antennas != other.Antennas
        && RfChains != other.RfChains
        && Pilots != other.Pilots
        && Rows * CellsInRow != other.Rows * other.CellsInRow;

    /// <summary>The ends that are one step simpler. No size falls below the least.</summary>
    internal IEnumerable<EndSizes> Smaller(int least)
    {
        if (IsPlane)
            yield return this with
            {
                IsPlane = false,
            };
        if (Frames > least)
            yield return this with
            {
                Frames = Frames - 1,
            };
        if (RfChains > least)
            yield return this with
            {
                RfChains = RfChains - 1,
                PilotsPerFrame = Math.Min(PilotsPerFrame, RfChains - 1),
            };
        if (PilotsPerFrame > least)
            yield return this with
            {
                PilotsPerFrame = PilotsPerFrame - 1,
            };
        if (ExtraCells > 0)
            yield return this with
            {
                ExtraCells = ExtraCells - 1,
            };
    }

    private string Shape(int columns) => Rows == 1 ? $"{columns}" : $"{Rows}x{columns}";
}
