using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>
/// The draws of some points, as variables whose last dimension counts the trials: all those of the first point, then
/// those of the next. Each variable draws the trials again while it is written, so that only one is ever in memory.
/// </summary>
internal sealed class DrawExport(IReadOnlyList<Point> points, long seed, int[] trials, CancellationToken stop)
{
    /// <summary>The setting in which the points differ.</summary>
    public required Setting Swept { get; init; }

    /// <summary>Whether this is the input of one call, which has no dimension for the trials.</summary>
    public bool IsOneCall { get; init; }

    /// <summary>
    /// Whether Y, W and the noise level are those of white noise, as an estimator of slices gets them.
    /// </summary>
    public bool Whitens { get; init; }

    private Observation First => field ??= PilotsOf(points[0], trials[0]);

    private ChannelLayout Layout => points[0].Scenario.Layout;

    private int[] TrialDimension => IsOneCall && points.Count == 1 ? [] : [checked(points.Count * trials.Length)];

    // The dimensions after a matrix's own two: subcarriers and blocks if there are several, and then the trials.
    private int[] SliceDimensions =>
        [.. new[] { Layout.Frequencies.Count, Layout.Blocks }.Where(length => length > 1), .. TrialDimension];

    private int[] ChannelShape => [Layout.Receiver.Count, Layout.Transmitter.Count, .. SliceDimensions];

    /// <exception cref="BadInputException">The points differ in more than numbers that each trial can have.</exception>
    public IReadOnlyList<ArrayVariable> All()
    {
        var layouts = points.Select(DescribeLayout).Distinct();
        const string Allowed = "one value, since with these values the arrays, band, slots or converters differ";
        Require.That(layouts.Count() == 1, "--at", $"several values of {Swept.Key}", Allowed);
        return [.. Signals(), .. Rays(), .. Hardware(), .. Adcs(), .. SweptValues()];
    }

    /// <summary>H_estimate, which is what the points' method makes of the pilots.</summary>
    public IEnumerable<ArrayVariable> Estimates()
    {
        ChannelEstimate EstimateOf(Point point, int trial) => point.Procedure.Begin(trial).Estimate;
        yield return Variables.Matrices("H_estimate", ChannelShape, () => Each(EstimateOf).SelectMany(h => h.Slices));
    }

    private static int[] ShapeOf(ComplexMatrix matrix, int[] further) => [matrix.Rows, matrix.Columns, .. further];

    // All that the file holds only once.
    private object DescribeLayout(Point point)
    {
        var pilots = PilotsOf(point, trials[0]);
        var arrays = (pilots.ReceiveGrid, pilots.TransmitGrid, pilots.Received.Rows, pilots.Received.Columns);
        var thresholds = pilots.Adcs.Sum(adc => adc.Thresholds.Count);
        var layout = point.Scenario.Layout;
        var kinds = (layout.IsSpherical, point.Configuration.HasElementErrors);
        return (arrays, layout.Frequencies, pilots.Slices.Count, pilots.BeamsPerSlot, thresholds, kinds);
    }

    private Observation PilotsOf(Point point, int trial)
    {
        var pilots = point.Procedure.DrawPilots(trial);
        return Whitens ? pilots.Whitened() : pilots;
    }

    private IEnumerable<T> Each<T>(Func<Point, int, T> draw)
    {
        foreach (var point in points)
        {
            foreach (var trial in trials)
            {
                stop.ThrowIfCancellationRequested();
                yield return draw(point, trial);
            }
        }
    }

