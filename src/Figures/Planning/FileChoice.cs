namespace ThzRepro.Figures;

/// <summary>A file of channels and the way to read it: the values of source, source_axes and source_variable.</summary>
internal sealed record FileChoice(string Name, string Axes, string Variable)
{
    public static Setting Source { get; } = Setting.Named("source");

    public static Setting TrainingSource { get; } = Setting.Named("training_source");

    /// <summary>The settings whose values may be files.</summary>
    public static IReadOnlyList<Setting> Keys { get; } = [Source, TrainingSource];

    private static Setting SourceAxes { get; } = Setting.Named("source_axes");

    private static Setting SourceVariable { get; } = Setting.Named("source_variable");

    /// <summary>The file of the trials' channels, or null if these settings name none.</summary>
    public static FileChoice? In(Configuration settings) =>
        settings.SourceIsFile
            ? new(settings.Source.Name, SourceAxes.Read(settings), SourceVariable.Read(settings))
            : null;

    /// <summary>The file that training_source names, or null. It is read in the same way.</summary>
    public static FileChoice? OfTraining(Configuration settings) =>
        settings.TrainingSource is null ? null : In(settings.OfTraining);

    /// <summary>The files of a series' trials. There are several only if the sweep chooses them.</summary>
    public static IEnumerable<FileChoice> OfSeries(Experiment experiment, Series series) =>
        SettingsOfPoints(experiment, series).Select(In).OfType<FileChoice>();

    /// <summary>The files of its training channels.</summary>
    public static IEnumerable<FileChoice> OfTraining(Experiment experiment, Series series) =>
        SettingsOfPoints(experiment, series).Select(OfTraining).OfType<FileChoice>();

    private static IEnumerable<Configuration> SettingsOfPoints(Experiment experiment, Series series)
    {
        var settings = experiment.SettingsOf(series);
        var (swept, values) = experiment.Sweep;
        var choosesFile = Keys.Contains(swept) || swept == SourceAxes || swept == SourceVariable;
        return choosesFile ? values.Select(value => swept.To(value).ApplyTo(settings)) : [settings];
    }
}
