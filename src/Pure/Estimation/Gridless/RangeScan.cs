namespace ThzRepro;

/// <summary>
/// Finds the curved wavefront that explains most of a residual. Such a wave is smeared over many cells of the
/// <see cref="RayScan"/>. So this takes out one curvature after another, and scans again, at one end at a time.
/// </summary>
/// <param name="problem">A problem whose rays have ranges.</param>
/// <param name="scan">The scan of plane waves for the same beams.</param>
internal sealed class RangeScan(RayProblem problem, RayScan scan)
{
    // From one ring to the next, the elements' phases change by this many radians, in the root mean square.
    private const double RingStep = 0.9;
    private const int MostRings = 24;

    // The rings reach this many standard deviations of the prior, and never nearer than the Fresnel distance.
    private const double PriorReach = 2.5;

    // Near endfire, a line hardly sees a curvature. It counts as seeing at least this share.
    private const double LeastShareSeen = 0.1;

    /// <summary>The best path that is found from a start, which may be a rough one.</summary>
    public RayPath Focused(IReadOnlyList<ComplexMatrix> residuals, RayPath start)
    {
        var curvatures = problem.Geometry.Axes.Where(axis => !axis.IsCosine);
        return curvatures.Aggregate(start, (path, axis) => axis.End.Turned(path, BestAt(axis, residuals, path)));
    }

    // A negative curvature is searched too, since measured pilots may come conjugated.
    private static double[] Rings(RayAxis axis, AntennaArray array, Position[] positions, Direction aim)
    {
        var slopes = Array.ConvertAll(positions, position => SphericalWave.Slopes(position, aim).ByCurvature);
        var mean = slopes.Average();
        var spread = Math.Sqrt(slopes.Average(slope => (slope - mean) * (slope - mean)));
        var reach = Math.Min(PriorReach * axis.PriorDeviation, 1 / PolarDictionary.FresnelDistance(array));
        var count = Math.Min(MostRings, (int)Math.Round(reach * 2 * Math.PI * spread / RingStep));
        return [.. Enumerable.Range(-count, 2 * count + 1).Select(ring => reach * ring / Math.Max(1, count))];
    }

    private Direction BestAt(RayAxis axis, IReadOnlyList<ComplexMatrix> residuals, RayPath path)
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

        var (bestRing, cell) = Math.DivRem(Math.Max(0, Array.IndexOf(energies, energies.Max())), grid.Count);
        var direction = grid.DirectionOf(cell);
        var squaredSine = 1 - direction.CosX * direction.CosX - direction.CosY * direction.CosY;
        var curvature = rings[bestRing] / (isLine ? Math.Max(squaredSine, LeastShareSeen) : 1);
        return SphericalWave.SeenFrom(default(Position).From(array.Middle), direction with { Curvature = curvature });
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
