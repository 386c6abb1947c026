namespace ThzRepro;

/// <summary>
/// The turns after which an array that is not uniform responds nearly as before. Between subarrays that are far apart,
/// each such lobe is a local optimum of a fit, and only the subarrays' own broad beams tell which is right.
/// </summary>
internal sealed class GratingLobes(RayGeometry geometry)
{
    // Two directions differ by at most 2 in a cosine. The pattern is sampled twice in each beamwidth.
    private const double WidestTurn = 2;
    private const int CellsPerElement = 4;

    // A sample can miss most of a lobe's power. So all peaks from this height are tried: the nearest and the highest.
    private const double LeastSampledPower = 0.2;
    private const int PeaksTried = 16;
    private const int ClimbSteps = 6;

    // The nearest lobes are kept if they have this share of the power. Those with all of it are kept wherever they are.
    private const double LeastPower = 0.6;
    private const double FullPower = 0.999;
    private const int NearestKept = 8;

    private const int MostHops = 12;

    // A hop must gain more than this many σ².
    private const double LeastGain = 0.1;

    private readonly IReadOnlyList<Direction> atReceiver = Of(geometry.Receiver);
    private readonly IReadOnlyList<Direction> atTransmitter = Of(geometry.Transmitter);

    public bool Exist => atReceiver.Count + atTransmitter.Count > 0;

    /// <summary>The changes of the cosines that lead to an array's lobes. A uniform array has none here.</summary>
    public static IReadOnlyList<Direction> Of(AntennaArray array)
    {
        if (array.IsUniform)
            return [];

        var positions = array.Positions.Select(position => position.From(array.Middle)).ToArray();
        var leastTurn = 1 / (4 * Math.Max(array.Aperture, 1));
        var climbed = SampledPeaks(array).Select(peak => Climbed(positions, peak));
        var lobes = climbed.Where(lobe => lobe.Power >= LeastPower && Length(lobe.Turn) > leastTurn);
        var outwards = lobes.OrderBy(lobe => Length(lobe.Turn));
        var kept = outwards.Where((lobe, rank) => rank < NearestKept || lobe.Power >= FullPower);
        return [.. kept.Select(lobe => lobe.Turn)];
    }

    /// <summary>The direction at a lobe. A line sees κ (1 − cos²), so there κ changes to keep that.</summary>
    public static Direction Turned(AntennaArray array, Direction direction, Direction turn)
    {
        static double ShareSeen(Direction at) => Math.Max(1 - Length(at) * Length(at), RangeScan.LeastShareSeen);

        var turned = new Direction(direction.CosX + turn.CosX, direction.CosY + turn.CosY);
        var isLine = array.Filled.Rows == 1 || array.Filled.Columns == 1;
        return turned with
        {
            Curvature = direction.Curvature * (isLine ? ShareSeen(direction) / ShareSeen(turned) : 1),
        };
    }

    /// <summary>The fit in which each ray has hopped from lobe to lobe for as long as that explains more.</summary>
    public RayFit Best(RayFit fit, double tolerance)
    {
        for (var ray = 0; Exist && ray < fit.Count; ray++)
        {
            var path = BestPath(new LoneRay(fit, ray), LeastGain * fit.NoiseVariance);
            if (path != fit.Paths[ray])
                fit = fit.WithPath(ray, path).Refined(tolerance);
        }

        return fit;
    }

    private static double Length(Direction turn) => Math.Sqrt(turn.CosX * turn.CosX + turn.CosY * turn.CosY);

    private static IEnumerable<Direction> SampledPeaks(AntennaArray array)
    {
        static int CellsFor(int elements) => elements == 1 ? 1 : CellsPerElement * elements;
        var grid = new AngularGrid(array, CellsFor(array.Filled.Rows), CellsFor(array.Filled.Columns), WidestTurn);
        var pattern = new GridTransform(grid, relativeFrequency: 1).Analyse(array.Steering(default)).Powers().Re;
        var shape = new MapShape([grid.Columns, grid.Rows]);

        var cells = Enumerable.Range(0, grid.Count);
        var peaks = cells.Where(cell => pattern[cell] >= LeastSampledPower && shape.IsPeak(pattern, cell)).ToList();
        var nearest = peaks.OrderBy(cell => Length(grid.DirectionOf(cell))).Take(PeaksTried);
        var highest = peaks.OrderByDescending(cell => pattern[cell]).Take(PeaksTried);
        return nearest.Union(highest).Select(grid.DirectionOf);
    }

    // Each step takes out the slope that is left in the elements' phases.
    private static (Direction Turn, double Power) Climbed(Position[] positions, Direction turn)
    {
        var squaresX = Math.Max(positions.Sum(position => position.X * position.X), 1);
        var squaresY = Math.Max(positions.Sum(position => position.Y * position.Y), 1);
        var mean = Complex.Zero;
        for (var step = 0; step < ClimbSteps; step++)
        {
            var phasors = Array.ConvertAll(positions, position => PortableMath.CisPi(2 * position.Along(turn)));
            mean = phasors.Aggregate(Complex.Add) / positions.Length;
            var reference = mean.UnitPhasor().Conjugate();
            var cycles = Array.ConvertAll(phasors, phasor => (phasor * reference).Imaginary / (2 * Math.PI));
            var slopeX = positions.Zip(cycles, (position, phase) => position.X * phase).Sum() / squaresX;
            var slopeY = positions.Zip(cycles, (position, phase) => position.Y * phase).Sum() / squaresY;
            turn = new(turn.CosX - slopeX, turn.CosY - slopeY);
        }

        return (turn, mean.SquaredModulus());
    }

    private RayPath BestPath(LoneRay ray, double leastGain)
    {
        var path = ray.Path;
        for (var hop = 0; hop < MostHops; hop++)
        {
            var arrivals = atReceiver.Select(turn =>
                path with
                {
                    Arrival = Turned(geometry.Receiver, path.Arrival, turn),
                }
            );
            var departures = atTransmitter.Select(turn =>
                path with
                {
                    Departure = Turned(geometry.Transmitter, path.Departure, turn),
                }
            );
            RayPath[] paths = [path, .. arrivals.Concat(departures).Where(IsNearlyVisible)];
            var energies = ray.EnergiesAt(paths);
            if (!(energies.Max() > energies[0] + leastGain))
                break;

            path = paths[Array.IndexOf(energies, energies.Max())];
        }

        return path;
    }

    // A fitted cosine has an error, so a path a little beyond ±1 may still be the true one.
    private bool IsNearlyVisible(RayPath path) =>
        geometry.CosineAxes.All(axis => Math.Abs(axis.ValueOf(path)) < 1 + 2 / axis.BeamsPerUnit);
}
