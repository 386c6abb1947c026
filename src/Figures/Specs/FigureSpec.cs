using System.Collections.Immutable;

namespace ThzRepro.Figures;

internal enum Profile
{
    Quick,
    Default,
    Paper,
}

/// <summary>An experiment, with its name and the way it is shown.</summary>
internal sealed record FigureSpec(string Name, Experiment Experiment)
{
    // Unless a file says otherwise, the quick profile has a tenth of the trials, and the paper profile 25 times.
    private const int QuickDivisor = 10;
    private const int LeastQuickTrials = 3;
    private const long PaperFactor = 25;

    public string Title { get; init; } = "";

    /// <summary>The text under the figure in a report.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The ends of the metric's axis, or none to fit the data. In a heat map that is the colour bar.</summary>
    public IReadOnlyList<double> YRange { get; init; } = [];

    public Appearance Appearance { get; init; } = new();

    /// <summary>
    /// The second swept setting of a heat map, or null. The experiment has a series for each of its values, as
    /// <see cref="MapRows"/> explains.
    /// </summary>
    public Sweep? RowSweep { get; init; }

    /// <summary>The values of the sweep that get a vertical line.</summary>
    public IReadOnlyList<string> Marks { get; init; } = [];

    /// <summary>Values from a publication. They hold for one setup, so a change of the settings drops them.</summary>
    public IReadOnlyList<PublishedPoints> Published { get; init; } = [];

    public int? QuickTrials { get; init; }

    public IReadOnlyList<string>? QuickSweep { get; init; }

    /// <summary>All values of the sweep, if the quick profile has left some out.</summary>
    public IReadOnlyList<string>? FullSweep { get; init; }

    public int? PaperTrials { get; init; }

    /// <summary>The file, for messages.</summary>
    public string Source { get; init; } = Name;

    /// <summary>The file and line where each key was last given, so that a later refusal can point there.</summary>
    public ImmutableDictionary<string, string> Places { get; init; } = [];

    /// <summary>The value of the sweep at which the distribution is drawn too, or null.</summary>
    public string? CdfAt { get; init; }

    /// <summary>The code that the command line gave, whether or not this figure uses it.</summary>
    public AddedParts Added { get; init; } = AddedParts.None;

    /// <summary>Whether added code has a series that the experiment's own file does not have.</summary>
    public bool HasJoinedCode { get; init; }

    /// <summary>The files that the channels come from, once they have their short names.</summary>
    public IReadOnlyList<SourceFile> SourceFiles { get; init; } = [];

    public SourceLoader Loader { get; init; } = new();

    /// <summary>Whether the source was replaced after the series were chosen.</summary>
    public bool WasMadeForOtherSource { get; init; }

    /// <summary>The experiment, with the channels of its files and with the hashes of the added code.</summary>
    /// <exception cref="BadInputException">A file is not found, or cannot be read.</exception>
    public Experiment LoadExperiment()
    {
        var withChannels = Experiment.Series.Where(series => series.HasChannel);
        var files = withChannels
            .SelectMany(series =>
                FileChoice.OfSeries(Experiment, series).Concat(FileChoice.OfTraining(Experiment, series))
            )
            .Distinct();
        return Experiment with
        {
            Files = SourceFiles.Count == 0 ? null : files.ToDictionary(file => file, file => Load(file).Channels),
            CodeHashes = Added.All.Select(part => (part.Name, part.Hash)).ToValueList(),
        };
    }

    /// <summary>The contents of one of the figure's files.</summary>
    /// <exception cref="BadInputException">The file is not found, or cannot be read.</exception>
    public (ChannelFile File, ChannelSource Channels) Load(FileChoice choice)
    {
        var file = SourceFiles.FirstOrDefault(file => file.Name == choice.Name)
            ?? throw new BadInputException($"the hash of {choice.Name} is missing.");
        return Loader.Load(file, choice.Axes, choice.Variable);
    }

    public FigureSpec WithProfile(Profile profile) =>
        profile switch
        {
            Profile.Quick => AsQuick(),
            Profile.Paper => AsPaper(),
            _ => this,
        };

    /// <summary>Changes settings for every series, even one that had its own value.</summary>
    public FigureSpec Override(IReadOnlyList<Assignment> changes)
    {
        if (changes.Count == 0)
            return this;

        var experiment = Experiment.WithOnTop(new(Origin.User, changes.ToValueList()));
        var changed = this with { Experiment = experiment };
        if (experiment.Common != Experiment.Common || !experiment.Series.SequenceEqual(Experiment.Series))
            changed = changed with { Caption = "", Published = [] };

        var hasNewSource = experiment.Common.Source.Name != Experiment.Common.Source.Name;
        var hasChannels = experiment.Series.Count > 0 && experiment.Metric.IsRandom;
        return hasNewSource && hasChannels ? SourceChange.Adapt(changed, changes) : changed;
    }

