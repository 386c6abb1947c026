using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// How a ray's gain may change over the subcarriers: a delay turns its phase, and its amplitude is a polynomial. A
/// delay is counted in periods of the carrier.
/// </summary>
internal sealed class Band
{
    // These are f/f_c less its mean, and the polynomials of it, which are orthogonal and have a mean square of 1.
    private readonly double[] offsets;
    private readonly List<double[]> shapes = [];

    public Band(IReadOnlyList<double> relativeFrequencies)
    {
        var centre = relativeFrequencies.Average();
        offsets = [.. relativeFrequencies.Select(frequency => frequency - centre)];

        var distinct = offsets.Distinct().Order().ToArray();
        var gaps = distinct.Zip(distinct.Skip(1), (lower, higher) => higher - lower).ToArray();
        var width = gaps.Average() * distinct.Length;
        var longestSearch = MostResolutionsPerSubcarrier * distinct.Length / width;
        var step = gaps.Min();
        var isOnLattice = gaps.All(gap => Math.Abs(gap / step - Math.Round(gap / step)) < OnLatticeWithin);
        Period = isOnLattice ? 1 / step : double.PositiveInfinity;

        var searched = Math.Min(Period, longestSearch);
        var first = searched < Period ? -ShareBelowZero * searched : 0;
        Looks = searched * width;
        var cells = (int)Math.Ceiling(DelayOversampling * Looks);
        SearchedDelays = ValueList.Build(cells, cell => first + searched * cell / cells);
        Unturning = ComplexMatrix.Create(offsets.Length, cells, (k, cell) => Turn(SearchedDelays[cell], k).Conjugate());

        // The polynomials may take half of the subcarriers' freedom.
        while (shapes.Count < Math.Min(FirstShapeShares.Count, distinct.Length / 2))
            shapes.Add(NextShape());
    }

    /// <summary>Delays this far apart give the same pilots. It is infinite for uneven subcarriers.</summary>
    public double Period { get; }

    /// <summary>The number of delays that the band can tell apart.</summary>
    public double Looks { get; }

    public IReadOnlyList<double> SearchedDelays { get; }

    /// <summary>A row for each subcarrier, and a column that undoes each of the searched delays.</summary>
    public ComplexMatrix Unturning { get; }

    public int Shapes => shapes.Count;

    /// <summary>Whether there are so many frequencies that a delay says more than a free gain at each.</summary>
    public static bool ShowsDelays(IReadOnlyList<double> relativeFrequencies) =>
        relativeFrequencies.Distinct().Count() >= 3;

    /// <summary>One of the functions that a gain with this delay is a sum of, at a subcarrier.</summary>
    public Complex Basis(int shape, double delay, int subcarrier) =>
        shapes[shape][subcarrier] * Turn(delay, subcarrier);

    /// <summary>The derivative of a gain by its delay, over the gain.</summary>
    public Complex DelaySlope(int subcarrier) => new(0, -2 * Math.PI * offsets[subcarrier]);

    /// <summary>The delay to report for a fitted one. If delays repeat, it lies from 0 to the period.</summary>
    public double Reported(double delay, double deviation)
    {
        if (double.IsInfinity(Period))
            return delay;

        var wrapped = delay - Period * Math.Floor(delay / Period);
        return Period - wrapped < RareDeviations * deviation ? 0 : wrapped;
    }

    private Complex Turn(double delay, int subcarrier) => PortableMath.CisPi(-2 * delay * offsets[subcarrier]);

    // This is Gram and Schmidt's step on the last polynomial times the offset.
    private double[] NextShape()
    {
        if (shapes.Count == 0)
            return Array.ConvertAll(offsets, _ => 1.0);

        var next = shapes[^1].Zip(offsets, (value, offset) => value * offset).ToArray();
        foreach (var shape in shapes)
        {
            var overlap = next.Zip(shape, (a, b) => a * b).Average();
            next = [.. next.Zip(shape, (a, b) => a - overlap * b)];
        }

        var norm = Math.Sqrt(next.Average(value => value * value));
        return Array.ConvertAll(next, value => value / norm);
    }
}
