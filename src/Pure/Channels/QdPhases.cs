namespace ThzRepro;

/// <summary>
/// Tells the two kinds of Q-D file apart. A specular ray's Phase is nπ, or nπ + 2π f τ if the file was traced at the
/// carrier f with enablePhaseOutput = 1. A diffuse ray's is random in both. No file says which kind it is, or its f.
/// </summary>
internal sealed class QdPhases
{
    private const double UsualCarrier = 60e9;
    private const double StepOfCarriers = 1e6;
    private const int ChannelsSampled = 64;

    // Q-D writes six digits by default. At 60 GHz, rounding a delay to those moves its phase by up to 0.02 radians
    // below 100 ns, and by ten times as much above.
    private const double Tolerance = 0.025;
    private const double ToleranceOfLongPath = 0.2;
    private const double LongDelay = 1e-7;

    // Now and then a diffuse ray is the strongest of its channel.
    private const double LeastShareThatFits = 0.75;

    // The rays of some channels, with the strongest first.
    private readonly List<List<Ray>> channels;
    private readonly double? ownCarrier;

    public QdPhases(ChannelTable table)
    {
        List<Ray> StrongestFirst(int index) => [.. table.ChannelAt(index).Rays.OrderByDescending(AmplitudeOf)];

        var count = Math.Min(table.Count, ChannelsSampled);
        var indices = Enumerable.Range(0, count).Select(sample => (int)((long)sample * table.Count / count));
        channels = [.. indices.Select(StrongestFirst)];
        ownCarrier = LikelyCarriers().Where(FollowsDelaysAt).Select(carrier => (double?)carrier).FirstOrDefault();
    }

    /// <summary>Whether the strongest rays have the phases nπ, as in a file that leaves the delays out.</summary>
    public bool AreHalfTurns => HoldsForMostStrongest(IsHalfTurn);

    /// <summary>The f at which the phases are nπ + 2π f τ, or null if none is found.</summary>
    /// <param name="carrierOfRun">It is tried too, for a file whose gains do not give its carrier away.</param>
    public double? TracedCarrier(double carrierOfRun) =>
        ownCarrier ?? (FollowsDelaysAt(carrierOfRun) ? carrierOfRun : null);

    private static double AmplitudeOf(Ray ray) => ray.Gains[0].Modulus();

    // The sine of what remains of a ray's phase without 2π f τ. It is 0 if that is nπ.
    private static double Misfit(Ray ray, double carrier)
    {
        var remainder = ray.Gains[0] * PortableMath.CisPi(-2 * carrier * ray.Delay);
        return Math.Abs(remainder.Imaginary) / AmplitudeOf(ray);
    }

    // A phase of nπ depends on no rounded delay, so it is met much more closely.
    private static bool IsHalfTurn(Ray ray) => Misfit(ray, carrier: 0) <= Tolerance / 10;

    private static bool FollowsDelay(Ray ray, double carrier)
    {
        var isLoose = ray.Delay >= LongDelay && !IsHalfTurn(ray);
        return Misfit(ray, carrier) <= (isLoose ? ToleranceOfLongPath : Tolerance);
    }

    // A line of sight has the amplitude 1/(4π f τ), and every other ray is weaker than that.
    private IEnumerable<double> LikelyCarriers()
    {
        var ofFreeSpace = channels.Min(rays => 1 / (4 * Math.PI * rays[0].Delay * AmplitudeOf(rays[0])));
        if (double.IsFinite(ofFreeSpace))
            yield return Math.Round(ofFreeSpace / StepOfCarriers) * StepOfCarriers;
        yield return UsualCarrier;
    }

    // At a round distance f τ is a whole number, and the ray fits both kinds. So in each channel the strongest ray
    // that does not has a vote. It may fit by chance, and so that kind must also explain more of the power.
    private bool FollowsDelaysAt(double carrier)
    {
        if (!HoldsForMostStrongest(ray => FollowsDelay(ray, carrier)))
            return false;

        bool FitsBoth(Ray ray) => FollowsDelay(ray, carrier) && IsHalfTurn(ray);
        var voters = channels.Select(rays => rays.Find(ray => !FitsBoth(ray))).OfType<Ray>().ToList();
        var winsVote = 2 * voters.Count(ray => FollowsDelay(ray, carrier)) > voters.Count;
        return winsVote && PowerOf(ray => FollowsDelay(ray, carrier)) > PowerOf(IsHalfTurn);
    }

    private double PowerOf(Func<Ray, bool> fits) =>
        channels.SelectMany(rays => rays).Where(fits).Sum(ray => ray.Gains[0].SquaredModulus());

    private bool HoldsForMostStrongest(Func<Ray, bool> fits) =>
        channels.Count(rays => fits(rays[0])) >= LeastShareThatFits * channels.Count;
}