    private IEnumerable<ArrayVariable> Signals()
    {
        Channel ChannelOf(Point point, int trial) => point.Scenario.DrawChannel(seed, trial);
        IEnumerable<ComplexMatrix> Channels() => Each(ChannelOf).SelectMany(channel => channel.Slices);
        IEnumerable<ComplexMatrix> Received() => Each(PilotsOf).SelectMany(pilots => pilots.Slices);
        IEnumerable<ComplexMatrix> Precoders() => Each(PilotsOf).Select(pilots => pilots.Precoder);
        IEnumerable<ComplexMatrix> Combiners() => Each(PilotsOf).Select(pilots => pilots.Combiner);

        yield return Variables.Matrices("H", ChannelShape, Channels);
        yield return Variables.Matrices("Y", ShapeOf(First.Received, SliceDimensions), Received);
        yield return Variables.Matrices("F", ShapeOf(First.Precoder, TrialDimension), Precoders);
        yield return Variables.Matrices("W", ShapeOf(First.Combiner, TrialDimension), Combiners);
        yield return Variables.Numbers("noise_variance", NoiseVariances());
        yield return Variables.Numbers("beams_per_slot", First.BeamsPerSlot);
        if (points[0].Configuration.HasElementErrors)
            yield return Variables.Numbers("element_errors", 1);
    }

    // There is one for a single point, and otherwise one for each trial.
    private double[] NoiseVariances()
    {
        double VarianceOf(Point point, int trial) =>
            Whitens ? PilotsOf(point, trial).NoiseVariance : point.Scenario.NoiseVariance;
        return points.Count == 1 ? [VarianceOf(points[0], trials[0])] : [.. Each(VarianceOf)];
    }

    private IEnumerable<ArrayVariable> SweptValues()
    {
        if (points.Count > 1)
            yield return Variables.Numbers(Swept.Column, [.. Each((point, _) => Swept.Number(point.Swept))]);
    }

    private IEnumerable<ArrayVariable> Rays()
    {
        var rays = new RayLists<Ray>(
            () => Each((point, trial) => point.Procedure.DrawRays(seed, trial)),
            TrialDimension
        );
        if (rays.MostRays == 0)
            return [];

        IEnumerable<Complex> Gains() =>
            rays.Padded([Layout.SliceCount], (ray, slice) => ray.Gains[slice], new(double.NaN, double.NaN));
        ArrayVariable[] nearField =
        [
            rays.PerRay("ray_range_rx", ray => ray.ArrivalRange),
            rays.PerRay("ray_range_tx", ray => ray.DepartureRange),
            rays.PerRay("ray_line_of_sight", ray => ray.IsLineOfSight ? 1 : 0),
        ];
        return
        [
            Variables.Complexes("ray_gain", [rays.MostRays, .. SliceDimensions], Gains),
            .. rays.Cosines("ray_cos_rx", Layout.Receiver, ray => ray.Arrival),
            .. rays.Cosines("ray_cos_tx", Layout.Transmitter, ray => ray.Departure),
            rays.PerRay("ray_delay", ray => ray.Delay),
            .. Layout.IsSpherical ? nearField : [],
        ];
    }

    private IEnumerable<ArrayVariable> Hardware()
    {
        yield return Variables.Numbers("carrier", Layout.CarrierHertz);
        yield return Variables.Numbers("frequencies", [.. Layout.Frequencies]);
        foreach (var (end, grid) in new[] { ("rx", Layout.ReceiveGrid), ("tx", Layout.TransmitGrid) })
        {
            yield return Variables.Numbers(end + "_shape", grid.Array.Rows, grid.Array.Columns);
            yield return Variables.Numbers(end + "_spacing", grid.Array.Spacing);
            yield return Variables.Numbers(end + "_grid", grid.RowSteps, grid.ColumnSteps);
            if (Layout.IsSpherical || !grid.Array.IsUniform)
                yield return ArrayVariable.Of(end + "_positions", Variables.Positions(grid.Array));
            if (grid.Array.IsUniform)
                continue;

            yield return Variables.Numbers(end + "_subarrays", grid.Array.SubarrayRows, grid.Array.SubarrayColumns);
            yield return Variables.Numbers(end + "_subarray_gap", grid.Array.SubarrayGap);
        }
    }

    private IEnumerable<ArrayVariable> Adcs()
    {
        if (First.Adcs.Count == 0)
            yield break;

        var adcs = Each(PilotsOf).SelectMany(pilots => pilots.Adcs);
        int[] shape = [First.Adcs[0].Thresholds.Count, .. SliceDimensions];
        yield return Variables.Reals("adc_thresholds", shape, () => adcs.SelectMany(adc => adc.Thresholds));
    }
}
