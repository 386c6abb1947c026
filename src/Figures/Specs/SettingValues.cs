namespace ThzRepro.Figures;

/// <summary>Reads or replaces the values of one setting, wherever in a figure they stand.</summary>
internal static class SettingValues
{
    /// <summary>The values that the figure's points have.</summary>
    public static IReadOnlyList<string> In(FigureSpec spec, Setting setting)
    {
        var experiment = spec.Experiment;
        if (experiment.Sweep.Setting == setting)
            return [.. experiment.Sweep.Values.Union(spec.QuickSweep ?? []).Union(spec.FullSweep ?? [])];

        return [.. experiment.Series.Select(experiment.SettingsOf).Select(setting.Read).Distinct()];
    }

    /// <summary>The figure with each value replaced by what a function makes of it.</summary>
    public static FigureSpec Replace(FigureSpec spec, Setting setting, Func<string, string> replace)
    {
        // A value that stays is not read again, since it may be a user's own part, which no text gives.
        Assignment Changed(Assignment own) =>
            own.Setting == setting && replace(own.Value) != own.Value ? setting.To(replace(own.Value)) : own;
        Series InSeries(Series series) => series with { Settings = series.Settings.Select(Changed).ToValueList() };
        IReadOnlyList<string>? InList(IReadOnlyList<string>? values) => values?.Select(replace).ToValueList();
        Layer InLayer(Layer layer) => layer with { Settings = layer.Settings.Select(Changed).ToValueList() };

        var experiment = spec.Experiment with
        {
            Layers = [.. spec.Experiment.Layers.Select(InLayer)],
            Series = spec.Experiment.Series.Select(InSeries).ToValueList(),
        };
        if (spec.RowSweep is { } rows && rows.Setting == setting)
            spec = spec with { RowSweep = rows with { Values = InList(rows.Values)! } };
        if (experiment.Sweep.Setting != setting)
            return spec with { Experiment = experiment };

        return spec with
        {
            Experiment = experiment with
            {
                Sweep = experiment.Sweep with { Values = InList(experiment.Sweep.Values)! },
            },
            QuickSweep = InList(spec.QuickSweep),
            FullSweep = InList(spec.FullSweep),
            Marks = InList(spec.Marks)!,
            CdfAt = spec.CdfAt is null ? null : replace(spec.CdfAt),
        };
    }
}
