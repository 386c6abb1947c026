namespace ThzRepro.Figures;

/// <summary>DeepMIMO's arrays, which are receivers × paths and padded with NaN. Each receiver is a channel.</summary>
internal sealed class DeepMimoRays
{
    // Single precision can round a zenith angle to just past its range.
    private const double Rounding = 0.01;
    private const double MostDecibels = 2000;

    private readonly Dictionary<string, NamedArray> arrays;
    private readonly double[] powers;
    private readonly int receivers;
    private readonly int paths;

    /// <param name="arrays">The seven arrays by DeepMIMO's names, in column-major order.</param>
    /// <exception cref="BadInputException">The shapes differ, or a value is missing or out of range.</exception>
    public DeepMimoRays(Dictionary<string, NamedArray> arrays)
    {
        this.arrays = arrays;
        var shape = arrays["power"].Values.Shape;
        var size = ArraySize.Describe(shape);
        Require.That(shape.Length is 1 or 2, arrays["power"].Name, size, "receivers × paths");
        foreach (var array in arrays.Values)
        {
            var fits = array.Values.Shape.SequenceEqual(shape);
            Require.That(fits, array.Name, array.Values.Size.ToString(), $"{size}, as power is");
        }

        powers = arrays["power"].Reals();
        receivers = shape.Length == 1 ? 1 : shape[0];
        paths = shape[^1];
        var allowed = $"receivers × paths, with at most {RayLimits.MostRaysInChannel} paths";
        Require.That(paths <= RayLimits.MostRaysInChannel, arrays["power"].Name, size, allowed);

        CheckRays("power", -MostDecibels, MostDecibels, "in dBW");
        CheckRays("phase", -720, 720, "in degrees, within two turns");
        CheckRays("delay", 0, RayLimits.MostDelay, "in seconds, from 0 to 1");
        foreach (var end in new[] { "aoa", "aod" })
        {
            CheckRays(end + "_az", -720, 720, "in degrees, within two turns");
            CheckRays(end + "_el", -Rounding, 180 + Rounding, "in degrees from the zenith, from 0 to 180");
        }
    }

    private IEnumerable<int> ElementsOfRays => Enumerable.Range(0, powers.Length).Where(IsRay);

    /// <exception cref="BadInputException">No receiver has a path.</exception>
    public ChannelFile ToFile()
    {
        int[] reached = [.. Enumerable.Range(0, receivers).Where(receiver => ElementsOf(receiver).Any())];
        if (reached.Length == 0)
            throw new BadInputException("no receiver has a path. Take a set of receivers that is not blocked.");

        ChannelTable.Entry ChannelAt(int index) =>
            new(Slices: [], ElementsOf(reached[index]).Select(RayAt).ToValueList());
        var table = new ChannelTable(reached.Length, ChannelAt)
        {
            HasMatrices = false,
            HasRays = true,
            HasArrivalAngles = true,
            HasDelays = ValuesOf("delay").Any(delay => delay > 0),
            MayBeFromSionna = true,
        };
        var reading =
            $"DeepMIMO's arrays as {Plural.Of(receivers, "receiver")} x {Plural.Of(paths, "path")}, with power in dBW, "
            + "delay in seconds, and phase and angles in degrees, of which aoa_el and aod_el count from the zenith. "
            + "The channels are the receivers in their order, in which neighbours are much alike.";
        return new(table, reading) { Warnings = [.. Warnings(receivers - reached.Length)] };
    }

    private IEnumerable<string> Warnings(int blocked)
    {
        if (blocked > 0)
            yield return $"Receivers without a path are left out: {blocked} of {receivers}.";
        if (ValuesOf("aoa_el").Concat(ValuesOf("aod_el")).All(zenith => zenith <= Math.PI + Rounding))
            yield return "No value of aoa_el or aod_el is above 3.2 degrees. If the angles are radians, convert them.";
        if (ValuesOf("power").Any(power => power >= 0))
            yield return "A power is 0 dBW or more. If powers are linear, convert them. If zeros pad them, use NaN.";
    }

    // NaN pads a list, and −∞ dBW is a path with no power.
    private bool IsRay(int element) => powers[element] > double.NegativeInfinity;

    private IEnumerable<int> ElementsOf(int receiver) =>
        Enumerable.Range(0, paths).Select(path => receiver + path * receivers).Where(IsRay);

    private IEnumerable<double> ValuesOf(string name)
    {
        var values = arrays[name].Values.Real;
        return ElementsOfRays.Select(element => values[element]);
    }

    private Ray RayAt(int element)
    {
        double Value(string name) => arrays[name].Values.Real[element];
        Direction DirectionAt(string end) => ListedRay.DirectionOf(Value(end + "_az") / 180, Value(end + "_el") / 180);

        var gain = ListedRay.AmplitudeOf(Value("power")) * PortableMath.CisPi(Value("phase") / 180);
        return new ListedRay(DirectionAt("aoa"), DirectionAt("aod"), gain, Value("delay")).ToRay();
    }

    private void CheckRays(string name, double least, double most, string allowed)
    {
        var values = arrays[name].Reals();
        foreach (var element in ElementsOfRays)
        {
            var isInRange = values[element] >= least && values[element] <= most;
            if (!isInRange)
                throw arrays[name].Refusal(element, allowed);
        }
    }
}
