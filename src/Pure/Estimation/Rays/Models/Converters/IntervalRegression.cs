using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The posterior of real parameters θ, if all that is known of each entry of J θ + noise is an interval. Expectation
/// propagation (Minka, 2001) replaces each interval with a Gaussian measurement of its own precision. It is a local
/// workspace, and keeps those measurements from one call to the next.
/// </summary>
/// <param name="intervals">The interval of each entry. An end may be infinite.</param>
internal sealed class IntervalRegression((double Low, double High)[] intervals)
{
    // These are each measurement's precision, and its value times that.
    private readonly double[] precisions = new double[intervals.Length];
    private readonly double[] weightedValues = new double[intervals.Length];

    // This is what the prior and all other entries say of each entry.
    private readonly (double Mean, double Variance)[] predictions = new (double, double)[intervals.Length];

    /// <summary>A workspace that goes on from the same measurements.</summary>
    public IntervalRegression Copy()
    {
        var copy = new IntervalRegression(intervals);
        precisions.CopyTo(copy.precisions, 0);
        weightedValues.CopyTo(copy.weightedValues, 0);
        predictions.CopyTo(copy.predictions, 0);
        return copy;
    }

    /// <summary>The posterior after some more steps.</summary>
    /// <param name="design">J, with a column for each entry and a row for each parameter.</param>
    /// <param name="priorVariances">The variance of each parameter's prior, whose mean is zero.</param>
    /// <param name="noiseVariance">The variance of an entry's noise.</param>
    public (ComplexMatrix Mean, ComplexMatrix Covariance) Solve(
        ComplexMatrix design,
        double[] priorVariances,
        double noiseVariance
    )
    {
        var posterior = Posterior(design, priorVariances);
        for (var step = 0; step < StepsInRound; step++)
        {
            for (var entry = 0; entry < intervals.Length; entry++)
                Update(entry, noiseVariance);
            posterior = Posterior(design, priorVariances);
        }

        return posterior;
    }

    /// <summary>
    /// Σ ln of the chance of each entry's interval, as all other entries predict it. Since no entry predicts itself,
    /// needless parameters do not raise it.
    /// </summary>
    public double LogPredictive(double noiseVariance) =>
        Enumerable.Range(0, intervals.Length).Sum(entry => Within(entry, noiseVariance).Moments.LogMass);

    /// <summary>The derivative of each entry's term of that sum by its prediction.</summary>
    public double[] Pulls(double noiseVariance)
    {
        var withins = Enumerable.Range(0, intervals.Length).Select(entry => Within(entry, noiseVariance));
        return [.. withins.Select(within => within.Moments.Mean / within.Deviation)];
    }

    // This also makes the predictions.
    private (ComplexMatrix Mean, ComplexMatrix Covariance) Posterior(ComplexMatrix design, double[] priorVariances)
    {
        var size = design.Rows;
        var ofEntries = design.ScaleColumns(entry => precisions[entry]).RealPart().TimesAdjoint(design);
        var covariance = Cholesky.Of(ofEntries.PlusDiagonal(i => 1 / priorVariances[i])).Inverse();
        var mean = covariance * (design * new ComplexMatrix(weightedValues.Length, 1, [.. weightedValues]));

        var means = design.AdjointTimes(mean).Re;
        var halfway = (covariance * design).Re;
        for (var entry = 0; entry < intervals.Length; entry++)
        {
            var variance = 0.0;
            for (var index = entry * size; index < (entry + 1) * size; index++)
                variance += design.Re[index] * halfway[index];

            var shareOfOthers = Math.Max(1 - precisions[entry] * variance, RoundingShare);
            var meanOfOthers = (means[entry] - variance * weightedValues[entry]) / shareOfOthers;
            predictions[entry] = (meanOfOthers, Math.Max(0, variance) / shareOfOthers);
        }

        return (mean, covariance);
    }

    // The moments are in standard deviations from the prediction.
    private (TruncatedNormal Moments, double Deviation) Within(int entry, double noiseVariance)
    {
        var (mean, variance) = predictions[entry];
        var (low, high) = intervals[entry];
        var deviation = Math.Sqrt(variance + noiseVariance);
        return (TruncatedNormal.Between((low - mean) / deviation, (high - mean) / deviation), deviation);
    }

    // The new measurement has the same effect on the entry's mean and variance as its interval has.
    private void Update(int entry, double noiseVariance)
    {
        var (mean, variance) = predictions[entry];
        var (moments, deviation) = Within(entry, noiseVariance);
        var narrowing = 1 - moments.Variance;
        var remaining = noiseVariance + moments.Variance * variance;
        var precision = narrowing / remaining;
        var weightedValue = (moments.Mean * deviation + narrowing * mean) / remaining;
        precisions[entry] += PropagationDamping * (precision - precisions[entry]);
        weightedValues[entry] += PropagationDamping * (weightedValue - weightedValues[entry]);
    }
}