    /// <summary>Also draws the distribution at this value of the sweep.</summary>
    /// <exception cref="BadInputException">The sweep has no such value, or the metric is not random.</exception>
    public FigureSpec WithCdfAt(string text)
    {
        var sweep = Experiment.Sweep;
        var value = sweep.Setting.To(text).Value;
        Require.That(Experiment.Metric.IsRandom, "cdf_at", text, $"left out: {Experiment.Metric.Name} has no trials");
        var allowed = $"one of the values of {sweep.Setting.Key} in this run: {string.Join(", ", sweep.Values)}";
        Require.That(sweep.Values.Contains(value), "cdf_at", text, allowed);
        return this with { CdfAt = value };
    }

    /// <summary>Measures another metric. The axis and the caption were made for the old one, so they go.</summary>
    public FigureSpec WithMetric(Metric metric) =>
        this with
        {
            Experiment = Experiment with { Metric = metric },
            YRange = [],
            Appearance = Appearance with { MetricLabel = null, MetricScale = null },
            Caption = metric == Experiment.Metric ? Caption : "",
            Published = metric == Experiment.Metric ? Published : [],
        };

    /// <summary>Sweeps another setting, or other values. A second sweep makes the figure a heat map.</summary>
    public FigureSpec WithSweep(Sweep sweep, Sweep? rowSweep = null)
    {
        var keepsSetting = sweep.Setting == Experiment.Sweep.Setting;
        var appearance = Appearance with { SweepRange = [] };
        if (!keepsSetting)
            appearance = appearance with { SweepLabel = null, SweepScale = null };
        if (rowSweep?.Setting != RowSweep?.Setting)
            appearance = appearance with { RowLabel = null };
        if (appearance.PanelBy?.Setting is { } divider && sweep.Setting.Covers(divider))
            appearance = appearance with { PanelBy = null };
        if (rowSweep is not null)
            appearance = appearance with { SweepScale = null, Legend = null, PanelBy = null };

        Setting[] swept = rowSweep is null ? [sweep.Setting] : [sweep.Setting, rowSweep.Setting];
        return this with
        {
            Experiment = Experiment with { Sweep = sweep, Series = MapRows.Fold(this).SeriesWithout(swept) },
            RowSweep = rowSweep,
            QuickSweep = null,
            CdfAt = null,
            Marks = keepsSetting && rowSweep is null ? Marks : [],
            Published = keepsSetting && rowSweep is null ? Published : [],
            Appearance = appearance,
        };
    }

    /// <summary>Refuses a value for a setting that the sweep would replace without a word.</summary>
    public void CheckNotSwept(Setting setting)
    {
        var swept = RowSweep?.Setting.Covers(setting) == true ? RowSweep.Setting : Experiment.Sweep.Setting;
        if (!swept.Covers(setting))
            return;
        throw new BadInputException(
            $"{setting.Key} is set here, but the sweep over {swept.Key} would replace it. "
                + "Change the sweep, or leave this out."
        );
    }

    /// <summary>Checks every point.</summary>
    /// <exception cref="BadInputException">A point cannot be computed. The message has the line to look at.</exception>
    public Plan Plan()
    {
        try
        {
            var plan = new Plan(LoadExperiment());

            // Each point has checked the keys of its own series. A common key is a slip only if no point uses it.
            plan.Points[0]
                .Configuration.CheckGiven(Experiment.KeysFrom(Origin.User).Intersect(Experiment.OverruledKeys));
            return plan;
        }
        catch (BadInputException refusal)
        {
            var givenKey = Setting.SuspectsOf(refusal).FirstOrDefault(Places.ContainsKey);
            var place = givenKey is null ? Source : Places[givenKey];
            if (place.StartsWith(Source, StringComparison.Ordinal))
                throw new BadInputException($"{place}: {refusal.Message}");
            throw new BadInputException($"{Source}: {refusal.Message} That value comes from its base, at {place}.");
        }
    }

    // The series without their own values for these settings. Series that become alike are kept once.
    private IReadOnlyList<Series> SeriesWithout(IReadOnlyList<Setting> settings)
    {
        bool Stays(Assignment own) => !settings.Any(setting => setting.Covers(own.Setting));
        var stripped = Experiment.Series.Select(series =>
            series with
            {
                Settings = series.Settings.Where(Stays).ToValueList(),
            }
        );
        return stripped.Distinct().ToValueList();
    }

    private FigureSpec AsQuick()
    {
        var usualTrials = Math.Min(Experiment.Trials, Math.Max(LeastQuickTrials, Experiment.Trials / QuickDivisor));
        var sweep = Experiment.Sweep with { Values = QuickSweep ?? Experiment.Sweep.Values };
        if (CdfAt is not null && !sweep.Values.Contains(CdfAt))
            sweep = sweep with { Values = sweep.Values.Append(CdfAt).ToValueList() };
        return this with
        {
            Experiment = Experiment with { Trials = QuickTrials ?? usualTrials, Sweep = sweep },
            FullSweep = Experiment.Sweep.Values,
        };
    }

    private FigureSpec AsPaper()
    {
        var usualTrials = (int)Math.Min(Experiment.MostTrials, PaperFactor * Experiment.Trials);
        return this with { Experiment = Experiment with { Trials = PaperTrials ?? usualTrials } };
    }
}
