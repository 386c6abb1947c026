using static ThzRepro.PortableMath;

namespace ThzRepro.Figures;

/// <summary>
/// How evenly the trials share one point's total. An interval assumes that many trials do. If a few carry the total,
/// then rarer and larger ones that the run has not met may carry the true mean, and the interval cannot know of them.
/// </summary>
/// <remarks>The thresholds come from measured coverage. The benchmark "coverage" measures it again.</remarks>
internal readonly record struct TrialShares(int Count, double SumOfSquares, double SumOfLogs, double SumOfSquaredLogs)
{
    /// <summary>Stands in for a value that has underflowed to zero, so that its logarithm is finite.</summary>
    public const double SmallestValue = 2.3e-308;

    /// <summary>The trials whose value is exactly 0.</summary>
    public int Zeros { get; private init; }

    /// <summary>The trials whose value is exactly 1.</summary>
    public int Ones { get; private init; }

    /// <summary>
    /// Kish's effective number of trials, (Σ x)² / Σ x². It is the count if all are equal, and 1 if one has everything.
    /// </summary>
    public double EffectiveTrials => 1 / SumOfSquares;

    /// <summary>The variance of ln x over the trials.</summary>
    public double LogVariance
    {
        get
        {
            var meanLog = SumOfLogs / Count;
            return SumOfSquaredLogs / Count - meanLog * meanLog;
        }
    }

    /// <summary>Counts one more trial, given its value and the total of all trials, which is above zero.</summary>
    public TrialShares Add(double value, double total)
    {
        // Squares of shares cannot underflow together, as those of error rates near 1e-200 would.
        var share = value / total;
        var log = Log(Math.Max(value, SmallestValue));
        return new(Count + 1, SumOfSquares + share * share, SumOfLogs + log, SumOfSquaredLogs + log * log)
        {
            Zeros = Zeros + (value == 0 ? 1 : 0),
            Ones = Ones + (value == 1 ? 1 : 0),
        };
    }

    /// <summary>Whether too few trials carry the total for an interval on this scale.</summary>
    public bool AreTooUneven(MetricScale scale) =>
        scale switch
        {
            // A symmetric interval suffers most from a skewed sample, so it needs the most even shares.
            MetricScale.Linear => Math.Min(EffectiveTrials, RareMisses) < Math.Min(Count / 2.0, 20),
            MetricScale.Decibels => EffectiveTrials < Math.Min(Count / 4.0, 10),
            _ => Count < 15 || EffectiveTrials < Math.Min(Count / 10.0, 10) || SpanTooManyDecades,
        };

    // A metric that counts an event, such as an outage, is as uncertain when few trials miss it as when few have it.
    private double RareMisses => Zeros + Ones == Count ? Zeros : double.PositiveInfinity;

    // A run that has missed the rare bad channels can have even shares among its worst trials. But its values still
    // span many decades, and every trial shows that. An error floor that many trials share is sound all the same.
    private bool SpanTooManyDecades
    {
        get
        {
            var neededTrials = LogVariance + LogVariance * LogVariance / 200;
            return Count < neededTrials && EffectiveTrials < 200;
        }
    }
}
