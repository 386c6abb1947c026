using static System.FormattableString;

namespace ThzRepro;

/// <summary>
/// Checks that the rays of a file build its H. A bound is computed from the rays, and the estimators beside it are
/// tried on H, so the bound means nothing otherwise.
/// </summary>
internal static class RayAgreement
{
    // The rays may miss this share of H's energy. They still bound the error, since H is only harder than they are.
    private const double MostMisfit = 0.01;

    // Errors of the elements change H's shape, but hardly its power.
    private const double MostPowerRatio = 4;

    /// <summary>How the rays of a channel fail to build its H, or null if they do build it.</summary>
    public static string? Fault(Channel channel, ChannelLayout layout, bool hasElementErrors)
    {
        var rebuilt = Channel.FromRays(layout, channel.Rays);
        var misfit = channel.Slices.Zip(rebuilt.Slices, (h, ofRays) => (h - ofRays).Energy).Sum() / channel.Energy;
        if (misfit <= MostMisfit)
            return null;

        var powerRatio = channel.Energy / rebuilt.Energy;
        var hasRightPower = powerRatio is < MostPowerRatio and > 1 / MostPowerRatio;
        if (hasElementErrors && hasRightPower)
            return null;
        if (hasElementErrors || AreAlike(channel, rebuilt))
            return WrongScale(Math.Sqrt(powerRatio), layout);

        foreach (var (cure, change) in UsualSlips())
        {
            if (AreAlike(channel, Channel.FromRays(layout, channel.Rays.Select(change))))
                return $"They have its shape {cure}.";
        }

        return Invariant($"What they build is off by {PortableMath.ToDecibels(misfit):F1} dB of H's energy. ")
            + "Check the arrays' shapes and spacings, the band, and that no ray is missing.";
    }

    private static string WrongScale(double factor, ChannelLayout layout)
    {
        var ofArrays = Math.Sqrt((double)layout.Receiver.Count * layout.Transmitter.Count);
        if (Math.Abs(factor - 1) < Math.Sqrt(MostMisfit) / 2)
            return "H is what they build, but turned by a common phase. Turn the gains by it too.";

        var finding = Invariant($"H is {factor:G3} times as large as what they build.");
        if (Math.Abs(factor / ofArrays - 1) > Math.Sqrt(MostMisfit))
            return $"{finding} Scale the gains by that.";
        return $"{finding} That is √(N_R N_T), so the gains belong to steering vectors whose entries have the "
            + "modulus 1. Ours have the norm 1, so multiply the gains by that.";
    }

    private static IEnumerable<(string Cure, Func<Ray, Ray> Change)> UsualSlips()
    {
        static Ray Turned(Ray ray, bool arrival, bool departure) =>
            new(
                arrival ? ray.Arrival.Opposite : ray.Arrival,
                departure ? ray.Departure.Opposite : ray.Departure,
                ray.Gains
            );

        static Ray Conjugated(Ray ray) => ray.WithGains(ray.Gains.Select(gain => gain.Conjugate()));

        yield return ("if the arrival cosines change their sign", ray => Turned(ray, arrival: true, departure: false));
        yield return ("if the departure cosines change their sign", ray =>
            Turned(ray, arrival: false, departure: true)
        );
        yield return ("if all cosines change their sign", ray => Turned(ray, arrival: true, departure: true));
        yield return ("if the gains are conjugated", Conjugated);
        yield return ("if H is conjugated", ray => Conjugated(Turned(ray, arrival: true, departure: true)));
        yield return ("if arrivals and departures are swapped", ray => new(ray.Departure, ray.Arrival, ray.Gains));
    }

    // Whether two channels are the same but for one complex factor.
    private static bool AreAlike(Channel first, Channel second)
    {
        var overlap = Complex.Zero;
        foreach (var (one, other) in first.Slices.Zip(second.Slices))
            overlap += one.Reshape(one.Size, 1).AdjointTimes(other.Reshape(other.Size, 1))[0, 0];
        var cosine = overlap.Modulus() / Math.Sqrt(first.Energy) / Math.Sqrt(second.Energy);
        return cosine * cosine >= 1 - MostMisfit;
    }
}
