using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>The variables in which <c>estimate</c> writes the rays of each trial.</summary>
internal sealed class RayVariables(IReadOnlyList<GridlessFit> fits, MeasurementFile file)
{
    public RayLists<EstimatedRay> Rays { get; } =
        new(() => fits.Select(fit => fit.Rays), fits.Count == 1 ? [] : [fits.Count]);

    public IEnumerable<ArrayVariable> All()
    {
        var receiver = file.Trials[0].ReceiveGrid.Array;
        var transmitter = file.Trials[0].TransmitGrid.Array;

        // Rays come first, and then Y's subcarriers, blocks and trials in Y's order.
        var layout = new AxisLayout([(Axis.Items, Rays.MostRays), .. file.Reading.Layout.Slices.Axes]);
        var deviations = PerRayAndSlice(layout, (ray, slice) => ray.GainDeviations[slice]);
        return
        [
            .. Rays.Cosines("ray_cos_rx", receiver, ray => ray.Ray.Arrival),
            .. Rays.Cosines("ray_cos_tx", transmitter, ray => ray.Ray.Departure),
            .. Rays.Cosines("ray_cos_rx", receiver, ray => ray.ArrivalDeviation, "_std"),
            .. Rays.Cosines("ray_cos_tx", transmitter, ray => ray.DepartureDeviation, "_std"),
            Variables.Complexes("ray_gain", layout.Shape, () =>
                PerRayAndSlice(layout, (ray, slice) => ray.Ray.Gains[slice])
            ),
            Variables.Reals("ray_gain_std", layout.Shape, () => deviations.Select(value => value.Real)),
            Rays.PerRay("ray_probability", ray => ray.Probability),
            Rays.PerRay("ray_ambiguous", ray => ray.IsAmbiguous ? 1 : 0),
            .. Aliases("rx", receiver, ray => ray.ArrivalAliases),
            .. Aliases("tx", transmitter, ray => ray.DepartureAliases),
            PerTrial("ray_count", fit => fit.RayCount.Value),
            PerTrial("ray_count_std", fit => fit.RayCount.Deviation),
            PerTrial("ray_limit_reached", fit => fit.ReachedRayLimit ? 1 : 0),
            PerTrial("noise_variance", fit => fit.NoiseVariance.Value),
            PerTrial("noise_variance_std", fit => fit.NoiseVariance.Deviation),
        ];
    }

    private ArrayVariable PerTrial(string name, Func<GridlessFit, double> value) =>
        Variables.Numbers(name, [.. fits.Select(value)]);

    private IEnumerable<Complex> PerRayAndSlice(AxisLayout layout, Func<EstimatedRay, int, Complex> value)
    {
        Complex Entry(SliceIndex slice, int ray, int _)
        {
            var rays = fits[slice.Trial].Rays;
            return ray < rays.Count ? value(rays[ray], layout.WithinTrial(slice)) : new(double.NaN, double.NaN);
        }

        return layout.Entries(Axis.Items, Axis.Beams, Entry);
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

        ArrayVariable PerAlias(string name, Func<DirectionAlias, double> value) =>
            Rays.PerRay(name, [mostAliases], (ray, alias) =>
                alias < aliasesOf(ray).Count ? value(aliasesOf(ray)[alias]) : double.NaN
            );

        yield return PerAlias($"ray_alias_cos_{end}", alias => alias.Direction.CosX);
        if (array.IsPlanar)
            yield return PerAlias($"ray_alias_cos_{end}_y", alias => alias.Direction.CosY);
        yield return PerAlias($"ray_alias_probability_{end}", alias => alias.Probability);
    }
}
