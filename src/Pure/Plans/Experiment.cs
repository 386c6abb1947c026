namespace ThzRepro;

/// <summary>The setting on the horizontal axis, and its values in their standard form.</summary>
internal sealed record Sweep(Setting Setting, IReadOnlyList<string> Values);

/// <summary>What to compute. The common settings apply first, then a series' own, and then the sweep's value.</summary>
internal sealed record Experiment(
    Metric Metric,
    Configuration Common,
    Sweep Sweep,
    IReadOnlyList<Series> Series,
    long Seed,
    int Trials
)
{
    public const int MostTrials = 10_000_000;
    public const int MostSeries = 200;
    public const int MostPoints = 100_000;

    /// <summary>The name of the random number generator, as manifests record it.</summary>
    public const string Generator = RandomKey.Algorithm;

    public Absorption Absorption { get; init; } = Absorption.BuiltIn;

    /// <summary>Gives the channels of a file, from its name, source_axes and source_variable.</summary>
    public Func<string, string, string, ChannelSource>? ReadChannels { get; init; }

    /// <summary>
    /// The hash of each user's part whose code is known, by the part's name. Its trials can be stored.
    /// </summary>
    public IReadOnlyList<(string Name, string Hash)> CodeHashes { get; init; } = ValueList.Of<(string, string)>();

    /// <summary>The keys whose values come from its files of channels, so that no warning blames the user.</summary>
    public IReadOnlyList<string> KeysOfFiles { get; init; } = ValueList.Of<string>();

    /// <summary>The settings that its manifest did not know yet, and which so have their earlier values.</summary>
    public IReadOnlyList<ChangedDefault> EarlierDefaults { get; init; } = ValueList.Of<ChangedDefault>();

    /// <summary>Whether the metric measures a transceiver.</summary>
    public bool UsesDesign => Metric.UsesDesign;

    /// <summary>The greatest value that the metric can have.</summary>
    public double MostOfMetric => Metric.Most;

    /// <summary>The hash of the absorption's data.</summary>
    public string AbsorptionHash => Absorption.Hash;

    /// <summary>Whether a series' method has the metric.</summary>
    public bool CanMeasure(Series series) => Metric.Accepts.Contains(series.Method.Kind);
}
