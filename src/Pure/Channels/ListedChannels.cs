using static ThzRepro.ChannelTable;

namespace ThzRepro;

/// <summary>
/// Takes the trials' channels from a table. Trial i has channel i, and starts over when they run out.
/// </summary>
internal sealed class ListedChannels
{
    private readonly Lazy<double> meanPower;

    public ListedChannels(ChannelTable table)
    {
        Table = table;
        meanPower = new(() => Enumerable.Range(0, table.Count).Average(index => PowerOf(table.ChannelAt(index))));
    }

    public ChannelTable Table { get; }

    /// <summary>The channel of a trial, between perfect arrays unless the table's H has their errors.</summary>
    public Channel Draw(ChannelLayout layout, RandomKey key, int trial)
    {
        if (!Table.HasMatrices)
            return Channel.FromRays(layout, DrawRays(layout, key, trial));

        var listed = Table.ChannelAt(trial % Table.Count);
        var scale = ScaleOf(listed, layout);
        var slices = ValueList.Build(layout.SliceCount, slice => scale * listed.Slices[slice % listed.Slices.Count]);
        return new(slices, RaysOf(listed, layout, key));
    }

    /// <summary>The rays of that channel, if the table has any.</summary>
    public IReadOnlyList<Ray> DrawRays(ChannelLayout layout, RandomKey key, int trial) =>
        RaysOf(Table.ChannelAt(trial % Table.Count), layout, key);

    /// <summary>Refuses a layout that the table cannot fill.</summary>
    /// <param name="layout">The arrays and the band.</param>
    /// <param name="name">The file's name, for messages.</param>
    public void CheckFits(ChannelLayout layout, string name)
    {
        var hasOwnBand = Table.HasMatrices || Table.Subcarriers > 1;
        if (hasOwnBand && layout.Subcarriers != Table.Subcarriers)
        {
            var allowed = $"{Table.Subcarriers}, as in {name}. Only rays with one gain and a delay fill any band";
            throw Require.Refusal("subcarriers", NumberText.Of(layout.Subcarriers), allowed);
        }

        if (!Table.HasMatrices)
            return;

        var matrix = Table.ChannelAt(0).Slices[0];
        CheckAntennas("rx_antennas", layout.Receiver, matrix.Rows, name);
        CheckAntennas("tx_antennas", layout.Transmitter, matrix.Columns, name);
    }

    private static void CheckAntennas(string key, AntennaArray array, int inFile, string name)
    {
        var allowed = $"{inFile} in all, as H of {name} has. Leave it out, and the file sets it";
        Require.That(array.Count == inFile, key, NumberText.Of(array.Count), allowed);
    }

    private static double DelayOf(Ray ray) => double.IsNaN(ray.Delay) ? 0 : ray.Delay;

    // e^(−j2π f τ)
    private static Complex Turn(Ray ray, double hertz) => PortableMath.CisPi(-2 * hertz * DelayOf(ray));

    // For H this is the mean power of an entry. For rays alone, it is the sum of their powers.
    private double PowerOf(Entry listed)
    {
        if (Table.HasMatrices)
            return listed.Slices.Average(slice => slice.Energy / slice.Size);
        return listed.Rays.Sum(ray => ray.Gains.Average(gain => gain.SquaredModulus()));
    }

    // The factor that brings the power to 1, if the settings ask for that.
    private double ScaleOf(Entry listed, ChannelLayout layout) =>
        layout.Model.SourceScale switch
        {
            SourceScale.Each => 1 / Math.Sqrt(PowerOf(listed)),
            SourceScale.Mean => 1 / Math.Sqrt(meanPower.Value),
            _ => 1,
        };

    private IReadOnlyList<Ray> RaysOf(Entry listed, ChannelLayout layout, RandomKey key)
    {
        // Rays whose powers sum to 1 lack the arrays' factor, whatever their gains meant in the file.
        var sumsToOne = !Table.HasMatrices && layout.Model.SourceScale != SourceScale.None;
        var lacksArrays = sumsToOne || !Table.GainsIncludeArrays;
        var arrayFactor = lacksArrays ? Math.Sqrt((double)layout.Receiver.Count * layout.Transmitter.Count) : 1;
        var scale = arrayFactor * ScaleOf(listed, layout);
        var phases = Table.PhasesFor(layout.Model);
        var tracedCarrier = Table.TracedCarrier(layout.Model.Carrier) ?? 0;

        // The one gain of a ray at our carrier.
        Complex AtCarrier(Ray ray)
        {
            var carrier = layout.Model.Carrier;
            return phases switch
            {
                PhaseKind.WithoutDelay => ray.Gains[0] * Turn(ray, carrier - Table.CarrierShift),
                PhaseKind.Reversed => ray.Gains[0].Conjugate() * Turn(ray, carrier - tracedCarrier),
                _ => ray.Gains[0],
            };
        }

        Ray Spread(Ray ray, int index)
        {
            var gains =
                Table.HasMatrices || ray.Gains.Count > 1
                    ? RepeatedGains(ray, layout, phases)
                    : SpreadGain(AtCarrier(ray), DelayOf(ray), layout, key.Split("phase").At(index));
            var scaled = ray.WithGains(gains.Select(gain => scale * gain));
            if (Table.HasArrivalAngles)
                scaled = scaled.WithArrival(layout.Model.ArrivalFrom(ray.Arrival));

            // The rays must agree with H. Without one, the experiment may ask for plane waves.
            var keepsRanges = layout.IsSpherical || Table.HasMatrices;
            return keepsRanges ? scaled : scaled.WithRanges(double.PositiveInfinity, double.PositiveInfinity);
        }

        return listed.Rays.Select(Spread).ToValueList();
    }

    // The rays must agree with H, and so they are repeated as H is when there are more blocks than in the table.
    private IEnumerable<Complex> RepeatedGains(Ray ray, ChannelLayout layout, PhaseKind phases)
    {
        var gains = ValueList.Build(layout.SliceCount, slice => ray.Gains[slice % ray.Gains.Count]);
        if (phases != PhaseKind.WithoutDelay)
            return gains;

        var frequencies = layout.Frequencies;
        return gains.Select(
            (gain, slice) => gain * Turn(ray, frequencies[slice % frequencies.Count] - Table.CarrierShift)
        );
    }

    private IEnumerable<Complex> SpreadGain(Complex gain, double delay, ChannelLayout layout, RandomKey phases)
    {
        bool KeepsItsPhase(int block) => block == 0 && Table.Phases != PhaseKind.Unknown;
        Complex InBlock(int block) => KeepsItsPhase(block) ? gain : gain * RayGains.AnyPhase(phases, block);
        return RayGains.OverSlices(layout, InBlock, delay);
    }
}
