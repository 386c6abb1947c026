using static System.FormattableString;

namespace ThzRepro;

/// <summary>What a user should know about links that are short beside their arrays.</summary>
internal static class NearFieldWarnings
{
    // A phase error of this many radians at the corners leaves about −40 dB of the line of sight.
    private const double LeastCoupling = 0.03;

    public static IEnumerable<string> Of(Plan plan) =>
        new[] { PlaneWavesTooNear(plan), BoundOnCoupledArrays(plan) }.OfType<string>();

    private static string? PlaneWavesTooNear(Plan plan)
    {
        var withPlaneWaves = plan.Points.Where(point => !point.Scenario.Layout.IsSpherical);
        foreach (var point in withPlaneWaves.Where(point => point.Usage.HasPapersChannel))
        {
            var distance = point.Configuration.Channel.Distance;
            var rayleighDistance = RayleighDistance(point.Scenario.Layout);
            if (distance >= rayleighDistance)
                continue;
            return $"The link of {Units.Length.Format(distance)} is shorter than the arrays' Rayleigh distance of "
                + Invariant($"{rayleighDistance:G3} m, so the plane-wave model is strained. ")
                + "Set wavefront = \"spherical\" to model the near field.";
        }

        return null;
    }

    // 2 (D_T + D_R)²/λ, in metres. On a shorter link, the wavefronts curve across the arrays.
    private static double RayleighDistance(ChannelLayout layout)
    {
        var aperturesInWavelengths = layout.Transmitter.Aperture + layout.Receiver.Aperture;
        return 2 * aperturesInWavelengths * aperturesInWavelengths * layout.Model.Wavelength;
    }

    private static string? BoundOnCoupledArrays(Plan plan)
    {
        bool IsCoupled(Point point)
        {
            // Between opposite corners, the phase that no product of two responses has is up to π D_T D_R/(2 r).
            var layout = point.Scenario.Layout;
            var phaseTimesRange = Math.PI * layout.Receiver.Aperture * layout.Transmitter.Aperture / 2;
            var rays = point.DrawRays(plan.Experiment.Seed, trial: 0);
            return rays.Any(ray => ray.IsLineOfSight && phaseTimesRange / ray.DepartureRange > LeastCoupling);
        }

        var bounds = plan.Points.Where(point => point.Method.Kind == MethodKind.Bound);
        var spherical = bounds.Where(point => point.Scenario.Layout.IsSpherical);
        if (spherical.DistinctBy(point => point.Scenario.Layout).FirstOrDefault(IsCoupled) is not { } coupled)
            return null;
        return $"{coupled.Method.Name} takes the line of sight as a product of two responses. Here its rank is above "
            + "one, so this is the bound of a simpler channel, and estimators may stay well above it.";
    }
}
