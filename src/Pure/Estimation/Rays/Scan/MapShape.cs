namespace ThzRepro;

/// <summary>
/// The shape of a map, which is a flat array with a number for each cell of a grid with several axes. Every axis wraps
/// around, so its last cell is a neighbour of its first.
/// </summary>
/// <param name="lengths">The number of cells along each axis. The first axis runs fastest in the array.</param>
internal sealed class MapShape(int[] lengths)
{
    /// <summary>Whether no neighbour of a cell, along any axis, is higher than it.</summary>
    public bool IsPeak(double[] map, int cell)
    {
        var stride = 1;
        foreach (var length in lengths)
        {
            var place = cell / stride % length;
            var lineStart = cell - place * stride;
            var next = lineStart + (place + 1) % length * stride;
            var previous = lineStart + (place + length - 1) % length * stride;
            if (map[next] > map[cell] || map[previous] > map[cell])
                return false;

            stride *= length;
        }

        return true;
    }

    /// <summary>The number of cells in the box that reaches this many cells from its centre along each axis.</summary>
    public int CellsInBox(int reach)
    {
        var cells = 1;
        foreach (var length in lengths)
            cells *= 2 * ReachAlong(length, reach) + 1;
        return cells;
    }

    /// <summary>Each cell's sum of the map over such a box. For a box of one cell, it is the map itself.</summary>
    public double[] BoxSums(double[] map, int reach)
    {
        // A sum over a box is a sum along each axis in turn.
        var sums = map;
        var stride = 1;
        foreach (var length in lengths)
        {
            var axisReach = ReachAlong(length, reach);
            if (axisReach > 0)
                sums = WindowSums(sums, stride, length, axisReach);
            stride *= length;
        }

        return sums;
    }

    /// <summary>The highest peaks of a map, of those that have at least this share of its highest cell.</summary>
    public IReadOnlyList<(int Cell, double Energy)> Peaks(double[] map, double leastShare, int mostPeaks)
    {
        var highest = 0.0;
        foreach (var energy in map)
        {
            if (energy > highest)
                highest = energy;
        }

        if (highest == 0)
            return [(Cell: 0, Energy: 0)];

        var leastEnergy = highest * leastShare;
        var peaks = new List<(int Cell, double Energy)>();
        for (var cell = 0; cell < map.Length; cell++)
        {
            if (map[cell] >= leastEnergy && IsPeak(map, cell))
                peaks.Add((cell, map[cell]));
        }

        return [.. peaks.OrderByDescending(peak => peak.Energy).Take(mostPeaks)];
    }

    // A box must not wrap around so far that it counts a cell twice.
    private static int ReachAlong(int length, int reach) => Math.Min(reach, (length - 1) / 2);

    // A window slides along every line of one axis. At each move, one cell enters its sum and one leaves.
    private static double[] WindowSums(double[] values, int stride, int length, int reach)
    {
        var sums = GC.AllocateUninitializedArray<double>(values.Length);
        var lineSpan = stride * length;
        for (var line = 0; line < values.Length / length; line++)
        {
            var start = line / stride * lineSpan + line % stride;
            var sum = 0.0;
            for (var offset = -reach; offset <= reach; offset++)
            {
                var place = offset < 0 ? offset + length : offset;
                sum += values[start + place * stride];
            }

            var entering = (reach + 1) * stride;
            var leaving = lineSpan - reach * stride;
            for (var centre = 0; centre < lineSpan; centre += stride)
            {
                sums[start + centre] = sum;
                sum += values[start + entering] - values[start + leaving];
                entering = Next(entering, stride, lineSpan);
                leaving = Next(leaving, stride, lineSpan);
            }
        }

        return sums;
    }

    private static int Next(int offset, int stride, int lineSpan) => offset + stride < lineSpan ? offset + stride : 0;
}
