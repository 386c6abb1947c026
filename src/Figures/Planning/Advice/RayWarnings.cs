namespace ThzRepro.Figures;

/// <summary>What a user must know before trusting the rays that were found in a measurement file.</summary>
internal static class RayWarnings
{
    public static IEnumerable<string> Of(IReadOnlyList<MeasuredEstimation.Rays> fits, Observation link)
    {
        var rays = fits.SelectMany(fit => fit.Specular.Rays).ToList();
        var arrivals = rays.ConvertAll(ray => (ray.Ray.Arrival, ray.ArrivalAliases));
        var departures = rays.ConvertAll(ray => (ray.Ray.Departure, ray.DepartureAliases));
        if (OfAliases("rx", link.ReceiveGrid.Array, link, arrivals) is { } atReceiver)
            yield return atReceiver;
        if (OfAliases("tx", link.TransmitGrid.Array, link, departures) is { } atTransmitter)
            yield return atTransmitter;

        var beyond = fits.Sum(fit => fit.BeyondEndfire);
        if (beyond > 0)
        {
            yield return $"For {beyond} of {rays.Count} rays the pilots ask for a cosine clearly above 1, so the "
                + "nearest direction that exists is written. Check rx_spacing and tx_spacing or the positions, and "
                + "the arrays' calibration.";
        }

        var cutShort = fits.Count(fit => fit.Specular.ReachedRayLimit);
        if (cutShort > 0)
        {
            var limit = fits.First(fit => fit.Specular.ReachedRayLimit).Limit;
            var trials = fits.Count == 1 ? "" : $" in {cutShort} of {fits.Count} trials";
            yield return $"The search stopped at its limit of {limit} ray{(limit == 1 ? "" : "s")}{trials}, so the "
                + "list of rays is incomplete. The channel may not be sparse, or noise_variance may be too low.";
        }

        if (fits.Any(fit => fit.HasTooFewPilots))
        {
            yield return "There are too few pilots to tell a ray from noise of an unknown level, so all of Y is "
                + "taken for noise. Add noise_variance to the file, or use --method ls.";
        }
    }

    private static string? OfAliases(
        string end,
        AntennaArray array,
        Observation link,
        List<(Direction Direction, IReadOnlyList<DirectionAlias> Aliases)> rays
    )
    {
        // Up to half a wavelength only the two endfire directions are alike. The file says so, and that is enough.
        var spacing = array.Spacing * Math.Max(1, link.RelativeFrequencies.Min());
        var ambiguous = rays.FindAll(ray => ray.Aliases.Count > 0);
        if ((array.IsUniform && spacing <= 0.5) || ambiguous.Count == 0)
            return null;

        string Text(Direction direction) =>
            !array.IsPlanar
                ? FormattableString.Invariant($"{direction.CosX:F3}")
                : FormattableString.Invariant($"({direction.CosX:F3}, {direction.CosY:F3})");

        var (direction, aliases) = ambiguous[0];
        return $"The direction at {end} is ambiguous for {ambiguous.Count} of {rays.Count} rays, because some elements "
            + $"are more than half a wavelength apart. For example, the cosine {Text(direction)} could also be "
            + $"{Text(aliases[0].Direction)}. ray_alias_cos_{end} lists the aliases.";
    }
}
