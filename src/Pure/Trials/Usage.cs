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

    /// <summary>A metric that is a ratio of two sums.</summary>
    Ratio = 1 << 7,

    /// <summary>The symbols of the modulation.</summary>
    Symbols = 1 << 8,

    /// <summary>The training channels, which a part learns from.</summary>
    Learning = 1 << 9,
}

/// <summary>The parts that one point or one command uses, with its settings.</summary>
internal sealed record Usage(Parts Parts, Configuration Configuration)
{
    public ChannelModel Channel => Configuration.Channel;

    public DesignOptions Design => Configuration.Design;

    public bool HasPapersChannel => Has(Parts.Channel) && Channel.IsPapers;

    public bool HasSubarrays => Configuration.Receiver.Subarrays.Count * Configuration.Transmitter.Subarrays.Count > 1;

    public bool HasHybridDesign => Has(Parts.Design) && !Design.Design.IsDigital;

    /// <summary>The options of all the parts that it uses.</summary>
    public IReadOnlyList<Option> OptionsOfParts =>
        [
            .. Options,
            .. Has(Parts.Channel) ? Configuration.Source.Options : [],
            .. Has(Parts.Learning) ? Configuration.OfTraining.Source.Options : [],
            .. Has(Parts.Training) ? Configuration.Sounding.Beams.Options : [],
            .. Has(Parts.Design) ? Design.Design.Options : [],
        ];

    // The options of the method and of the metric.
    private IReadOnlyList<Option> Options { get; init; } = [];

    public static Usage Of(Traits.OfMethod method, Traits.OfMetric metric, Configuration configuration)
    {
        var parts = method.Role switch
        {
            Traits.Role.Estimator => Parts.Channel | Parts.Training | Parts.Estimator,
            Traits.Role.Bound => Parts.Channel | Parts.Training,
            Traits.Role.Oracle => Parts.Channel,
            Traits.Role.Beam => Parts.Beam,
            _ => Parts.Air,
        };
        parts |= metric.UsesDesign ? Parts.Design : Parts.None;
        parts |= metric.IsRatio ? Parts.Ratio : Parts.None;
        parts |= metric.CountsBits ? Parts.Symbols : Parts.None;

        var beamsLearn = parts.HasFlag(Parts.Training) && configuration.Sounding.Beams.IsTrained;
        var designLearns = parts.HasFlag(Parts.Design) && configuration.Design.Design.IsTrained;
        parts |= method.IsTrained || beamsLearn || designLearns ? Parts.Learning : Parts.None;
        return new(parts, configuration) { Options = [.. method.Options, .. metric.Options] };
    }

    /// <summary>Whether it uses at least one of these parts.</summary>
    public bool Has(Parts parts) => (Parts & parts) != Parts.None;

    /// <summary>Whether a part that it uses has this option.</summary>
    public bool Reads(Option option) => OptionsOfParts.Any(option.HasKeyOf);
}
