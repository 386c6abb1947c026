namespace ThzRepro;

/// <summary>Training beams of one-bit phase shifters with random signs. Each beam has unit norm.</summary>
internal static class SignTraining
{
    /// <summary>Every RF chain reaches every element.</summary>
    public static ComplexMatrix FullyConnected(TrainingEnd end, RandomKey key) =>
        Beams(end, key, chains: 1, chainOf: _ => 0);

    /// <summary>
    /// Each RF chain reaches only its own elements, and the beams take the chains in turn. A chain has a subarray if
    /// there are as many of both, and otherwise a run of neighbouring elements.
    /// </summary>
    public static ComplexMatrix PartlyConnected(TrainingEnd end, RandomKey key)
    {
        var array = end.Hardware.Grid.Array;
        var chains = end.Hardware.RfChains;

        int SubarrayOf(int element)
        {
            var (row, column) = Math.DivRem(element, array.Columns);
            var (rows, columns) = array.Subarrays;
            return row * rows / array.Rows * columns + column * columns / array.Columns;
        }

        int RunOf(int element) => element * chains / array.Count;
        return Beams(end, key, chains, array.Subarrays.Count == chains ? SubarrayOf : RunOf);
    }

    private static ComplexMatrix Beams(TrainingEnd end, RandomKey key, int chains, Func<int, int> chainOf)
    {
        var amplitude = Math.Sqrt((double)chains / end.Antennas);
        var entries = new double[end.Antennas * end.Pilots];
        for (var beam = 0; beam < end.Pilots; beam++)
        {
            var signs = key.Split("signs").At(beam);
            for (var element = 0; element < end.Antennas; element++)
            {
                if (chainOf(element) == beam % chains)
                    entries[element + beam * end.Antennas] = signs.Uniform(element) < 0.5 ? amplitude : -amplitude;
            }
        }

        return new(end.Antennas, end.Pilots, entries);
    }
}
