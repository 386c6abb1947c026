using static ThzRepro.Figures.CallInputs;

namespace ThzRepro.Figures;

/// <summary>The variables of a user's channel, beams, prepare and metric, named as in an export.</summary>
internal static class StepInputs
{
    /// <summary>No parameter can have this name. Its text lists the further arrays, for a message.</summary>
    public const string NamesOfFurtherArrays = "*";

    private const string OfEstimate = "_estimate";

    private static readonly Dictionary<string, Func<Ray, double>> NumbersOfRay = new()
    {
        ["ray_cos_rx"] = ray => ray.Arrival.CosX,
        ["ray_cos_tx"] = ray => ray.Departure.CosX,
        ["ray_cos_rx_y"] = ray => ray.Arrival.CosY,
        ["ray_cos_tx_y"] = ray => ray.Departure.CosY,
        ["ray_delay"] = ray => ray.Delay,
        ["ray_range_rx"] = ray => ray.ArrivalRange,
        ["ray_range_tx"] = ray => ray.DepartureRange,
    };

    public static IEnumerable<string> RayNames => NumbersOfRay.Keys.Prepend("ray_gain");

    /// <summary>The axes of H after its own two: subcarriers and then blocks, each if there are several.</summary>
    public static int[] SliceAxes(ChannelLayout layout) =>
        [.. new[] { layout.Frequencies.Count, layout.Blocks }.Where(length => length > 1)];

    /// <summary>A variable for a channel.</summary>
    public static CallInput Of(ChannelLayout layout, string name) =>
        name switch
        {
            "rx_antennas" => Count(layout.Receiver.Count),
            "tx_antennas" => Count(layout.Transmitter.Count),
            "subcarriers" => Count(layout.Frequencies.Count),
            "blocks" => Count(layout.Blocks),
            "carrier" => Number(layout.CarrierHertz),
            "frequencies" => Frequencies(layout.CarrierHertz, layout.RelativeFrequencies, keepsAxis: false)!,
            _ => OfEnd(name, layout.ReceiveGrid, layout.TransmitGrid),
        };

    /// <summary>A variable for the beams of one end.</summary>
    public static CallInput Of(TrainingEnd end, string name) =>
        name switch
        {
            "antennas" => Count(end.Antennas),
            "pilots" => Count(end.Pilots),
            "is_receiver" => CallInput.OfSwitch(end.IsReceiver),
            "rf_chains" => Count(end.Hardware.RfChains),
            "phase_step" => Number(end.Hardware.PhaseStep),
            _ => OfGrid(name, end.Hardware.Grid),
        };

    /// <summary>A variable for prepare. The training channels are along its last axis.</summary>
    /// <param name="training">The channels.</param>
    /// <param name="name">The variable.</param>
    /// <param name="isWhite">Whether the pilots are whitened, as the estimator will get them.</param>
    public static CallInput Of(TrainingSet training, string name, bool isWhite)
    {
        var sliceAxes = SliceAxes(training.Layout);
        IEnumerable<Observation> Pilots() => training.Pilots.Select(pilots => isWhite ? pilots.Whitened() : pilots);
        SentArray OfEach(IEnumerable<ComplexMatrix> matrices, int[] axes) =>
            Stack([.. matrices], [.. axes, training.Channels.Count]);

        return name switch
        {
            "H" => OfEach(training.Channels.SelectMany(channel => channel.Slices), sliceAxes),
            "Y" => OfEach(Pilots().SelectMany(pilots => pilots.Slices), sliceAxes),
            "F" => OfEach(Pilots().Select(pilots => pilots.Precoder), []),
            "W" => OfEach(Pilots().Select(pilots => pilots.Combiner), []),
            "noise_variance" => Number(training.NoiseVariance),
            _ => Of(training.Layout, name),
        };
    }

    /// <summary>A variable for a metric, or null if the estimator has no further array of this name.</summary>
    public static CallInput? Of(Measurement trial, string name)
    {
        var layout = trial.Scenario.Layout;
        var axes = SliceAxes(layout);
        SentArray OfDesign(Func<Transceiver, ComplexMatrix> stage) =>
            Stack([.. trial.Transceivers.Select(stage)], axes);

        return name switch
        {
            "H" or "H_true" => Stack(trial.Channel.Slices, axes),
            "H_estimate" => Stack(trial.Estimate.Slices, axes),
            "Y" or "F" or "W" => CallInputs.Of(trial.Observation, name),
            "noise_variance" => Number(trial.Scenario.NoiseVariance),
            "streams" => Count(trial.Transceivers[0].BasebandPrecoder.Columns),
            "F_RF" => OfDesign(link => link.AnalogPrecoder),
            "F_BB" => OfDesign(link => link.BasebandPrecoder),
            "W_RF" => OfDesign(link => link.AnalogCombiner),
            "W_BB" => OfDesign(link => link.BasebandCombiner),
            NamesOfFurtherArrays => CallInput.OfText("text", string.Concat(trial.FurtherArrays.Select(ListedName))),
            _ when RayNames.Contains(name) => OfRays(trial.Channel.Rays, name, layout),
            _ when StepKind.Metric.Further.Contains(name) => Of(layout, name),
            _ => Further(trial, name),
        };
    }

    private static string ListedName(FurtherArray array) =>
        ", " + (StepKind.Metric.Further.Contains(array.Name) ? array.Name + OfEstimate : array.Name);

    private static SentArray OfRays(IReadOnlyList<Ray> rays, string name, ChannelLayout layout)
    {
        if (NumbersOfRay.TryGetValue(name, out var numberOf))
            return new(new([rays.Count], [.. rays.Select(numberOf)], Imaginary: null));

        var gains = Enumerable.Range(0, layout.SliceCount).SelectMany(slice => rays.Select(ray => ray.Gains[slice]));
        return new(NumericArray.Of([rays.Count, .. SliceAxes(layout)], [.. gains]));
    }

    // The truth has the plain name, as H has. The estimate's ray_gain is thus asked for as ray_gain_estimate.
    private static CallInput? Further(Measurement trial, string name)
    {
        var arrays = trial.FurtherArrays;
        var found = arrays.FirstOrDefault(array => array.Name == name)
            ?? arrays.FirstOrDefault(array => array.Name + OfEstimate == name);
        if (found is null)
            return null;

        var array = NumericArray.Of([.. found.Shape], [.. found.Values]);
        var isReal = found.Values.All(value => value.Imaginary == 0);
        return new SentArray(isReal ? array with { Imaginary = null } : array);
    }
}
