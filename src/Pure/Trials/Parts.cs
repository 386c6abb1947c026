namespace ThzRepro;

/// <summary>The parts of the model that a point can use. They decide which settings have an effect on it.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Air = 1 << 0,
    Channel = 1 << 1,
    Training = 1 << 2,
    Estimator = 1 << 3,
    Design = 1 << 4,

    /// <summary>The one analog beam whose gain is measured.</summary>
    Beam = 1 << 5,

    /// <summary>The rays' delays themselves, which an export has even for one subcarrier.</summary>
    Delays = 1 << 6,

    BayesianLearning = 1 << 7,
    Omp = 1 << 8,
    Focuss = 1 << 9,
    AmpSbl = 1 << 10,
    Mmse = 1 << 11,

    /// <summary>A metric that is a ratio of two sums.</summary>
    Ratio = 1 << 12,

    PolarSomp = 1 << 13,

    /// <summary>The estimators that expect gains near 1.</summary>
    ScaleDependent = BayesianLearning | Focuss | AmpSbl,

    /// <summary>A user's estimator may call any of ours.</summary>
    AnyAlgorithm = BayesianLearning | Omp | Focuss | AmpSbl | Mmse | PolarSomp,
}

/// <summary>The parts that one point or one command uses, with its settings.</summary>
internal sealed record Usage(Parts Parts, Configuration Configuration)
{
    /// <summary>The point's metric, for a setting that only one metric reads. A command has none.</summary>
    public Metric? Metric { get; init; }

    public ChannelModel Channel => Configuration.Channel;

    public DesignOptions Design => Configuration.Design;

    public bool HasPapersChannel => Has(Parts.Channel) && Channel.IsPapers;

    public bool HasSubarrays => Configuration.Receiver.Subarrays.Count * Configuration.Transmitter.Subarrays.Count > 1;

    public bool HasHybridDesign => Has(Parts.Design) && Design.Design != TransceiverDesign.Digital;

    public bool HasDesign(TransceiverDesign design) => Has(Parts.Design) && Design.Design == design;

    /// <summary>Whether it uses at least one of these parts.</summary>
    public bool Has(Parts parts) => (Parts & parts) != Parts.None;
}
