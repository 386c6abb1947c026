namespace ThzRepro;

/// <summary>
/// The paths from a point at the range r, in the direction u, to the elements of an array. All lengths are in
/// wavelengths. The formulas use the curvature κ = 1/r, so they become those of a plane wave at κ = 0.
/// </summary>
internal static class SphericalWave
{
    // This keeps the derivatives finite if the point lies on an element.
    private const double LeastRelativeDistance = 1e-3;

    /// <summary>
    /// d: how much shorter the path is at p than at the origin. With t = 2 p·u − κ |p|², it is t/(1 + √(1 − κ t)).
    /// </summary>
    public static double Advance(Position p, Direction direction)
    {
        var t = 2 * p.Along(direction) - direction.Curvature * p.SquaredLength;
        return t / (1 + Math.Sqrt(Math.Max(0, 1 - direction.Curvature * t)));
    }

    /// <summary>The derivatives of d by cos_x, by cos_y and by κ.</summary>
    public static (double ByCosX, double ByCosY, double ByCurvature) Slopes(Position p, Direction direction)
    {
        var advance = Advance(p, direction);
        var relativeDistance = Math.Max(1 - direction.Curvature * advance, LeastRelativeDistance);
        var byCurvature = (advance * advance - p.SquaredLength) / (2 * relativeDistance);
        return (p.X / relativeDistance, p.Y / relativeDistance, byCurvature);
    }

    /// <summary>The direction and the curvature of the same point, as seen from another origin.</summary>
    public static Direction SeenFrom(Position origin, Direction direction)
    {
        var curvature = direction.Curvature;
        var relativeDistance = Math.Max(1 - curvature * Advance(origin, direction), LeastRelativeDistance);
        var cosX = (direction.CosX - curvature * origin.X) / relativeDistance;
        var cosY = (direction.CosY - curvature * origin.Y) / relativeDistance;
        return new(cosX, cosY) { Curvature = curvature / relativeDistance };
    }
}
