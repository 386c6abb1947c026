namespace ThzRepro;

/// <summary>The value of every setting. Each is valid alone; a <see cref="Scenario"/> checks that they fit together. The defaults are System-II.</summary>
internal sealed record Configuration
{
    public EndOptions Transmitter { get; init; } = new();
    public EndOptions Receiver { get; init; } = new();
    public ChannelModel Channel { get; init; } = new();
    public Sounding Sounding { get; init; } = new();
    public EstimatorOptions Estimators { get; init; } = new();
    public DesignOptions Design { get; init; } = new();
}

/// <summary>Rows by columns, where a line has one row.</summary>
internal readonly record struct Shape(int Rows, int Columns);

/// <summary>The estimators' own parameters.</summary>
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
}
