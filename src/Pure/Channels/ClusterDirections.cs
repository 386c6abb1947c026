using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>Draws the directions of the paper's rays at one end of the link.</summary>
/// <remarks>
/// Here a direction is its angle φ to the rows' axis, and a turn ψ about that axis. Both are in half turns. A uniform
/// cos φ and a uniform ψ cover the sphere evenly.
/// </remarks>
internal static class ClusterDirections
{
    // This keeps the turn defined for a direction along the axis itself.
    private const double LeastSine = 1e-300;

    /// <summary>The direction of each ray, cluster by cluster.</summary>
    public static List<Direction> Draw(ChannelModel model, AngularGrid dictionaryGrid, RandomKey key)
    {
        var grid = dictionaryGrid.WithoutEndCells;
        var isOnGrid = model.Angles == AngleModel.OnGrid;
        var centres = isOnGrid ? DrawCells(grid, model.Clusters, key) : DrawFromSphere(model.Clusters, key);

        var directions = new List<Direction>();
        foreach (var (cluster, drawn) in centres.Index())
        {
            var isBroadside = cluster == 0 && model.LineOfSight && model.Facing;
            var centre = isBroadside ? new Direction(0, 0) : drawn;
            for (var member = 0; member < model.RaysPerCluster; member++)
            {
                var direction =
                    model.RaysPerCluster == 1
                        ? centre
                        : DrawNear(centre, model.RaySpread, key.Split("spread").At(cluster), member);
                directions.Add(isOnGrid ? grid.Snap(direction) : grid.Array.Seen(direction));
            }
        }

        return directions;
    }

    // The clusters take distinct cells, as long as there are enough. A plane's corner cells are no real directions.
    private static IReadOnlyList<Direction> DrawCells(AngularGrid grid, int clusters, RandomKey key)
    {
        var shuffled = key.Split("cell").Permutation(grid.Count).Select(grid.DirectionOf);
        var real = shuffled.Where(cell => cell.CosX * cell.CosX + cell.CosY * cell.CosY <= 1).ToList();
        return ValueList.Build(clusters, cluster => real[cluster % real.Count]);
    }

    private static IReadOnlyList<Direction> DrawFromSphere(int clusters, RandomKey key)
    {
        var cosines = key.Split("cosine");
        var turns = key.Split("turn");
        return ValueList.Build(clusters, cluster =>
            FromHalfTurns(AcosPi(2 * cosines.Uniform(cluster) - 1), turns.Uniform(cluster))
        );
    }

    // Both angles are Gaussian about the centre's, with the spread as their standard deviation in radians.
    private static Direction DrawNear(Direction centre, double spread, RandomKey key, int member)
    {
        var angle = AcosPi(centre.CosX);
        var sine = Math.Max(CisPi(angle).Imaginary, LeastSine);
        var turn = AcosPi(Math.Clamp(centre.CosY / sine, -1, 1));
        var offset = spread / Math.PI * Math.Sqrt(2) * key.ComplexGaussian(member);
        return FromHalfTurns(angle + offset.Real, turn + offset.Imaginary);
    }

    private static Direction FromHalfTurns(double angle, double turn)
    {
        var phasor = CisPi(angle);
        return new(phasor.Real, phasor.Imaginary * CisPi(turn).Real);
    }
}
