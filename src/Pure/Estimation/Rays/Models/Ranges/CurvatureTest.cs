using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Asks cheaply whether a search for ranges is worth its time. Plane waves can mimic a curved one only as a group of
/// neighbours. So for the few strongest groups, it asks whether one curved wave would do better.
/// </summary>
internal static class CurvatureTest
{
    /// <param name="plane">A fit of plane waves.</param>
    /// <param name="near">The search for rays with ranges.</param>
    public static bool FindsCurvature(RayFit plane, RaySearch near)
    {
        var ranges = new RangeScan(near.Problem, near.Scan);
        var untried = Enumerable.Range(0, plane.Count).OrderByDescending(ray => plane.Powers[ray]).ToList();
        var logOdds = 0.0;
        for (var tried = 0; tried < GroupsTried && untried.Count > 0 && logOdds <= LogOddsOfCurvature; tried++)
        {
            var focused = ranges.Focused(plane.PilotsOf(untried.Contains), plane.Paths[untried[0]]);
            if (tried == 0 && plane.Count > 1 && ExplainsNearlyAll(focused, plane, near))
                return true;

            var group = untried.FindAll(ray => IsNeighbour(plane.Paths[ray], focused, near.Problem.Geometry));
            if (group.Count == 0)
                break;

            // A lone ray is already where it should be, which the scan's cell is not.
            logOdds += Math.Max(0, LogOddsOf(group, group.Count == 1 ? plane.Paths[group[0]] : focused, plane, near));
            untried.RemoveAll(group.Contains);
        }

        return logOdds > LogOddsOfCurvature;
    }

    // With few beams, the plane waves that mimic a curved one need not be its neighbours.
    private static bool ExplainsNearlyAll(RayPath curved, RayFit plane, RaySearch near)
    {
        var energy = plane.Data.Sum(slice => slice.Energy);
        var leftByPlaneWave = energy - plane.Problem.EnergiesExplained(plane.Data, plane.Paths).Max();
        var leftByCurvedWave = energy - near.Problem.EnergiesExplained(plane.Data, [curved])[0];
        return leftByCurvedWave < MostShareLeft * leftByPlaneWave;
    }

    private static bool IsNeighbour(RayPath plane, RayPath curved, RayGeometry geometry)
    {
        bool IsCloseAlong(RayAxis axis)
        {
            var array = axis.End.ArrayOf(geometry);
            var fromMiddle = SphericalWave.SeenFrom(array.Middle, axis.End.DirectionOf(curved));
            var distance = axis.ValueOf(plane) - axis.ValueOf(axis.End.Turned(curved, fromMiddle));
            var smear = Math.Abs(fromMiddle.Curvature) * axis.BeamsPerUnit / 2;

            // Subarrays that are far apart have broad beams, within which the group spreads over the grating lobes.
            var emptiness = Math.Max(1, (double)array.Filled.Rows * array.Filled.Columns / array.Count);
            var beamwidth = (array.IsPlanar ? Math.Sqrt(emptiness) : emptiness) / axis.BeamsPerUnit;
            return Math.Abs(Math.IEEERemainder(distance, 1 / axis.Spacing)) <= smear + GroupReach * beamwidth;
        }

        return geometry.CosineAxes.All(IsCloseAlong);
    }

    private static double LogOddsOf(List<int> group, RayPath start, RayFit plane, RaySearch near)
    {
        var geometry = near.Problem.Geometry;
        var level = Math.Max(plane.NoiseVariance, plane.ResidualLevel);
        var power = group.Sum(ray => plane.Powers[ray]);
        var curved = RayFit
            .Of(near.Problem, plane.PilotsOf(group.Contains), level, [start], [power])
            .Refined(RoughTolerance);
        var onBestLobe = near.Scan.Lobes.Best(curved, RoughTolerance);

        if (group.Count >= LeastRaysOfWideGroup && FarOutdoesPlaneWave(onBestLobe, plane, level))
            return double.PositiveInfinity;

        // A ray that hardly stands out of what all rays leave is no ghost, and dropping it saves little.
        double Saving(int ray) =>
            Math.Min(near.Evidence.Threshold, plane.Significance(ray) * plane.NoiseVariance / level / 2);

        var forRaysSaved = group.Skip(1).Sum(Saving);
        var forCurvatures = ChargeForCurvature * (geometry.Axes.Count - geometry.CosineAxes.Count);
        return (plane.ResidualEnergy - onBestLobe.ResidualEnergy) / level + forRaysSaved - forCurvatures;
    }

    // A line of sight between two large arrays is more than one curved wave, so one alone loses to the group. But it
    // still does far better than any one plane wave.
    private static bool FarOutdoesPlaneWave(RayFit curved, RayFit plane, double level)
    {
        var ofNoise = Math.Max(plane.ResidualEnergy, level * plane.Freedom);
        var ofGroup = curved.Data.Sum(slice => slice.Energy) - ofNoise;
        var leftByCurvedWave = curved.ResidualEnergy - ofNoise;
        var ofPlaneWave = plane.Problem.EnergiesExplained(curved.Data, plane.Paths).Max();
        var leftByPlaneWave = ofGroup - ofPlaneWave;

        var explainsFarMore = ofGroup - leftByCurvedWave > FarMore * ofPlaneWave;
        var leavesFarLess = leftByCurvedWave < MostShareLeft * leftByPlaneWave;
        return leftByPlaneWave > ofNoise && (explainsFarMore || leavesFarLess);
    }
}
