namespace ThzRepro.Figures;

/// <summary>Reads a figure's files of channels, and lets them set what the user has left open.</summary>
/// <param name="say">Gets a sentence on how a file was read, and on what it has set.</param>
/// <param name="warn">Gets the warnings.</param>
internal sealed class SourceFit(Action<string> say, Action<string> warn)
{
    private const string EachIsScaled =
        "each channel is scaled to the same power, which removes the fading and the path loss that set one apart from "
        + "another. source_scale = \"mean\" or \"none\" keeps them.";

    private static Setting Source => SourceSettings.Source;

    /// <summary>For a caller that has no one to tell.</summary>
    public static SourceFit Silent { get; } = new(_ => { }, _ => { });

    /// <summary>The figure as its manifest will have it.</summary>
    /// <exception cref="BadInputException">A file cannot be read.</exception>
    public FigureSpec Apply(FigureSpec given)
    {
        var spec = SourcePaths.Shorten(MapRows.Expand(given));
        if (spec.SourceFiles.Count > 0 && spec.Experiment.Metric.IsRandom)
            spec = WithSettingsFromFiles(spec);

        // Where the series and the source were chosen together, the plan refuses such a bound instead.
        if (spec.WasMadeForOtherSource)
            spec = WithoutImpossibleBounds(spec);
        return SourceChange.CompleteTitle(spec);
    }

    private static FigureSpec With(FigureSpec spec, IEnumerable<Series> series) =>
        spec with
        {
            Experiment = spec.Experiment with { Series = series.ToValueList() },
        };

    // Why a series cannot be computed, or null if it can.
    private static string? ObjectionTo(FigureSpec spec, Series series)
    {
        try
        {
            _ = new Plan(With(spec, [series]).ExperimentToRun);
            return null;
        }
        catch (BadInputException refusal)
        {
            return refusal.Message;
        }
    }

    private static bool IsGiven(FigureSpec spec, Series series, Setting setting) =>
        spec.GivenKeys.Contains(setting.Key)
        || spec.Experiment.Sweep.Setting.Covers(setting)
        || series.Settings.Any(own => own.Setting.Covers(setting));

    private static bool ScalesEachByDefault(FigureSpec spec, Series series, Configuration configuration)
    {
        var scale = Setting.Named("source_scale");
        return !IsGiven(spec, series, scale) && scale.Read(configuration) == "each";
    }

    // A manifest states every key, also those that a file has set. They are known by having the file's values.
    private static IEnumerable<Assignment> AgreeingWith(ChannelFile file, Configuration configuration)
    {
        var chains = SourceSettings.RfChainsThatFit(Assignment.Apply(Configuration.Default, file.Stated));
        return file.Stated.Concat(chains).Where(stated => stated.Setting.Read(configuration) == stated.Value);
    }

    // The files of a series' points, each with its name. There are several only if the sweep chooses them.
    private List<(string Name, ChannelFile File)> FilesOf(FigureSpec spec, Series series)
    {
        var experiment = spec.Experiment;
        var configuration = Assignment.Apply(experiment.Common, series.Settings);
        IReadOnlyList<string> ValuesOf(Setting setting) =>
            experiment.Sweep.Setting == setting ? experiment.Sweep.Values : [setting.Read(configuration)];
        var readings =
            from name in ValuesOf(Source).Where(SourceSettings.IsFile)
            from axes in ValuesOf(SourceSettings.Axes)
            from variable in ValuesOf(SourceSettings.Variable)
            select (name, spec.Load(name, axes, variable).File);

        var files = new List<(string, ChannelFile)>();
        foreach (var (name, file) in readings)
        {
            say($"{name}: {file.Reading}");
            foreach (var warning in file.Warnings)
                warn($"{name}: {warning}");
            if (file.Table.Count > 1 && ScalesEachByDefault(spec, series, configuration))
                say($"{name}: {EachIsScaled}");
            files.Add((name, file));
        }

        return files;
    }

    private FigureSpec WithoutImpossibleBounds(FigureSpec spec)
    {
        // If the other series cannot be computed either, the fault is not the bounds', and the plan reports it.
        var allSeries = spec.Experiment.Series;
        var other = allSeries.FirstOrDefault(series => !series.IsBound);
        if (other is null || ObjectionTo(spec, other) is not null)
            return spec;

        var kept = new List<Series>();
        foreach (var series in allSeries)
        {
            if (series.IsBound && ObjectionTo(spec, series) is { } objection)
                warn($"{series.Method.Name} is left out of {spec.Name}: {objection}");
            else
                kept.Add(series);
        }

        return With(spec, kept);
    }

    private FigureSpec WithSettingsFromFiles(FigureSpec spec)
    {
        var experiment = spec.Experiment;
        var fits = experiment.Series.Select(series => SettingsFromFile(spec, series)).ToList();
        var ofFiles = fits.SelectMany(fit => fit.Taken.Concat(fit.Agreeing));
        spec = spec with { KeysOfFiles = ofFiles.SelectMany(own => own.Setting.KeysWritten).Distinct().ToValueList() };

        var additions = fits.ConvertAll(fit => fit.Taken);
        if (additions.Distinct().Count() == 1)
            return spec with
            {
                Experiment = experiment with { Common = Assignment.Apply(experiment.Common, additions[0]) },
            };

        Series Fitted(Series series, IReadOnlyList<Assignment> added) =>
            series with
            {
                Settings = series.Settings.Concat(added).ToValueList(),
            };
        return With(spec, experiment.Series.Zip(additions, Fitted));
    }

    private FileSettings SettingsFromFile(FigureSpec spec, Series series)
    {
        if (FilesOf(spec, series) is not [var (name, file), ..])
            return new(Taken: ValueList.Of<Assignment>(), Agreeing: []);

        var before = Assignment.Apply(spec.Experiment.Common, series.Settings);
        bool IsNew(Assignment stated) => stated.Setting.Read(before) != stated.Value;
        bool IsOpen(Assignment stated) => !IsGiven(spec, series, stated.Setting);

        var taken = file.Stated.Where(IsNew).Where(IsOpen).ToList();
        if (taken.Count > 0)
        {
            var fewerChains = SourceSettings.RfChainsThatFit(Assignment.Apply(before, taken));
            taken.AddRange(fewerChains.Where(IsNew).Where(IsOpen));
            say($"{name} sets {string.Join(", ", taken)}.");
        }

        var overruled = file.Stated.Where(IsNew).Except(taken).ToList();
        if (overruled.Count > 0)
            say($"{name} has {string.Join(", ", overruled)}, but the settings that you gave come first.");
        return new(taken.ToValueList(), [.. AgreeingWith(file, before)]);
    }

    /// <summary>The settings that a series takes from its file, and those of the file that it had already.</summary>
    private sealed record FileSettings(IReadOnlyList<Assignment> Taken, IReadOnlyList<Assignment> Agreeing);
}
