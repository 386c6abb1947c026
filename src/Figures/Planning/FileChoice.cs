namespace ThzRepro.Figures;

/// <summary>A file of channels and the way to read it: the values of source, source_axes and source_variable.</summary>
internal sealed record FileChoice(string Name, string Axes, string Variable)
{
    public static Setting Source { get; } = Setting.Named("source");

    private static Setting SourceAxes { get; } = Setting.Named("source_axes");

    private static Setting SourceVariable { get; } = Setting.Named("source_variable");

    /// <summary>The file that these settings name, or null if they name none.</summary>
    public static FileChoice? In(Configuration settings) =>
        settings.SourceIsFile
            ? new(settings.Source.Name, SourceAxes.Read(settings), SourceVariable.Read(settings))
            : null;

    /// <summary>The files of a series' points. There are several only if the sweep chooses them.</summary>
    public static IEnumerable<FileChoice> OfSeries(Experiment experiment, Series series)
    {
        var settings = experiment.SettingsOf(series);
        var (swept, values) = experiment.Sweep;
        var choosesFile = swept == Source || swept == SourceAxes || swept == SourceVariable;
        var ofPoints = choosesFile ? values.Select(value => swept.To(value).ApplyTo(settings)) : [settings];
        return ofPoints.Select(In).OfType<FileChoice>();
    }
}
