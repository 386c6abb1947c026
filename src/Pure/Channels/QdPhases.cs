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

    // Q-D writes six digits by default. Rounding to those leaves so many radians, and this share of the delay's phase.
    private const double RoundingOfPhase = 0.01;
    private const double RoundingOfDelay = 5e-6;

    // Now and then a diffuse ray is the strongest of its channel.
    private const double LeastShareThatFits = 0.75;

    private readonly List<Ray> rays;
    private readonly List<Ray> strongest;
    private readonly double? ownCarrier;

    public QdPhases(ChannelTable table)
    {
        var count = Math.Min(table.Count, ChannelsSampled);
        var indices = Enumerable.Range(0, count).Select(sample => (int)((long)sample * table.Count / count));
        var channels = indices.Select(index => table.ChannelAt(index).Rays).ToList();
        rays = [.. channels.SelectMany(channel => channel)];
        strongest = channels.ConvertAll(channel => channel.MaxBy(PowerOf)!);
        ownCarrier = LikelyCarriers().Where(FollowsDelaysAt).Select(carrier => (double?)carrier).FirstOrDefault();
    }

    /// <summary>Whether the strongest rays have the phases nπ, as in a file that leaves the delays out.</summary>
    public bool AreHalfTurns => StrongestFit(carrier: 0);

    /// <summary>The f at which the phases are nπ + 2π f τ, or null if none is found.</summary>
    /// <param name="carrierOfRun">It is tried too, for a file whose gains do not give its carrier away.</param>
    public double? TracedCarrier(double carrierOfRun) =>
        ownCarrier ?? (FollowsDelaysAt(carrierOfRun) ? carrierOfRun : null);

    private static double PowerOf(Ray ray) => ray.Gains[0].SquaredModulus();

    // The sine of what remains of a ray's phase without 2π f τ. It is 0 if that is nπ.
    private static double Misfit(Ray ray, double carrier)
    {
        var remainder = ray.Gains[0] * PortableMath.CisPi(-2 * carrier * ray.Delay);
        return Math.Abs(remainder.Imaginary) / remainder.Modulus();
    }

    // A line of sight has the amplitude 1/(4π f τ), and every other ray is weaker than that.
    private IEnumerable<double> LikelyCarriers()
    {
        var ofFreeSpace = strongest.Min(ray => 1 / (4 * Math.PI * ray.Delay * ray.Gains[0].Modulus()));
        if (double.IsFinite(ofFreeSpace))
            yield return Math.Round(ofFreeSpace / StepOfCarriers) * StepOfCarriers;
        yield return UsualCarrier;
    }

    // Where f τ is a whole number, a ray fits both kinds. So the other rays decide, and a tie means the usual kind.
    private bool FollowsDelaysAt(double carrier)
    {
        if (!StrongestFit(carrier))
            return false;

        double MisfitOfAll(double frequency) => rays.Sum(ray => ray.Gains[0].Modulus() * Misfit(ray, frequency));
        var margin = RoundingOfPhase * rays.Min(ray => ray.Gains[0].Modulus());
        return MisfitOfAll(carrier) + margin < MisfitOfAll(0);
    }

    private bool StrongestFit(double carrier)
    {
        double Rounding(Ray ray) => RoundingOfPhase + RoundingOfDelay * 2 * Math.PI * carrier * ray.Delay;
        var fitting = strongest.Count(ray => Misfit(ray, carrier) <= Rounding(ray));
        return fitting >= LeastShareThatFits * strongest.Count;
    }
}
