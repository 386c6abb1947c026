namespace ThzRepro.Figures;

/// <summary>One point of a figure: a series at one value of the sweep.</summary>
/// <param name="Series">Its series.</param>
/// <param name="Procedure">What is computed.</param>
/// <param name="Unswept">The series' settings before the sweep changes one.</param>
/// <param name="Swept">The settings as the sweep states them, before the method implies any.</param>
internal sealed record Point(Series Series, Procedure Procedure, Configuration Unswept, Configuration Swept)
{
    public Method Method => Series.Method;

    public Metric Metric => Procedure.Metric;

    public Scenario Scenario => Procedure.Scenario;

    public Configuration Configuration => Procedure.Configuration;

    /// <inheritdoc cref="Procedure.OwnParts"/>
    public IEnumerable<string> OwnParts => Procedure.OwnParts;

    /// <summary>Whether its value is the mean of the trials' ratios, and not the ratio of their sums.</summary>
    public bool AveragesRatios { get; } =
        Procedure.Metric.Traits.IsRatio && Setting.Named("nmse_average").Read(Procedure.Configuration) == "ratios";

    /// <summary>Whether it measures an estimate from pilots.</summary>
    public bool Estimates => Series.IsEstimator;

    /// <summary>Whether it is a bound on the error, which makes no estimate.</summary>
    public bool IsBound => Series.IsBound;

    /// <summary>The hash of the file that its channels come from, or null.</summary>
    public string? SourceHash => Configuration.Table?.Hash;

    /// <summary>The number of channels in that file, or null.</summary>
    public int? ChannelCount => Configuration.Table?.Count;

    /// <summary>The half-width of the interval at which it gets no more trials, or null.</summary>
    public double? Precision => Metric.IsRandom ? Configuration.Precision : null;

    /// <summary>The points of some series, each along the sweep. The last layers of settings go on here.</summary>
    /// <exception cref="BadInputException">A point's settings do not fit together.</exception>
    public static IEnumerable<Point> AllOf(Experiment experiment, IReadOnlyList<Series> series)
    {
        var sweep = experiment.Sweep;
        var values = sweep.Values.Select(sweep.Setting.To).ToList();
        var drafts = new List<(Series Series, Configuration Unswept, Configuration Swept, Configuration Final)>();
        foreach (var each in series)
        {
            var stated = experiment.SettingsOf(each);
            var implied = Procedure.ImpliedBy(each.Method);
            var unswept = Assignment.Apply(stated, implied);
            var ownKeys = each.Settings.Select(own => own.Setting.Key).Append(sweep.Setting.Key).ToList();
            foreach (var swept in values.Select(value => value.ApplyTo(stated)))
            {
                var final = WithChannels(Assignment.Apply(swept, implied), each, experiment);
                final.CheckGiven(ownKeys);
                drafts.Add((each, unswept, swept, final));
            }
        }

        var settings = drafts.Select(draft => (draft.Series.Method, draft.Final));
        var procedures = Procedure.OfPoints(settings, experiment.Metric, experiment.Absorption, experiment.Seed);
        return drafts.Zip(procedures, (draft, procedure) =>
            new Point(draft.Series, procedure, draft.Unswept, draft.Swept)
        );
    }

    /// <summary>A setting's value, as it would be typed.</summary>
    public string Text(string key) => Setting.Named(key).Read(Configuration);

    /// <summary>A setting's value in SI, or NaN if it is a word such as "none".</summary>
    public double Number(string key) => Setting.Named(key).Number(Configuration);

    /// <summary>Those of some changes, made together, that can alter this point's numbers.</summary>
    public IReadOnlyList<Assignment> EffectiveAmong(IReadOnlyList<Assignment> changes)
    {
        // One change can give another its effect, as adc_bits does for adc_range.
        var afterAll = Changed(changes);
        bool IsEffective(Assignment change) =>
            Procedure.IsAffectedBy(change.Setting, afterAll) && Changed([change]) != Configuration;
        return changes.Where(IsEffective).ToValueList();
    }

    // A method without a channel has the paper's air, whatever the source.
    private static Configuration WithChannels(Configuration settings, Series series, Experiment experiment)
    {
        if (!series.HasChannel)
            return Assignment.Of(ChannelSource.Paper).ApplyTo(settings);
        if (experiment.Files is not { } files)
            return settings;

        ChannelSource Loaded(FileChoice file) =>
            files.GetValueOrDefault(file)
            ?? throw new BadInputException(
                $"source_axes and source_variable of {file.Name} must be those of its figure."
            );

        if (FileChoice.OfTraining(settings) is { } ofTraining)
            settings = Assignment.OfTraining(Loaded(ofTraining)).ApplyTo(settings);
        return FileChoice.In(settings) is { } ofTrials ? Assignment.Of(Loaded(ofTrials)).ApplyTo(settings) : settings;
    }

    private Configuration Changed(IReadOnlyList<Assignment> changes) =>
        Assignment.Apply(Assignment.Apply(Configuration, changes), Procedure.ImpliedBy(Method));
}
