using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>The rays of a file. All are checked at once, and a trial's rays are built on demand.</summary>
internal sealed class StoredRays
{
    // Light goes 30 000 km in this many seconds, so a longer delay is in another unit.
    private const double LongestDelay = 0.1;

    // Real gains that all lie below this are surely decibels.
    private const double HighestDecibels = -10;

    private readonly RayAxes axes;
    private readonly LaidOutArray gains;
    private readonly StoredDirections arrivals;
    private readonly StoredDirections departures;
    private readonly LaidOutArray? delays;
    private readonly LaidOutArray? lineOfSight;

    // In wavelengths, at the receiver and at the transmitter.
    private readonly LaidOutArray?[] ranges;

    /// <exception cref="BadInputException">A value is out of range, or only a part of a ray is NaN.</exception>
    public StoredRays(LinkFile file, RayAxes axes, double carrierShift, Action<string> warn)
    {
        LaidOutArray? PerRay(string variable) => file[variable] is { } array ? new(array, axes.PerRay) : null;

        this.axes = axes;
        CarrierShift = axes.Gains.SlicesPerTrial == 1 ? carrierShift : 0;
        gains = new(file["ray_gain"]!, axes.Gains);
        if (gains.IsReal)
            CheckRealGains(file["ray_gain"]!, warn);

        arrivals = new(file, "rx", axes.PerRay, warn);
        departures = new(file, "tx", axes.PerRay, warn);
        delays = PerRay("ray_delay");
        lineOfSight = PerRay("ray_line_of_sight");
        ranges = [PerRay("ray_range_rx"), PerRay("ray_range_tx")];

        // A negative delay may mark padding, so the lower end is checked ray by ray.
        file["ray_delay"]
            ?.CheckRange(double.MinValue, LongestDelay, $"in seconds, from 0 to {NumberText.Of(LongestDelay)}");
        HasDelays = file["ray_delay"]?.Reals().Any(delay => delay > 0) == true;
        Peaks = [.. Enumerable.Range(0, axes.Trials).Select(CheckedPeak)];
        if (axes.IsAssumed && axes.Trials > 1 && axes.Gains.SlicesPerTrial == 1)
            CheckPaddingIsLast();
    }

    /// <summary>For each trial, the size of the largest real or imaginary part of a gain, or 0.</summary>
    public double[] Peaks { get; }

    public bool HasRanges => ranges is not [null, null];

    public bool HasArrivalAngles => arrivals.AreAngles;

    public bool HasDelays { get; }

    /// <summary>A single gain has its phase at the file's carrier, and is turned over so many Hz to ours.</summary>
    public double CarrierShift { get; }

    /// <summary>Looks for the variables that go with ray_gain.</summary>
    public static void FindVariables(VariableFinder finder, Action<string> warn)
    {
        StoredDirections.FindVariables(finder, "rx", warn);
        StoredDirections.FindVariables(finder, "tx", warn);
        foreach (var variable in new[] { "ray_delay", "ray_range_rx", "ray_range_tx", "ray_line_of_sight" })
            finder.Optional(variable);
    }

    /// <summary>The rays of one trial, without the padding.</summary>
    public IReadOnlyList<Ray> Of(int trial) => [.. RaysIn(trial).Select(ray => RayAt(trial, ray))];

    public override string ToString()
    {
        var delay = delays is null ? "no delays" : $"delays from {delays.Name}";
        return $"{gains}, with arrivals from {arrivals}, departures from {departures}, and {delay}";
    }

    private static void CheckRealGains(NamedArray array, Action<string> warn)
    {
        var values = array.Values.Real.Where(value => double.IsFinite(value) && value != 0);
        if (values.Any() && values.All(value => value < HighestDecibels))
        {
            throw new BadInputException(
                $"{array.Name} is real and negative, as decibels are, but must hold complex amplitudes. "
                    + "Save 10^(dB/20) times exp(j phase)."
            );
        }

        warn($"{array.Name} is real. It is read as amplitudes with no phase, and not as powers or decibels.");
    }

