namespace ThzRepro;

/// <summary>
/// A receiver hears a few beams at once, in one slot. Those beams share the antennas' noise, and the next slot has new
/// noise. The slots take the columns of W in order, and the last one may have fewer.
/// </summary>
internal static class Slots
{
    public const int AllBeams = ValueKind.AllBeams;

    public static int Count(int beams, int beamsPerSlot) => 1 + (beams - 1) / beamsPerSlot;

    /// <summary>The columns of a matrix, slot by slot.</summary>
    public static IEnumerable<ComplexMatrix> Split(ComplexMatrix byBeam, int beamsPerSlot)
    {
        if (beamsPerSlot >= byBeam.Columns)
            return [byBeam];

        var firstBeams = Enumerable.Range(0, Count(byBeam.Columns, beamsPerSlot)).Select(slot => slot * beamsPerSlot);
        return firstBeams.Select(first => byBeam.ColumnRange(first, Math.Min(beamsPerSlot, byBeam.Columns - first)));
    }
}
