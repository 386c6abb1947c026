namespace ThzRepro;

/// <summary>Found rays as further arrays, with the names and the axes that the command estimate gives them.</summary>
internal static class RayArrays
{
    public const string Gain = "ray_gain";

    /// <summary>The name of the array that has this cosine of each ray.</summary>
    public static string NameOf(RayAxis cosine)
    {
        var name = cosine.End.IsReceiver ? "ray_cos_rx" : "ray_cos_tx";
        return cosine.Kind == AxisKind.CosY ? name + "_y" : name;
    }

    public static IEnumerable<FurtherArray> Of(IReadOnlyList<EstimatedRay> found, Observation pilots)
    {
        var rays = found.Select(ray => ray.Ray).ToList();
        int[] sliceAxes = [pilots.Subcarriers, pilots.Blocks];
        var gains = Enumerable.Range(0, pilots.Slices.Count).SelectMany(slice => rays.Select(ray => ray.Gains[slice]));
        yield return FurtherArray.Create(Gain, [rays.Count, .. sliceAxes.Where(length => length > 1)], gains);

        yield return FurtherArray.OfReal("ray_cos_rx", rays.Select(ray => ray.Arrival.CosX));
        yield return FurtherArray.OfReal("ray_cos_tx", rays.Select(ray => ray.Departure.CosX));
        if (pilots.ReceiveGrid.Array.IsPlanar)
            yield return FurtherArray.OfReal("ray_cos_rx_y", rays.Select(ray => ray.Arrival.CosY));
        if (pilots.TransmitGrid.Array.IsPlanar)
            yield return FurtherArray.OfReal("ray_cos_tx_y", rays.Select(ray => ray.Departure.CosY));

        yield return FurtherArray.OfReal("ray_probability", found.Select(ray => ray.Probability));
        yield return FurtherArray.OfReal("ray_delay", rays.Select(ray => ray.Delay));
        yield return FurtherArray.OfReal("ray_range_rx", rays.Select(ray => ray.ArrivalRange));
        yield return FurtherArray.OfReal("ray_range_tx", rays.Select(ray => ray.DepartureRange));
    }
}
