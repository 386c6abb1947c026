namespace ThzRepro.Figures;

/// <summary>Adapts a finished figure to another source of channels than the one that it was made for.</summary>
internal static class SourceChange
{
    // This holds the title's place until the files have their short names, and have set the arrays.
    private const string OpenTitle = "\0";

    /// <summary>
    /// Drops the settings that only shaped the paper's channel, and so the series that differed only in those. The
    /// title and the vertical range were made for the old channels too.
    /// </summary>
    /// <param name="spec">The figure, which already has the new source.</param>
    /// <param name="changes">
    /// The changes that came with the source. They stay, so that an idle one gets its warning.
    /// </param>
    public static FigureSpec Adapt(FigureSpec spec, IReadOnlyList<Assignment> changes)
    {
        var common = spec.Experiment.Common;
        var withPapers = Assignment.Of(ChannelSource.Paper).ApplyTo(common);
        var idle = Setting
            .Basic.Where(setting => setting.ShapesChannelsOf(withPapers) && !setting.ShapesChannelsOf(common))
            .ToList();

        // The rows of a heat map stay, as the values of any sweep do.
        bool Stays(Assignment own) =>
            own.Setting == spec.RowSweep?.Setting
            || (!idle.Contains(own.Setting) && !OnlySetsPapersLevel(own.Setting, common));

        // Labels and panels may describe the settings that go, so they go too, and the series are named afresh.
        var losesSettings = !spec.Experiment.Series.SelectMany(series => series.Settings).All(Stays);
        Series Stripped(Series series) =>
            losesSettings
                ? new(series.Method, series.Settings.Where(Stays).ToValueList()) { RowSetting = series.RowSetting }
                : series;

        var inherited = idle.Except(changes.Select(change => change.Setting));
        var defaults = new Layer(
            Origin.Product,
            inherited.Select(setting => setting.In(Configuration.Default)).ToValueList()
        );
        var experiment = spec.Experiment with
        {
            Layers = [.. spec.Experiment.Layers, defaults],
            Series = spec.Experiment.Series.Select(Stripped).Distinct().ToValueList(),
        };
        return spec with
        {
            Experiment = experiment,
            Title = spec.Title == "" ? "" : OpenTitle,
            YRange = [],
            WasMadeForOtherSource = true,
        };
    }

    /// <summary>Gives an adapted figure its title, such as "Channels from cdl-d, 16 to 16 antennas".</summary>
    public static FigureSpec CompleteTitle(FigureSpec spec)
    {
        if (spec.Title != OpenTitle)
            return spec;

        var title = $"Channels from {string.Join(", ", SettingValues.In(spec, FileChoice.Source))}";
        Setting[] arrays = [Setting.Named("tx_antennas"), Setting.Named("rx_antennas")];
        var sizes = arrays.SelectMany(array => SettingValues.In(spec, array)).ToList();
        var arraysAreSwept = arrays.Any(spec.Experiment.Sweep.Setting.Covers);
        if (!arraysAreSwept && sizes is [var transmitter, var receiver])
            title += $", {transmitter} to {receiver} antennas";
        return spec with { Title = string.Concat(title.Take(SpecReader.MostLettersInLine)) };
    }

    // Other sources fix the channel's level, so on one subcarrier a setting that only set it has lost its point.
    private static bool OnlySetsPapersLevel(Setting setting, Configuration common)
    {
        var isOfSource = setting == FileChoice.Source || setting == Setting.Named("source_scale");
        return setting.SetsChannelPower && !isOfSource && Setting.Named("subcarriers").Number(common) == 1;
    }
}
