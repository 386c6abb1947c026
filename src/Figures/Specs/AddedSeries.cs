namespace ThzRepro.Figures;

/// <summary>Puts added code on a figure.</summary>
internal static class AddedSeries
{
    /// <summary>Whether some point of the figure has this part.</summary>
    public static bool Uses(FigureSpec spec, AddedPart part)
    {
        var experiment = spec.Experiment;
        var design = spec.Added.SettingNamed("design");
        var hasEstimator = experiment.Series.Any(series => series.Method == part.Estimator);
        return hasEstimator || (part.Design is not null && SettingValues.In(spec, design).Contains(part.Name));
    }

    /// <summary>The figure with a series of the part, or null if its metric has no use for the part.</summary>
    public static FigureSpec? Join(FigureSpec spec, AddedPart part)
    {
        var experiment = spec.Experiment;
        var design = spec.Added.SettingNamed("design");
        var sweepsDesign = experiment.Sweep.Setting == design || spec.RowSweep?.Setting == design;
        var takesDesign = part.Design is not null && experiment.UsesDesign && !sweepsDesign;
        if (!experiment.Metric.IsRandom || (part.Estimator is null && !takesDesign))
            return null;

        // A design alone works from the estimates of the series that it stands beside.
        var peer = PeerIn(MapRows.Fold(spec).Experiment);
        var settings = HasCommonSettings(peer, experiment) ? [] : peer.Settings.ToList();
        var series = new Series(part.Estimator ?? peer.Method, [], Panel: peer.Panel);
        if (takesDesign)
        {
            settings.RemoveAll(own => own.Setting == design);
            series = series with { Label = settings.Count == 0 ? part.Name : "" };
            settings.Add(design.To(part.Name));
        }

        var all = experiment.Series.Append(series with { Settings = settings.ToValueList() });
        var joined = spec with { Experiment = experiment with { Series = all.ToValueList() }, HasJoinedCode = true };
        return MapRows.Expand(joined);
    }

    // The series that the new one should be comparable with: an estimator, with the common settings if there is one.
    private static Series PeerIn(Experiment experiment)
    {
        var candidates = experiment.Series.OrderByDescending(series => series.IsEstimator);
        var best = candidates.ThenByDescending(series => HasCommonSettings(series, experiment)).First();
        return best.IsEstimator ? best : best with { Method = Method.Named("perfect") };
    }

    private static bool HasCommonSettings(Series series, Experiment experiment) =>
        experiment.SettingsOf(series) == experiment.Common;
}
