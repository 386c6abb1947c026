namespace ThzRepro.Figures;

/// <summary>
/// The true rays of an export. The channels of a file may have different numbers of them, or none, so NaN pads the
/// shorter lists.
/// </summary>
/// <param name="layout">The arrays and the slices.</param>
/// <param name="raysOfTrials">Draws the rays of each trial again.</param>
internal sealed class RayExport(ChannelLayout layout, Func<IEnumerable<IReadOnlyList<Ray>>> raysOfTrials)
{
    private readonly int mostRays = raysOfTrials().Max(rays => rays.Count);

    /// <summary>The variables, given the dimensions that follow that of the rays.</summary>
    public IEnumerable<ArrayVariable> All(int[] sliceDimensions, int[] trialDimension)
    {
        if (mostRays == 0)
            yield break;

        ArrayVariable PerRay(string name, Func<Ray, double> value)
        {
            NumericArray ValuesOf(IReadOnlyList<Ray> rays) => new([mostRays], Padded(rays, value), Imaginary: null);
            return new(name, [mostRays, .. trialDimension], IsComplex: false, () => raysOfTrials().Select(ValuesOf));
        }

        yield return new("ray_gain", [mostRays, .. sliceDimensions], IsComplex: true, GainsOfEachSlice);
        yield return PerRay("ray_cos_rx", ray => ray.Arrival.CosX);
        if (layout.Receiver.IsPlanar)
            yield return PerRay("ray_cos_rx_y", ray => ray.Arrival.CosY);
        yield return PerRay("ray_cos_tx", ray => ray.Departure.CosX);
        if (layout.Transmitter.IsPlanar)
            yield return PerRay("ray_cos_tx_y", ray => ray.Departure.CosY);
        yield return PerRay("ray_delay", ray => ray.Delay);
        if (!layout.IsSpherical)
            yield break;

        yield return PerRay("ray_range_rx", ray => ray.ArrivalRange);
        yield return PerRay("ray_range_tx", ray => ray.DepartureRange);
        yield return PerRay("ray_line_of_sight", ray => ray.IsLineOfSight ? 1 : 0);
    }

    private IEnumerable<NumericArray> GainsOfEachSlice()
    {
        foreach (var rays in raysOfTrials())
        {
            for (var slice = 0; slice < layout.SliceCount; slice++)
            {
                var real = Padded(rays, ray => ray.Gains[slice].Real);
                var imaginary = Padded(rays, ray => ray.Gains[slice].Imaginary);
                yield return new([mostRays], real, imaginary);
            }
        }
    }

    private double[] Padded(IReadOnlyList<Ray> rays, Func<Ray, double> value) =>
        [.. rays.Select(value), .. Enumerable.Repeat(double.NaN, mostRays - rays.Count)];
}
