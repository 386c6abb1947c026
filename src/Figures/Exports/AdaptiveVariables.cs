using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>The variables in which <c>estimate</c> writes what the adaptive estimator found beside its rays.</summary>
internal sealed class AdaptiveVariables(IReadOnlyList<AdaptiveFit> fits, RayLists<EstimatedRay> rays)
{
    private readonly int[] trialShape = fits.Count == 1 ? [] : [fits.Count];

    public IEnumerable<ArrayVariable> All(bool knowsNoise)
    {
        var grids = fits[0].DensePower;
        return
        [
            rays.PerRay("ray_delay", ray => ray.Ray.Delay),
            rays.PerRay("ray_delay_std", ray => ray.DelayDeviation),
            rays.PerRay("ray_range_rx", ray => ray.Ray.ArrivalRange),
            rays.PerRay("ray_range_tx", ray => ray.Ray.DepartureRange),
            rays.PerRay("ray_range_rx_std", ray => ray.ArrivalRangeDeviation),
            rays.PerRay("ray_range_tx_std", ray => ray.DepartureRangeDeviation),
            PerTrial("delay_period", fit => fit.DelayPeriod),
            PerTrial("dense_share", fit => fit.DenseShare),
            DensePower(grids.ReceiveGrid.Count, grids.TransmitGrid.Count),
            .. Cosines("dense_cos_rx", grids.ReceiveGrid),
            .. Cosines("dense_cos_tx", grids.TransmitGrid),
            Gains("element_gain_rx", fit => fit.ReceiveGains),
            Gains("element_gain_tx", fit => fit.TransmitGains),
            PerTrial("expected_error", fit => knowsNoise ? fit.ExpectedError : double.NaN),
            PerTrial("expected_nmse", fit => knowsNoise ? fit.ExpectedNmse : double.NaN),
        ];
    }

    // Only an array that is a plane has a second cosine.
    private static IEnumerable<ArrayVariable> Cosines(string name, AngularGrid grid)
    {
        var directions = Enumerable.Range(0, grid.Count).Select(grid.DirectionOf).ToList();
        yield return Variables.Numbers(name, [.. directions.Select(direction => direction.CosX)]);
        if (grid.Array.IsPlanar)
            yield return Variables.Numbers($"{name}_y", [.. directions.Select(direction => direction.CosY)]);
    }

    private ArrayVariable PerTrial(string name, Func<AdaptiveFit, double> value) =>
        Variables.Numbers(name, [.. fits.Select(value)]);

    private ArrayVariable DensePower(int arrivals, int departures)
    {
        var powers =
            from fit in fits
            from cell in Enumerable.Range(0, arrivals * departures)
            select fit.DensePower.At(cell % arrivals, cell / arrivals);
        return Variables.Reals("dense_power", [arrivals, departures, .. trialShape], () => powers);
    }

    private ArrayVariable Gains(string name, Func<AdaptiveFit, IReadOnlyList<Complex>> gainsOf) =>
        Variables.Complexes(name, [gainsOf(fits[0]).Count, .. trialShape], () => fits.SelectMany(gainsOf));
}
