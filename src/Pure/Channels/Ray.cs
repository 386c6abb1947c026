namespace ThzRepro;

/// <summary>
/// One wave, which is plane unless it has ranges. It adds gain · a_r(arrival) a_t(departure)ᴴ to each slice of H. The
/// responses have unit norm, so a gain of √(N_R N_T) gives entries of size 1.
/// </summary>
public sealed record Ray
{
    private const double LeastRange = 0.01;

    internal Ray(Direction arrival, Direction departure, IEnumerable<Complex> gains)
    {
        Arrival = arrival;
        Departure = departure;
        Gains = gains.ToValueList();
    }

    /// <summary>The direction in which the wave travels at the receiver: away from its source.</summary>
    public Direction Arrival { get; private init; }

    /// <summary>The direction at the transmitter.</summary>
    public Direction Departure { get; private init; }

    /// <summary>The complex gain in each slice. Over the subcarriers, its phase turns with the ray's delay.</summary>
    public IReadOnlyList<Complex> Gains { get; private init; }

    /// <summary>The delay in seconds, or NaN if it is not known.</summary>
    public double Delay { get; internal init; } = double.NaN;

    /// <summary>The range from the receive array's origin, in wavelengths. It is infinite for a plane wave.</summary>
    public double ArrivalRange => 1 / Math.Abs(Arrival.Curvature);

    /// <summary>The same at the transmitter.</summary>
    public double DepartureRange => 1 / Math.Abs(Departure.Curvature);

    /// <summary>Whether each pair of elements has its own distance, in place of a product of two responses.</summary>
    public bool IsLineOfSight { get; private init; }

    internal bool IsCurved => Arrival.Curvature != 0 || Departure.Curvature != 0;

    /// <summary>A ray with one gain at the carrier. <c>Channel.FromRays</c> spreads it over the slices.</summary>
    /// <exception cref="BadInputException">A cosine is not from −1 to 1, or the gain is not finite.</exception>
    public static Ray Create(Direction arrival, Direction departure, Complex gain) =>
        FromGains(arrival, departure, [gain]);

    /// <summary>A ray with a gain of its own in each slice.</summary>
    /// <exception cref="BadInputException">
    /// A cosine is not from −1 to 1, there is no gain, or a gain is not finite.
    /// </exception>
    public static Ray FromGains(Direction arrival, Direction departure, IEnumerable<Complex> gains)
    {
        foreach (var cosine in new[] { arrival.CosX, arrival.CosY, departure.CosX, departure.CosY })
            Require.Between(cosine, -1, 1, "A ray's direction cosine");

        var ray = new Ray(arrival, departure, gains);
        Require.That(ray.Gains.Count > 0, "A ray's list of gains", "empty", "at least one number");
        Require.That(ray.Gains.All(Complex.IsFinite), "A ray's gain", "NaN or infinite", "finite");
        return ray;
    }

    /// <summary>
    /// The same ray with a delay in seconds. If the ray has one gain, the delay turns it across a band.
    /// </summary>
    /// <exception cref="BadInputException">The delay is negative or not finite.</exception>
    public Ray WithDelay(double seconds) => this with { Delay = Require.NotNegative(seconds, "A ray's delay") };

    /// <summary>The same ray with spherical wavefronts. A range is in wavelengths, and may be infinite.</summary>
    /// <exception cref="BadInputException">A range is not positive.</exception>
    public Ray WithRanges(double arrival, double departure)
    {
        foreach (var range in new[] { arrival, departure })
            Require.That(range >= LeastRange, "A ray's range", NumberText.Of(range), "at least 0.01 wavelengths");

        // Adding zero turns −0 into 0.
        return this with
        {
            Arrival = Arrival with { Curvature = -1 / arrival + 0.0 },
            Departure = Departure with { Curvature = 1 / departure },
            IsLineOfSight = false,
        };
    }

    /// <summary>The same ray as the line of sight between arrays whose origins are so many wavelengths apart.</summary>
    /// <exception cref="BadInputException">The distance is not positive.</exception>
    public Ray AsLineOfSight(double distance) =>
        WithRanges(distance, distance) with
        {
            IsLineOfSight = double.IsFinite(distance),
        };

    internal Ray WithArrival(Direction arrival) => this with { Arrival = arrival };

    internal Ray WithGains(IEnumerable<Complex> gains) => this with { Gains = gains.ToValueList() };

    /// <summary>The same ray with a gain for each slice of a layout.</summary>
    internal Ray SpreadOver(ChannelLayout layout)
    {
        if (Gains.Count == layout.SliceCount)
            return this;

        var allowed = $"1, or one for each of the {layout.SliceCount} slices";
        Require.That(Gains.Count == 1, "The number of a ray's gains", NumberText.Of(Gains.Count), allowed);

        var delay = double.IsNaN(Delay) ? 0 : Delay;
        var offsets = layout.Frequencies.Select(frequency => frequency - layout.CarrierHertz);
        var gainsOfBlock = offsets.Select(offset => Gains[0] * PortableMath.CisPi(-2 * offset * delay)).ToList();
        return this with
        {
            Gains = ValueList.Build(layout.SliceCount, slice => gainsOfBlock[slice % gainsOfBlock.Count]),
        };
    }
}
