using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The turns after which an array that is not uniform responds nearly as before. Between subarrays that are far apart,
/// each such lobe is a local optimum of a fit, and only the subarrays' own broad beams tell which is right.
/// </summary>
internal sealed class GratingLobes(RayGeometry geometry)
{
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
        var lobes = climbed.Where(lobe => lobe.Power >= LeastLobePower && Length(lobe.Turn) > leastTurn);
        var outwards = lobes.OrderBy(lobe => Length(lobe.Turn));
        var kept = outwards.Where((lobe, rank) => rank < NearestLobesKept || lobe.Power >= FullLobePower);
        return [.. kept.Select(lobe => lobe.Turn)];
    }

    /// <summary>The direction at a lobe. A line sees κ (1 − cos²), so there κ changes to keep that.</summary>
    public static Direction Turned(AntennaArray array, Direction direction, Direction turn)
    {
        static double ShareSeen(Direction at) => Math.Max(1 - Length(at) * Length(at), LeastCurvatureSeen);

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
            var path = BestPath(new LoneRay(fit, ray), LeastGainOfHop * fit.NoiseVariance);
            if (path != fit.Paths[ray])
                fit = fit.WithPath(ray, path).Refined(tolerance);
        }

        return fit;
    }

    private static double Length(Direction turn) => Math.Sqrt(turn.CosX * turn.CosX + turn.CosY * turn.CosY);

    private static IEnumerable<Direction> SampledPeaks(AntennaArray array)
    {
        static int CellsFor(int elements) => elements == 1 ? 1 : LobeCellsPerElement * elements;
        var grid = new AngularGrid(array, CellsFor(array.Filled.Rows), CellsFor(array.Filled.Columns), extent: 2);
        var pattern = new GridTransform(grid, relativeFrequency: 1).Analyse(array.Steering(default)).Powers().Re;
        var shape = new MapShape([grid.Columns, grid.Rows]);

        var cells = Enumerable.Range(0, grid.Count);
        var peaks = cells.Where(cell => pattern[cell] >= LeastSampledLobe && shape.IsPeak(pattern, cell)).ToList();
        var nearest = peaks.OrderBy(cell => Length(grid.DirectionOf(cell))).Take(LobesTried);
        var highest = peaks.OrderByDescending(cell => pattern[cell]).Take(LobesTried);
        return nearest.Union(highest).Select(grid.DirectionOf);
    }

    // Each step takes out the slope that is left in the elements' phases.
    private static (Direction Turn, double Power) Climbed(Position[] positions, Direction turn)
    {
        var squaresX = Math.Max(positions.Sum(position => position.X * position.X), 1);
        var squaresY = Math.Max(positions.Sum(position => position.Y * position.Y), 1);
        var mean = Complex.Zero;
        for (var step = 0; step < LobeClimbSteps; step++)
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
            var arrivals = atReceiver.Select(turn => Hopped(path, LinkEnd.Receiver, turn));
            var departures = atTransmitter.Select(turn => Hopped(path, LinkEnd.Transmitter, turn));
            RayPath[] paths = [path, .. arrivals.Concat(departures).Where(IsNearlyVisible)];
            var energies = ray.EnergiesAt(paths);
            if (!(energies.Max() > energies[0] + leastGain))
                break;

            path = paths[Array.IndexOf(energies, energies.Max())];
        }

        return path;
    }

    private RayPath Hopped(RayPath path, LinkEnd end, Direction turn) =>
        end.Turned(path, Turned(end.ArrayOf(geometry), end.DirectionOf(path), turn));

    // A fitted cosine has an error, so a path a little beyond ±1 may still be the true one.
    private bool IsNearlyVisible(RayPath path) =>
        geometry.CosineAxes.All(axis => Math.Abs(axis.ValueOf(path)) < 1 + 2 / axis.BeamsPerUnit);
}
