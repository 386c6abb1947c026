namespace ThzRepro.Figures;

/// <summary>The sums of powers of how far each trial moves an estimate, from which its interval follows.</summary>
internal readonly record struct Spread(double SumOfSquares, double SumOfCubes)
{
    /// <summary>The standard error, before the correction for a small number of trials.</summary>
    public double StandardError => Math.Sqrt(SumOfSquares);

    /// <summary>
    /// The skewness of the estimate, from −1 to 1. It is positive if the rare trials are the high ones.
    /// </summary>
    private double Skewness
    {
        get
        {
            var cubedError = SumOfSquares * StandardError;
            return cubedError == 0 ? 0 : SumOfCubes / cubedError;
        }
    }

    /// <summary>
    /// Lengthens the interval of a paired difference, up to five times, on the side of its rare trials.
    /// </summary>
    /// <remarks>
    /// Two methods often agree in most trials and differ widely in a few. A run that has met too few of those falls
    /// short of the truth on their side. The constants come from measured coverage. They are larger than theory's,
    /// since a sample shows less skew than its source has.
    /// </remarks>
    public Interval AllowForSkew(Interval interval)
    {
        var factor = Math.Min(1 + 16 * Skewness * Skewness, 5);
        var reach = factor * (interval.High - interval.Value);
        if (Skewness > 0)
            return interval with { High = interval.Value + reach };
        return interval with { Low = interval.Value - reach };
    }

    /// <summary>Counts one more trial, given how far it moves the estimate.</summary>
    public Spread Add(double influence)
    {
        var square = influence * influence;
        return new(SumOfSquares + square, SumOfCubes + square * influence);
    }
}
