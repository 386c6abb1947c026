using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>Says in a few sentences which models the adaptive estimator chose, and how well it expects to do.</summary>
internal static class AdaptiveSummary
{
    // Rays that take more than this share of the pilots' degrees of freedom could have fitted any channel.
    private const double MostFreedomTaken = 0.25;

    /// <summary>What the user must know before trusting what was found.</summary>
    public static IEnumerable<string> Doubts(IReadOnlyList<AdaptiveFit> fits, Observation link) =>
        new[] { Crowding(fits, link), Conjugation(fits) }.OfType<string>();

    public static string Of(IReadOnlyList<AdaptiveFit> fits)
    {
        var sentences = new List<string>();

        void Add(Func<AdaptiveFit, bool> hasIt, Func<string> what)
        {
            var count = fits.Count(hasIt);
            if (count > 0)
                sentences.Add($"It found {what()}{InTrials(count, fits)}.");
        }

        string Share()
        {
            var percent = 100 * fits.Where(fit => fit.DenseShare > 0).Average(fit => fit.DenseShare);
            return percent < 0.1 ? "less than 0.1 %" : Invariant($"{percent:0.#} %");
        }

        string Delays()
        {
            var nanoseconds = 1e9 * fits.First(fit => fit.DelayPeriod > 0).DelayPeriod;
            return double.IsInfinity(nanoseconds)
                ? "delays"
                : Invariant($"delays (up to a multiple of {nanoseconds:0.###} ns)");
        }

        Add(fit => fit.DenseShare > 0, () => $"a dense part with {Share()} of the power");
        Add(fit => fit.Rays.Any(HasRange), () => "rays from the near field, with their ranges");
        Add(fit => fit.HasElementErrors, () => "errors in the elements' gains");
        Add(fit => fit.DelayPeriod > 0 && fit.Rays.Count > 0, Delays);

        var error = fits.Sum(fit => fit.ExpectedError);
        var energy = fits.Sum(fit => fit.Estimate.Slices.Sum(slice => slice.Energy));
        if (double.IsNaN(error))
            sentences.Add("The converters are too coarse for it to know its own error.");
        if (error > 0)
            sentences.Add(Invariant($"It expects an NMSE of {10 * Math.Log10(error / (error + energy)):F1} dB."));
        return string.Join(" ", sentences);
    }

    private static string? Crowding(IReadOnlyList<AdaptiveFit> fits, Observation link)
    {
        // In each slice, a ray takes one degree of freedom for its gain. Its directions take about one more in all.
        var pilots = link.Slices.Sum(slice => slice.Rows * slice.Columns);
        bool IsCrowded(AdaptiveFit fit) =>
            fit.DenseShare == 0
            && double.IsNaN(fit.DelayPeriod)
            && fit.Rays.Count * (link.Slices.Count + 1) > MostFreedomTaken * pilots;

        var crowded = fits.Count(IsCrowded);
        var where = InTrials(crowded, fits);
        return crowded == 0
            ? null
            : $"There are few pilots for so many rays{where}. If the rays stand in for a cluster, the true error is "
                + "far above the expected one.";
    }

    private static string? Conjugation(IReadOnlyList<AdaptiveFit> fits)
    {
        var conjugated = fits.Count(fit => fit.LooksConjugated);
        return conjugated == 0
            ? null
            : $"The wavefronts bend the wrong way{InTrials(conjugated, fits)}, so the data looks conjugated. Here a "
                + "shorter path gives the phase exp(+j 2π d). H and the ranges still fit your data, but the cosines "
                + "have the opposite sign. To change that, conjugate Y, F and W.";
    }

    private static string InTrials(int count, IReadOnlyList<AdaptiveFit> fits) =>
        fits.Count == 1 ? "" : $" in {count} of {fits.Count} trials";

    private static bool HasRange(EstimatedRay found) =>
        double.IsFinite(found.Ray.ArrivalRange) || double.IsFinite(found.Ray.DepartureRange);
}
