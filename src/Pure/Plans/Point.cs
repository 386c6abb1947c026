namespace ThzRepro;

/// <summary>One point of a figure: a series at one value of the sweep.</summary>
/// <param name="Series">Its series.</param>
/// <param name="Metric">What is measured.</param>
/// <param name="Scenario">What is computed.</param>
/// <param name="Unswept">The series' settings before the sweep changes one.</param>
/// <param name="Swept">The settings as the sweep states them, before the method implies any.</param>
internal sealed record Point(
    Series Series,
    Metric Metric,
    Scenario Scenario,
    Configuration Unswept,
    Configuration Swept
)
{
    public Method Method => Series.Method;

    public Configuration Configuration => Scenario.Configuration;

    /// <summary>
    /// The scenario with which a user gets this point's numbers, step by step and without the metric.
    /// </summary>
    public Scenario ScenarioForReplay => Metric.Complete(Scenario);

    /// <summary>The names of the steps that are a user's own code.</summary>
    public IEnumerable<string> OwnParts
    {
        get
        {
            if (!Method.IsBuiltIn)
                yield return Method.Name;
            foreach (var part in SeamSettings.OwnPartsOf(Configuration))
                yield return part;
            if (!Metric.IsBuiltIn)
                yield return Metric.Name;
        }
    }

    /// <summary>The bits that are fed back for one block, or NaN if the transmitter has the whole estimate.</summary>
    public double FeedbackBits
    {
        get
        {
            var options = Configuration.Design;
            if (options.FeedbackEntries is not { } entries)
                return double.NaN;

            var layout = Scenario.Layout;
            var cells = (long)layout.ReceiveGrid.Count * layout.TransmitGrid.Count;
            return Feedback.Bits(entries, options.FeedbackGainBits, cells, layout.Subcarriers);
        }
    }

    /// <summary>The parts of the model that this point uses.</summary>
    public Usage Usage => new(Method.Uses | Metric.Uses, Configuration) { Metric = Metric };

    /// <summary>Whether its value is the mean of the trials' ratios, and not the ratio of their sums.</summary>
    public bool AveragesRatios => Metric.IsRatio && Configuration.Averaging == Averaging.Ratios;

    /// <summary>Whether it measures an estimate from pilots.</summary>
    public bool Estimates => Method.Kind == MethodKind.Estimator;

    /// <summary>Whether it is a bound on the error, which makes no estimate.</summary>
    public bool IsBound => Method.Kind == MethodKind.Bound;

    /// <summary>The hash of the file that its channels come from, or null.</summary>
    public string? SourceHash => Configuration.Channel.Source.Listed?.Table.Hash;

    /// <summary>The number of channels in that file, or null.</summary>
    public int? ChannelCount => Configuration.Channel.Source.Listed?.Table.Count;

    /// <summary>Whether its H has errors of the arrays' elements.</summary>
    public bool HasElementErrors =>
        Configuration.Channel.HasElementErrors || Configuration.Channel.Source.Listed?.Table.HasElementErrors == true;

    /// <summary>The half-width of the interval at which it gets no more trials, or null.</summary>
    public double? Precision => Metric.IsRandom ? Configuration.Precision : null;

    /// <summary>Those of some changes, made together, that can alter this point's numbers.</summary>
    public IReadOnlyList<Assignment> EffectiveAmong(IReadOnlyList<Assignment> changes)
    {
        // One change can give another its effect, as adc_bits does for adc_range.
        var usage = Usage with { Configuration = Changed(changes) };
        bool IsEffective(Assignment change) => change.Setting.HasEffect(usage) && Changed([change]) != Configuration;
        return changes.Where(IsEffective).ToValueList();
    }

    /// <summary>The rays of one trial's channel.</summary>
    public IReadOnlyList<Ray> DrawRays(long seed, int trial) => Scenario.DrawRays(seed, trial);

    private Configuration Changed(IReadOnlyList<Assignment> changes) =>
        Assignment.Apply(Assignment.Apply(Configuration, changes), Method.Implies);
}
