namespace ThzRepro.Figures;

/// <summary>Reads a figure's files of channels, and lets them set what the user has left open.</summary>
/// <param name="say">Gets a sentence on how a file was read, and on what it has set.</param>
/// <param name="warn">Gets the warnings.</param>
internal sealed class SourceFit(Action<string> say, Action<string> warn)
{
    private const string EachIsScaled =
        "each channel is scaled to the same power, which removes the fading and the path loss that set one apart from "
        + "another. source_scale = \"mean\" or \"none\" keeps them.";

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

    private static bool IsGiven(Experiment experiment, Series series, Setting setting) =>
        experiment.KeysFrom(Origin.User).Contains(setting.Key)
        || experiment.Sweep.Setting.Covers(setting)
        || series.Settings.Any(own => own.Setting.Covers(setting));

    // For each end, the most RF chains that divide its antennas and are no more than it has now.
    private static IEnumerable<Assignment> RfChainsThatFit(Configuration settings)
    {
        foreach (var end in new[] { "tx_", "rx_" })
        {
            var chains = Setting.Named(end + "rf_chains");
            var (rows, columns) = ValueKind.ParseSides(Setting.Named(end + "antennas").Read(settings), "antennas");
            var fitting = Enumerable.Range(1, (int)chains.Number(settings)).Last(count => rows * columns % count == 0);
            yield return chains.To(NumberText.Of(fitting));
        }
    }

    // A manifest states every key, also those that a file has set. They are known by having the file's values.
    private static IEnumerable<Assignment> AgreeingWith(ChannelFile file, Configuration settings)
    {
        var chains = RfChainsThatFit(Assignment.Apply(Configuration.Default, file.Stated));
        return file.Stated.Concat(chains).Where(stated => stated.Setting.Read(settings) == stated.Value);
    }

    private FigureSpec WithoutImpossibleBounds(FigureSpec spec)
    {
        var allSeries = spec.Experiment.Series;
        if (allSeries.All(series => series.IsBound))
            return spec;

        var kept = new List<Series>();
        try
        {
            var experiment = spec.LoadExperiment();
            foreach (var series in allSeries)
            {
                if (series.IsBound && PlanChecks.ObjectionToBound(series, experiment) is { } objection)
                    warn($"{series.Method.Name} is left out of {spec.Name}: {objection}");
                else
                    kept.Add(series);
            }
        }
        catch (BadInputException)
        {
            // The fault is not the bounds', and the plan reports it with its line.
            return spec;
        }

        return spec with
        {
            Experiment = spec.Experiment with { Series = kept.ToValueList() },
        };
    }

    private FigureSpec WithSettingsFromFiles(FigureSpec spec)
    {
        var experiment = spec.Experiment;
        var fits = experiment.Series.Select(series => SettingsFromFile(spec, series)).ToList();
        var ofFiles = fits.SelectMany(fit => fit.Taken.Concat(fit.Agreeing));
        experiment = experiment with
        {
            KeysOfFiles = ofFiles.SelectMany(own => own.Setting.KeysWritten).Distinct().ToValueList(),
        };
        if (fits.DistinctBy(fit => fit.Taken).Count() == 1)
            return spec with { Experiment = experiment.WithBeneathUser(new(Origin.ChannelFile, fits[0].Taken)) };

        // Series with different files differ in these settings, so their names and the table must show them.
        static Series Fitted(Series series, FileSettings fit) =>
            series with
            {
                Settings = series.Settings.Concat(fit.Taken).ToValueList(),
            };
        return spec with
        {
            Experiment = experiment with { Series = experiment.Series.Zip(fits, Fitted).ToValueList() },
        };
    }

    private FileSettings SettingsFromFile(FigureSpec spec, Series series)
    {
        var experiment = spec.Experiment;
        foreach (var choice in FileChoice.OfTraining(experiment, series))
            Read(spec, series, choice);

        var files = FileChoice.OfSeries(experiment, series).Select(choice => (choice.Name, Read(spec, series, choice)));
        if (files.ToList() is not [var (name, file), ..])
            return new(Taken: ValueList.Of<Assignment>(), Agreeing: []);

        var before = experiment.SettingsOf(series);
        bool IsNew(Assignment stated) => stated.Setting.Read(before) != stated.Value;
        bool IsOpen(Assignment stated) => !IsGiven(experiment, series, stated.Setting);

        var taken = file.Stated.Where(IsNew).Where(IsOpen).ToList();
        if (taken.Count > 0)
        {
            taken.AddRange(RfChainsThatFit(Assignment.Apply(before, taken)).Where(IsNew).Where(IsOpen));
            say($"{name} sets {string.Join(", ", taken)}.");
        }

        var overruled = file.Stated.Where(IsNew).Except(taken).ToList();
        if (overruled.Count > 0)
            say($"{name} has {string.Join(", ", overruled)}, but the settings that you gave come first.");
        return new(taken.ToValueList(), [.. AgreeingWith(file, before)]);
    }

    private ChannelFile Read(FigureSpec spec, Series series, FileChoice choice)
    {
        var file = spec.Load(choice).File;
        say($"{choice.Name}: {file.Reading}");
        foreach (var warning in file.Warnings)
            warn($"{choice.Name}: {warning}");

        var scale = Setting.Named("source_scale");
        var scalesEach = scale.Read(spec.Experiment.SettingsOf(series)) == "each";
        if (file.Table.Count > 1 && scalesEach && !IsGiven(spec.Experiment, series, scale))
            say($"{choice.Name}: {EachIsScaled}");
        return file;
    }

    /// <summary>The settings that a series takes from its file, and those of the file that it had already.</summary>
    private sealed record FileSettings(IReadOnlyList<Assignment> Taken, IReadOnlyList<Assignment> Agreeing);
}
