namespace ThzRepro;

/// <summary>The parameters of the built-in estimators.</summary>
internal sealed record EstimatorOptions
{
    public int BlIterations { get; init; } = 50;
    public double BlTolerance { get; init; } = 1e-6;
    public double OmpThreshold { get; init; } = 1;
    public double FocussP { get; init; } = 0.8;
    public int FocussIterations { get; init; } = 50;
    public double FocussCutoff { get; init; } = 1e-4;
    public int AmpIterations { get; init; } = 50;
    public int AmpSteps { get; init; } = 10;
    public double AmpDamping { get; init; } = 0.7;
    public double? MmseVariance { get; init; }
    public int PolarAtoms { get; init; } = 12;
    public PolarDictionary Polar { get; init; } = new();

    /// <summary>Whether estimators that expect gains near 1 get the pilots scaled to that.</summary>
    public bool Normalize { get; init; }
}