    private static double ValueIn(LaidOutArray? array, int trial, int ray) => array?.At(trial, ray).Real ?? double.NaN;

    // A ray without a range is a plane wave at that end.
    private static double RangeIn(LaidOutArray? array, int trial, int ray) =>
        ValueIn(array, trial, ray) is not double.NaN and var range ? range : double.PositiveInfinity;

    private IEnumerable<Complex> GainsOf(int trial, int ray) =>
        Enumerable.Range(0, axes.Gains.SlicesPerTrial).Select(slice => gains.At(trial, ray, slice));

    private IEnumerable<int> RaysIn(int trial) => Enumerable.Range(0, axes.Rays).Where(ray => IsRay(trial, ray));

    private Ray RayAt(int trial, int ray)
    {
        var rayGains = GainsOf(trial, ray).ToArray();
        var delay = ValueIn(delays, trial, ray);
        if (!double.IsNaN(delay) && CarrierShift != 0)
            rayGains[0] *= PortableMath.CisPi(-2 * CarrierShift * delay);

        var plane = Ray.FromGains(arrivals.At(trial, ray), departures.At(trial, ray), rayGains);
        var (arrival, departure) = (RangeIn(ranges[0], trial, ray), RangeIn(ranges[1], trial, ray));
        var isLineOfSight = ValueIn(lineOfSight, trial, ray) == 1;
        var built = isLineOfSight
            ? plane.AsLineOfSight(Math.Min(arrival, departure))
            : plane.WithRanges(arrival, departure);
        return double.IsNaN(delay) ? built : built.WithDelay(delay);
    }

    // We pad with NaN. Ray tracers pad with a gain of zero, and a delay of 0 or −1.
    private bool IsRay(int trial, int ray)
    {
        var hasDirections = (arrivals.WithNaN(trial, ray) ?? departures.WithNaN(trial, ray)) is null;
        if (GainsOf(trial, ray).All(Complex.IsNaN))
            return hasDirections;
        return (hasDirections && ValueIn(delays, trial, ray) > 0) || GainsOf(trial, ray).Any(gain => gain != 0);
    }

    private double CheckedPeak(int trial)
    {
        const string Finite = "finite. To pad a list of rays, make both the gains and the directions NaN";
        var peak = 0.0;
        foreach (var ray in RaysIn(trial))
        {
            foreach (var (slice, gain) in GainsOf(trial, ray).Index())
            {
                if (!Complex.IsFinite(gain))
                    throw gains.Refusal(trial, ray, Finite, slice);
                peak = Math.Max(peak, Math.Max(Math.Abs(gain.Real), Math.Abs(gain.Imaginary)));
            }

            if ((arrivals.WithNaN(trial, ray) ?? departures.WithNaN(trial, ray)) is { } directions)
                throw directions.Refusal(trial, ray, Finite);
            if (Array.Find(ranges, array => ValueIn(array, trial, ray) < 1) is { } tooNear)
                throw tooNear.Refusal(trial, ray, "in wavelengths, at least 1, or infinite for a plane wave");
            if (ValueIn(delays, trial, ray) < 0)
                throw delays!.Refusal(trial, ray, "at least 0, or NaN if it is not known");
        }

        return peak;
    }

    // Padding stands at the end of each list. If it does so only along the other axis, that one counts the rays.
    private void CheckPaddingIsLast()
    {
        var rays = Enumerable.Range(0, axes.Trials).SelectMany(RaysIn, (trial, ray) => (Trial: trial, Ray: ray));
        var hasGapAlongTrials = rays.Any(each => each.Trial > 0 && !IsRay(each.Trial - 1, each.Ray));
        if (!hasGapAlongTrials && rays.Any(each => each.Ray > 0 && !IsRay(each.Trial, each.Ray - 1)))
            throw new BadInputException(
                $"We read {gains}, but its padding lies at the end of the second axis. {axes.Advice}"
            );
    }
}
