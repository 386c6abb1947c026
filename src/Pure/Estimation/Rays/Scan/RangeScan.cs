using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Finds the curved wavefront that explains most of a residual. Such a wave is smeared over many cells of the
/// <see cref="RayScan"/>. So this takes out one curvature after another, and scans again, at one end at a time.
/// </summary>
/// <param name="problem">A problem whose rays have ranges.</param>
/// <param name="scan">The scan of plane waves for the same beams.</param>
internal sealed class RangeScan(RayProblem problem, RayScan scan)
{
    /// <summary>The best path that is found from a start, which may be a rough one.</summary>
    public RayPath Focused(IReadOnlyList<ComplexMatrix> residuals, RayPath start)
    {
        var path = start;
        foreach (var axis in problem.Geometry.Axes.Where(axis => !axis.IsCosine))
        {
            var hasLobes = scan.Lobes.Exist && !axis.End.ArrayOf(problem.Geometry).IsUniform;
            var peaks = PeaksAt(axis, residuals, path, hasLobes ? RingPeaksWeighed : 1);
            RayPath[] paths = [.. peaks.Select(direction => axis.End.Turned(path, direction))];

            // In a huge scan that takes long, and is left out if the highest peak is a plane wave.
            var takesHighest = paths.Length == 1 || (!scan.KnowsBlindSpots && axis.ValueOf(paths[0]) == 0);
            path = takesHighest ? paths[0] : BestRefined(paths, residuals);
        }

        return path;
    }

    // A negative curvature is searched too, since measured pilots may come conjugated.
    private static double[] Rings(RayAxis axis, AntennaArray array, Position[] positions, Direction aim)
    {
        var slopes = Array.ConvertAll(positions, position => SphericalWave.Slopes(position, aim).ByCurvature);
        var mean = slopes.Average();
        var spread = Math.Sqrt(slopes.Average(slope => (slope - mean) * (slope - mean)));
        var reach = Math.Min(RingReach * axis.PriorDeviation, 1 / PolarDictionary.FresnelDistance(array));
        var count = Math.Min(MostRings, (int)Math.Round(reach * 2 * Math.PI * spread / RingStep));
        return [.. Enumerable.Range(-count, 2 * count + 1).Select(ring => reach * ring / Math.Max(1, count))];
    }

    private RayPath BestRefined(RayPath[] paths, IReadOnlyList<ComplexMatrix> residuals)
    {
        var energy = residuals.Sum(residual => residual.Energy);
        var level = RingTolerance * energy / problem.Samples;
        var power = energy / (problem.Slices * problem.MeanAtomEnergy);
        RayPath Refined(RayPath path) =>
            RayFit.Of(problem, residuals, level, [path], [power]).Refined(tolerance: problem.Samples).Paths[0];

        var ranked = paths.Zip(problem.EnergiesExplained(residuals, paths)).OrderByDescending(each => each.Second);
        var best = ranked.Take(PeaksRefined);
        RayPath[] refined = [.. best.Select(each => Refined(each.First))];
        return refined.Zip(problem.EnergiesExplained(residuals, refined)).MaxBy(each => each.Second).First;
    }

    private IEnumerable<Direction> PeaksAt(RayAxis axis, IReadOnlyList<ComplexMatrix> residuals, RayPath path, int most)
    {
        var end = axis.End;
        var array = end.ArrayOf(problem.Geometry);
        var positions = array.Positions.Select(position => position.From(array.Middle)).ToArray();

        // On a line, the rings of broadside serve for all directions. On a plane they hold only near the start.
        var isLine = problem.Geometry.CosineAxes.Count(end.Has) == 1;
        var start = end.DirectionOf(path);
        var aim = isLine ? default : new Direction(start.CosX, start.CosY);
        var rings = Rings(axis, array, positions, aim);

        var grid = scan.EndOf(end, slice: 0).Grid;
        var energies = new double[grid.Count * rings.Length];
        foreach (var (slice, residual) in residuals.Index())
        {
            var wave = AtAntennas(end, residual, slice, path);
            var frequency = problem.RelativeFrequencyOf(slice);
            var straightened = ComplexMatrix.Create(array.Count, rings.Length, (element, ring) =>
            {
                var curved = SphericalWave.Advance(positions[element], aim with { Curvature = rings[ring] });
                return wave[element] * PortableMath.CisPi(2 * frequency * (curved - positions[element].Along(aim)));
            });
            scan.EndOf(end, slice).Transform.Analyse(straightened).AddPowersTo(energies);
        }

        Direction DirectionOf(int peak)
        {
            var (ring, cell) = Math.DivRem(peak, grid.Count);
            var direction = grid.DirectionOf(cell);
            var squaredSine = 1 - direction.CosX * direction.CosX - direction.CosY * direction.CosY;
            var curvature = rings[ring] / (isLine ? Math.Max(squaredSine, LeastCurvatureSeen) : 1);
            var fromMiddle = direction with { Curvature = curvature };
            return SphericalWave.SeenFrom(default(Position).From(array.Middle), fromMiddle);
        }

        var shape = new MapShape([grid.Columns, grid.Rows, rings.Length]);
        return shape.Peaks(energies, most == 1 ? 1 : LeastRingPeak, most).Select(peak => DirectionOf(peak.Cell));
    }

    // This is the wave at one end's antennas, while the other end keeps to the path.
    private ComplexMatrix AtAntennas(LinkEnd end, ComplexMatrix residual, int slice, RayPath path)
    {
        var geometry = problem.Geometry;
        var frequency = problem.RelativeFrequencyOf(slice);
        var combiner = problem.CombinerOf(slice);
        var precoder = problem.PrecoderOf(slice);
        if (end.IsReceiver)
        {
            var behindPrecoder = precoder.AdjointTimes(geometry.Transmitter.Steering(path.Departure, frequency));
            return combiner * (residual * behindPrecoder);
        }

        var behindCombiner = combiner.AdjointTimes(geometry.Receiver.Steering(path.Arrival, frequency));
        return precoder * residual.AdjointTimes(behindCombiner);
    }
}
