using System.Numerics;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The cells of a dense part: every arrival, departure and delay, with two cells to the resolution along each axis.
/// A map has a number for each cell. The arrival runs fastest, and every axis wraps around.
/// </summary>
internal sealed class CellGrid
{
    private readonly int[] lengths;

    public CellGrid(RayProblem problem, IReadOnlyList<double> relativeFrequencies)
    {
        (Receive, Transmit) = GridsOf(problem);

        // Subcarriers with the mean gap Δf tell delays apart up to 1/Δf.
        var distinct = relativeFrequencies.Distinct().Count();
        var meanGap = (relativeFrequencies.Max() - relativeFrequencies.Min()) / (distinct - 1);
        var delays = CellsToResolution * distinct;
        Delays = distinct == 1 ? [0] : ValueList.Build(delays, cell => cell / (delays * meanGap));
        lengths = [Receive.Columns, Receive.Rows, Transmit.Columns, Transmit.Rows, Delays.Count];
    }

    public AngularGrid Receive { get; }

    public AngularGrid Transmit { get; }

    /// <summary>The delays, in periods of the carrier.</summary>
    public IReadOnlyList<double> Delays { get; }

    /// <summary>The number of pairs of directions.</summary>
    public int Directions => Receive.Count * Transmit.Count;

    public int Count => Directions * Delays.Count;

    /// <summary>The number of cells that share one independent value of the channel.</summary>
    public int CellsInLook => lengths.Aggregate(1, (cells, length) => cells * Math.Min(length, CellsToResolution));

    public static (AngularGrid Receive, AngularGrid Transmit) GridsOf(RayProblem problem) =>
        (
            problem.GridFor(problem.Geometry.Receiver, CellsToResolution),
            problem.GridFor(problem.Geometry.Transmitter, CellsToResolution)
        );

    /// <summary>The number of independent directions of one end.</summary>
    public static double LooksOf(AngularGrid grid) =>
        (double)grid.Count / Math.Min(grid.Rows, CellsToResolution) / Math.Min(grid.Columns, CellsToResolution);

    /// <summary>The cells that are nearest to a path's directions, one for each delay.</summary>
    public IEnumerable<int> CellsAlong(RayPath path)
    {
        var first = Receive.NearestCell(path.Arrival) + Receive.Count * Transmit.NearestCell(path.Departure);
        return Enumerable.Range(0, Delays.Count).Select(delay => first + delay * Directions);
    }

    /// <summary>A map with a number for each path at its directions, spread evenly over the delays.</summary>
    public double[] MapOf(IReadOnlyList<RayPath> paths, Func<int, double> valueOfRay)
    {
        var map = new double[Count];
        foreach (var (ray, path) in paths.Index())
        {
            foreach (var cell in CellsAlong(path))
                map[cell] += valueOfRay(ray) / Delays.Count;
        }

        return map;
    }

    /// <summary>The power that a beam aimed at each cell would catch of a map.</summary>
    public double[] InBeam(double[] map)
    {
        var means = Smoothed(map, Patch.Beam);
        var cellsInLook = CellsInLook;
        for (var cell = 0; cell < means.Length; cell++)
            means[cell] *= cellsInLook;
        return means;
    }

    /// <summary>A new map of each cell's mean, weighted by the patch that is centred there.</summary>
    public double[] Smoothed(double[] map, Patch patch)
    {
        var means = map[..Count];
        if (patch == Patch.Everywhere)
        {
            Array.Fill(means, means.Average());
            return means;
        }

        var spare = GC.AllocateUninitializedArray<double>(Count);
        var stride = 1;
        foreach (var (length, width) in lengths.Zip(patch.Widths))
        {
            // A box and its mirror image make a triangle, which is centred even if the box has an even width.
            var box = Math.Min(width, length);
            for (var start = 0; start < Count && box > 1; start += stride * length)
            {
                var line = means.AsSpan(start, stride * length);
                var halfway = spare.AsSpan(0, line.Length);
                BoxMeans(line, halfway, stride, box, first: 0);
                BoxMeans(halfway, line, stride, box, first: length - (box - 1));
            }

            stride *= length;
        }

        return means;
    }

    /// <summary>The number of cells that a patch in effect averages.</summary>
    public double CellsIn(Patch patch) =>
        lengths.Zip(patch.Widths, (length, width) => Math.Min(length, 1.5 * width)).Aggregate((a, b) => a * b);

    // A box slides along one axis, whose cells lie a stride apart. At each move one row enters its sums and one leaves.
    private static void BoxMeans(ReadOnlySpan<double> line, Span<double> means, int stride, int box, int first)
    {
        var share = 1.0 / box;
        var length = line.Length;
        int Next(int place) => place + stride < length ? place + stride : place + stride - length;

        // Each lane of a vector does just what the loop below does, so the bits do not depend on the processor.
        var offset = 0;
        for (; offset + Vector<double>.Count <= stride; offset += Vector<double>.Count)
        {
            var (sums, leaving, entering) = (Vector<double>.Zero, first * stride + offset, first * stride + offset);
            for (var count = 0; count < box; count++, entering = Next(entering))
                sums += new Vector<double>(line[entering..]);
            for (
                var place = offset;
                place < length;
                place += stride, entering = Next(entering), leaving = Next(leaving)
            )
            {
                Vector.Abs(share * sums).CopyTo(means[place..]);
                sums += new Vector<double>(line[entering..]) - new Vector<double>(line[leaving..]);
            }
        }

        for (; offset < stride; offset++)
        {
            var (sum, leaving, entering) = (0.0, first * stride + offset, first * stride + offset);
            for (var count = 0; count < box; count++, entering = Next(entering))
                sum += line[entering];
            for (
                var place = offset;
                place < length;
                place += stride, entering = Next(entering), leaving = Next(leaving)
            )
            {
                // A sliding sum of positive numbers can round to just below zero.
                means[place] = Math.Abs(share * sum);
                sum += line[entering] - line[leaving];
            }
        }
    }
}
