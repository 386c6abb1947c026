using MathNet.Numerics.Distributions;

namespace ThzRepro.Figures;

/// <summary>The median of some trials, with an interval that holds whatever their distribution is.</summary>
internal static class Median
{
    private const double ChanceOfEachTail = 0.025;

    /// <summary>
    /// The interval runs from the k-th smallest value to the k-th largest. Below six values even the whole range covers
    /// less than 95 %, so it is flagged.
    /// </summary>
    public static Interval Of(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        var count = sorted.Count;
        var median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        if (count == 1)
            return new(median, double.NaN, double.NaN);

        // Each value lies below the true median with the chance ½. The interval misses it if fewer than k do.
        var k = count / 2;
        while (k > 0 && Binomial.CDF(0.5, count, k - 1) > ChanceOfEachTail)
            k--;

        if (k == 0)
            return new(median, sorted[0], sorted[^1]) { RestsOnFewTrials = true };
        return new(median, sorted[k - 1], sorted[^k]);
    }
}
