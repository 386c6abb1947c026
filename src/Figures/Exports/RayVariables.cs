using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>The variables in which <c>estimate</c> writes the rays of each trial. NaN pads the shorter lists.</summary>
internal sealed class RayVariables(IReadOnlyList<GridlessFit> fits, MeasurementFile file)
{
    private readonly int mostRays = fits.Max(fit => fit.Rays.Count);
    private readonly int[] trialShape = fits.Count == 1 ? [] : [fits.Count];

    public IEnumerable<ArrayVariable> All()
    {
        var link = file.Trials[0];
        return
        [
            .. Directions("", ray => ray.Ray.Arrival, ray => ray.Ray.Departure),
            .. Directions("_std", ray => ray.ArrivalDeviation, ray => ray.DepartureDeviation),
            PerRayAndSlice("ray_gain", isComplex: true, (ray, slice) => ray.Ray.Gains[slice]),
            PerRayAndSlice("ray_gain_std", isComplex: false, (ray, slice) => ray.GainDeviations[slice]),
            PerRay("ray_probability", ray => ray.Probability),
            PerRay("ray_ambiguous", ray => ray.IsAmbiguous ? 1 : 0),
            .. Aliases("rx", link.ReceiveGrid.Array, ray => ray.ArrivalAliases),
            .. Aliases("tx", link.TransmitGrid.Array, ray => ray.DepartureAliases),
            PerTrial("ray_count", fit => fit.RayCount.Value),
            PerTrial("ray_count_std", fit => fit.RayCount.Deviation),
            PerTrial("ray_limit_reached", fit => fit.ReachedRayLimit ? 1 : 0),
            PerTrial("noise_variance", fit => fit.NoiseVariance.Value),
            PerTrial("noise_variance_std", fit => fit.NoiseVariance.Deviation),
        ];
    }

    private IEnumerable<ArrayVariable> Directions(
        string suffix,
        Func<EstimatedRay, Direction> arrival,
        Func<EstimatedRay, Direction> departure
    )
    {
        // Only an array that is a plane has a second cosine.
        var link = file.Trials[0];
        yield return PerRay($"ray_cos_rx{suffix}", ray => arrival(ray).CosX);
        if (link.ReceiveGrid.Array.IsPlanar)
            yield return PerRay($"ray_cos_rx_y{suffix}", ray => arrival(ray).CosY);
        yield return PerRay($"ray_cos_tx{suffix}", ray => departure(ray).CosX);
        if (link.TransmitGrid.Array.IsPlanar)
            yield return PerRay($"ray_cos_tx_y{suffix}", ray => departure(ray).CosY);
    }

    private ArrayVariable PerTrial(string name, Func<GridlessFit, double> value) =>
        Variables.Numbers(name, [.. fits.Select(value)]);

    /// <summary>A variable with a value for each ray of each trial.</summary>
    public ArrayVariable PerRay(string name, Func<EstimatedRay, double> value)
    {
        NumericArray ColumnOf(GridlessFit fit) => Padded(fit.Rays.Select(value));
        return new(name, [mostRays, .. trialShape], IsComplex: false, () => fits.Select(ColumnOf));
    }

    private NumericArray Padded(IEnumerable<double> valuePerRay)
    {
        var padded = valuePerRay.Concat(Enumerable.Repeat(double.NaN, mostRays)).Take(mostRays);
        return new([mostRays], [.. padded], Imaginary: null);
    }

    // Rays come first, and then Y's subcarriers, blocks and trials in Y's order.
    private ArrayVariable PerRayAndSlice(string name, bool isComplex, Func<EstimatedRay, int, Complex> value)
    {
        Complex Entry(SliceIndex slice, int ray, int _)
        {
            var rays = fits[slice.Trial].Rays;
            return ray < rays.Count ? value(rays[ray], file.Reading.WithinTrial(slice)) : new(double.NaN, double.NaN);
        }

        var layout = new AxisLayout([(Axis.Items, mostRays), .. file.Reading.Pilots.SliceAxes]);
        return layout.Write(name, isComplex, Axis.Items, Axis.Beams, Entry);
    }

    // Each is rays × aliases × trials. An end without aliases has none of them.
    private IEnumerable<ArrayVariable> Aliases(
        string end,
        AntennaArray array,
        Func<EstimatedRay, IReadOnlyList<DirectionAlias>> aliasesOf
    )
    {
        var allRays = fits.SelectMany(fit => fit.Rays);
        var mostAliases = allRays.Select(ray => aliasesOf(ray).Count).DefaultIfEmpty().Max();
        if (mostAliases == 0)
            yield break;

        ArrayVariable PerAlias(string name, Func<DirectionAlias, double> value)
        {
            double ValueOf(EstimatedRay ray, int alias) =>
                alias < aliasesOf(ray).Count ? value(aliasesOf(ray)[alias]) : double.NaN;

            IEnumerable<NumericArray> Columns()
            {
                foreach (var fit in fits)
                {
                    for (var alias = 0; alias < mostAliases; alias++)
                        yield return Padded(fit.Rays.Select(ray => ValueOf(ray, alias)));
                }
            }

            return new(name, [mostRays, mostAliases, .. trialShape], IsComplex: false, Columns);
        }

        yield return PerAlias($"ray_alias_cos_{end}", alias => alias.Direction.CosX);
        if (array.IsPlanar)
            yield return PerAlias($"ray_alias_cos_{end}_y", alias => alias.Direction.CosY);
        yield return PerAlias($"ray_alias_probability_{end}", alias => alias.Probability);
    }
}
