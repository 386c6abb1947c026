using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Turns fitted curvatures into ranges. A wave from a point bends only one way, but a fit may give either sign: by
/// chance for a far ray, or for all rays if the pilots came conjugated.
/// </summary>
internal static class RangeReport
{
    /// <summary>Whether the wavefronts at an end bend the wrong way.</summary>
    public static bool BendsWrongWay(IReadOnlyList<EstimatedRay> rays, LinkEnd end)
    {
        var curved = rays.Where(ray => DeviationAt(ray, end) > 0).ToList();

        // A ghost beside a strong ray can be very sure of itself, so no ray counts for more than the rare deviations.
        double InDeviations(EstimatedRay ray) =>
            Math.Clamp(InverseRange(ray, end) / DeviationAt(ray, end), -RareDeviations, RareDeviations);

        return curved.Sum(InDeviations) < -DeviationsOfWrongBend * Math.Sqrt(curved.Count);
    }

    /// <summary>The rays, of which each is plane at an end where it bends against the others.</summary>
    public static IReadOnlyList<EstimatedRay> Of(IReadOnlyList<EstimatedRay> rays)
    {
        var signAtReceiver = BendsWrongWay(rays, LinkEnd.Receiver) ? -1 : 1;
        var signAtTransmitter = BendsWrongWay(rays, LinkEnd.Transmitter) ? -1 : 1;

        EstimatedRay Reported(EstimatedRay found)
        {
            var ray = found.Ray;
            var keepsArrival = signAtReceiver * InverseRange(found, LinkEnd.Receiver) > 0;
            var keepsDeparture = signAtTransmitter * InverseRange(found, LinkEnd.Transmitter) > 0;
            var arrival = keepsArrival ? ray.Arrival : ray.Arrival with { Curvature = 0 };
            var departure = keepsDeparture ? ray.Departure : ray.Departure with { Curvature = 0 };
            return found with { Ray = new(arrival, departure, ray.Gains) { Delay = ray.Delay } };
        }

        return rays.Select(Reported).ToValueList();
    }

    private static double InverseRange(EstimatedRay ray, LinkEnd end) =>
        end.IsReceiver ? -ray.Ray.Arrival.Curvature : ray.Ray.Departure.Curvature;

    private static double DeviationAt(EstimatedRay ray, LinkEnd end) =>
        end.IsReceiver ? ray.CurvatureDeviations.Arrival : ray.CurvatureDeviations.Departure;
}
