namespace ThzRepro;

/// <summary>How a metric's mean is reported, drawn and compared.</summary>
public enum MetricScale
{
    /// <summary>It is reported and drawn as it is.</summary>
    Linear,

    /// <summary>It is a power ratio, and is reported and drawn as 10 log₁₀ of the mean.</summary>
    Decibels,

    /// <summary>It is reported as it is, but drawn on a logarithmic axis and compared in decades.</summary>
    Logarithmic,
}
