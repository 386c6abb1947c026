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
    private readonly LaidOutArray? delays;
    private readonly StoredDirections arrivals;
    private readonly StoredDirections departures;
    private readonly StoredRanges ranges;

    /// <exception cref="BadInputException">A value is out of range, or only a part of a ray is NaN.</exception>
    public StoredRays(Dictionary<string, NamedArray> arrays, RayAxes axes, StatedLink link, Action<string> warn)
    {
        this.axes = axes;
        CarrierShift = Slices == 1 ? link.CarrierShift : 0;
        gains = new LaidOutArray(arrays["ray_gain"], axes.Gains);
        gains.CheckParts();
        if (gains.IsReal)
            CheckRealGains(arrays["ray_gain"], warn);

        arrivals = DirectionsAt(EndVariables.Arrival);
        departures = DirectionsAt(EndVariables.Departure);
        ranges = new StoredRanges(arrays, axes.PerRay);
        if (arrays.TryGetValue("ray_delay", out var delayArray))
        {
            // A negative delay may mark padding, so the lower end is checked ray by ray.
            delayArray.CheckRange(
                double.MinValue,
                LongestDelay,
                $"in seconds, from 0 to {NumberText.Of(LongestDelay)}"
            );
            delays = new LaidOutArray(delayArray, axes.PerRay);
            HasDelays = delayArray.Reals().Any(delay => delay > 0);
        }

        Peaks = [.. Enumerable.Range(0, axes.Trials).Select(CheckedPeak)];
        if (axes.IsAssumed)
            CheckPaddingIsLast();

        StoredDirections DirectionsAt(EndVariables end)
        {
            var directions = new StoredDirections(end, arrays, axes.PerRay, warn);
            if (link.ArrayAt(end.Axis)?.Rows > 1 && !directions.HasSecondCoordinate)
            {
                warn(
                    $"{AxisNames.Of(end.Axis)}_shape is a plane, but the rays have no {end.CosineY}, zenith angle or "
                        + "elevation there. They are taken to lie in the horizontal plane."
                );
            }

            return directions;
        }
    }

    /// <summary>For each trial, the size of the largest real or imaginary part of a gain, or 0.</summary>
    public double[] Peaks { get; }

    public bool HasRanges => ranges.Exist;

    public bool HasArrivalAngles => arrivals.AreAngles;

    public bool HasDelays { get; }

    /// <summary>A single gain has its phase at the file's carrier, and is turned over so many Hz to ours.</summary>
    public double CarrierShift { get; }

    private int Slices => axes.Gains.Length(Axis.Subcarriers) * axes.Gains.Length(Axis.Blocks);

    /// <summary>The rays of one trial, without the padding.</summary>
    public IReadOnlyList<Ray> Of(int trial)
    {
        var rays = new List<Ray>();
        var rayGains = new Complex[Slices];
        for (var ray = 0; ray < axes.Rays; ray++)
        {
            ReadGains(trial, ray, rayGains);
            if (IsPadding(trial, ray, rayGains))
                continue;

            var delay = DelayOf(trial, ray);
            var hasDelay = !double.IsNaN(delay);
            if (hasDelay && CarrierShift != 0)
                rayGains[0] *= PortableMath.CisPi(-2 * CarrierShift * delay);

            var plane = Ray.FromGains(arrivals.At(trial, ray), departures.At(trial, ray), [.. rayGains]);
            var built = ranges.AddedTo(plane, trial, ray);
            rays.Add(hasDelay ? built.WithDelay(delay) : built);
        }

        return rays;
    }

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

    private double DelayOf(int trial, int ray) => delays?.ValueAt(delays.ElementOf(trial, ray)).Real ?? double.NaN;

    private void ReadGains(int trial, int ray, Complex[] rayGains)
    {
        for (var slice = 0; slice < rayGains.Length; slice++)
            rayGains[slice] = gains.ValueAt(gains.ElementOf(trial, ray, slice));
    }

    // We pad with NaN. Ray tracers pad with a gain of zero, and a delay of 0 or −1.
    private bool IsPadding(int trial, int ray, Complex[] rayGains)
    {
        var hasDirections = arrivals.IsKnown(trial, ray) && departures.IsKnown(trial, ray);
        if (Array.TrueForAll(rayGains, Complex.IsNaN))
            return !hasDirections;

        var hasPath = hasDirections && DelayOf(trial, ray) > 0;
        return !hasPath && Array.TrueForAll(rayGains, gain => gain == Complex.Zero);
    }

    private double CheckedPeak(int trial)
    {
        var peak = 0.0;
        var rayGains = new Complex[Slices];
        for (var ray = 0; ray < axes.Rays; ray++)
        {
            ReadGains(trial, ray, rayGains);
            if (IsPadding(trial, ray, rayGains))
                continue;

            CheckRay(trial, ray, rayGains);
            foreach (var gain in rayGains)
                peak = Math.Max(peak, Math.Max(Math.Abs(gain.Real), Math.Abs(gain.Imaginary)));
        }

        return peak;
    }

    private void CheckRay(int trial, int ray, Complex[] rayGains)
    {
        const string Allowed = "finite. To pad a list of rays, make both the gains and the directions NaN";
        var slice = Array.FindIndex(rayGains, gain => !Complex.IsFinite(gain));
        if (slice >= 0)
        {
            var value = Complex.IsNaN(rayGains[slice]) ? "NaN" : "infinite";
            throw Require.Refusal(gains.PlaceOf(gains.ElementOf(trial, ray, slice)), value, Allowed);
        }

        if ((arrivals.PlaceOfNaN(trial, ray) ?? departures.PlaceOfNaN(trial, ray)) is { } place)
            throw Require.Refusal(place, "NaN", Allowed);

        ranges.Check(trial, ray);
        var delay = DelayOf(trial, ray);
        if (delay < 0)
        {
            var delayPlace = delays!.PlaceOf(delays.ElementOf(trial, ray));
            throw Require.Refusal(delayPlace, NumberText.Of(delay), "at least 0, or NaN if it is not known");
        }
    }

    // Padding stands at the end of each list. If it does so only along the other axis, that one counts the rays.
    private void CheckPaddingIsLast()
    {
        var rayGains = new Complex[Slices];
        bool IsRay(int trial, int ray)
        {
            ReadGains(trial, ray, rayGains);
            return !IsPadding(trial, ray, rayGains);
        }

        var hasGapAlongRays = false;
        for (var trial = 0; trial < axes.Trials; trial++)
        {
            for (var ray = 0; ray < axes.Rays; ray++)
            {
                if (!IsRay(trial, ray))
                    continue;
                if (trial > 0 && !IsRay(trial - 1, ray))
                    return;
                hasGapAlongRays |= ray > 0 && !IsRay(trial, ray - 1);
            }
        }

        if (hasGapAlongRays && axes.Trials > 1 && Slices == 1)
        {
            throw new BadInputException(
                $"{gains.Name} is read as {AxisOrders.InWords(axes.Gains)}, but its padding lies at the end of the "
                    + $"second axis. If the trials come first, set {RayAxes.TrialsFirst}. "
                    + $"If it was read correctly, set {AxisOrders.Setting([Axis.Rx, Axis.Tx, Axis.Trials])}."
            );
        }
    }
}
