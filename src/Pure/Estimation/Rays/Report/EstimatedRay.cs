namespace ThzRepro;

/// <summary>A found ray, and how sure it is.</summary>
public sealed record EstimatedRay
{
    internal EstimatedRay(
        Ray ray,
        double probability,
        Direction arrivalDeviation,
        Direction departureDeviation,
        IEnumerable<double> gainDeviations
    )
    {
        Ray = ray;
        Probability = probability;
        ArrivalDeviation = arrivalDeviation with { Curvature = 0 };
        DepartureDeviation = departureDeviation with { Curvature = 0 };
        CurvatureDeviations = (arrivalDeviation.Curvature, departureDeviation.Curvature);
        GainDeviations = gainDeviations.ToValueList();
    }

    /// <summary>The directions and gains. Each direction is one that can exist: cos_x² + cos_y² is at most 1.</summary>
    public Ray Ray { get; internal init; }

    /// <summary>
    /// The posterior probability that the ray exists and has these directions, not those of an alias. A certain ray
    /// with one alias that fits equally well has 0.5.
    /// </summary>
    public double Probability { get; }

    /// <summary>The standard deviation of each cosine of arrival. It is 0 for an axis that the array lacks.</summary>
    public Direction ArrivalDeviation { get; }

    /// <summary>The standard deviation of each cosine of departure.</summary>
    public Direction DepartureDeviation { get; }

    /// <summary>
    /// The standard deviation of the range at the receiver, in wavelengths. It is NaN for a plane wave. If it nears the
    /// range itself, the ray may be much further away: it is 1/range whose error is Gaussian.
    /// </summary>
    public double ArrivalRangeDeviation => RangeDeviation(Ray.ArrivalRange, CurvatureDeviations.Arrival);

    /// <summary>The same at the transmitter.</summary>
    public double DepartureRangeDeviation => RangeDeviation(Ray.DepartureRange, CurvatureDeviations.Departure);

    /// <summary>The standard deviation of the complex gain in each slice.</summary>
    public IReadOnlyList<double> GainDeviations { get; }

    /// <summary>The standard deviation of the ray's delay in seconds, or NaN if no delay was found.</summary>
    public double DelayDeviation { get; internal init; } = double.NaN;

    /// <summary>The other directions of arrival that the pilots do not rule out, likeliest first.</summary>
    public IReadOnlyList<DirectionAlias> ArrivalAliases { get; internal init; } = ValueList.Of<DirectionAlias>();

    /// <summary>The other directions of departure that the pilots do not rule out, likeliest first.</summary>
    public IReadOnlyList<DirectionAlias> DepartureAliases { get; internal init; } = ValueList.Of<DirectionAlias>();

    /// <summary>Whether the direction at either end has an alias.</summary>
    public bool IsAmbiguous => ArrivalAliases.Count > 0 || DepartureAliases.Count > 0;

    /// <summary>Whether the pilots ask for a cosine clearly above 1, as they do when the spacing is wrong.</summary>
    internal bool LiesBeyondEndfire { get; init; }

    internal (double Arrival, double Departure) CurvatureDeviations { get; }

    private static double RangeDeviation(double range, double ofCurvature) =>
        double.IsFinite(range) ? ofCurvature * range * range : double.NaN;
}
