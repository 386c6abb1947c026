namespace ThzRepro.Figures;

/// <summary>
/// Turns each series of a heat map into rows. An experiment has one sweep, so every value of the second swept setting
/// becomes a series of its own. Trials, tables and claims then treat a row as they treat any curve.
/// </summary>
internal static class MapRows
{
    /// <summary>Replaces each series that is not yet a row by its rows.</summary>
    /// <exception cref="BadInputException">That gives too many series.</exception>
    public static FigureSpec Expand(FigureSpec spec)
    {
        if (spec.RowSweep is not { } sweep)
            return spec;

        var all = spec.Experiment.Series;
        var count = all.Sum(series => series.Row is null ? sweep.Values.Count : 1);
        if (count > Experiment.MostSeries)
        {
            var key = sweep.Setting.Key;
            throw new BadInputException(
                $"{spec.Places.GetValueOrDefault(key, spec.Source)}: the heat maps would have {count} rows, one for "
                    + $"each series and value of {key}, but may have at most {Experiment.MostSeries}. "
                    + "Take fewer values, or put the setting with more values first in [sweep]."
            );
        }

        return WithSeries(spec, all.SelectMany(series => series.Row is null ? RowsOf(series, sweep) : [series]));
    }

    /// <summary>The figure with one series for each map, as its file has them.</summary>
    public static FigureSpec Fold(FigureSpec spec)
    {
        var all = spec.Experiment.Series;
        return WithSeries(spec, Maps(all).Select(rows => WithoutRow(all[rows[0]])));
    }

    /// <summary>For each map, the indices of its rows among the series. A curve counts as a map of one row.</summary>
    public static List<List<int>> Maps(IReadOnlyList<Series> all)
    {
        var maps = new List<List<int>>();
        foreach (var (index, series) in all.Index())
        {
            // The rows of a map follow each other, and no value comes twice in it.
            var continues =
                series.Row is not null
                && index > 0
                && all[index - 1].Method == series.Method
                && maps[^1].All(earlier => all[earlier].Row != series.Row);
            if (continues)
                maps[^1].Add(index);
            else
                maps.Add([index]);
        }

        return maps;
    }

    private static IEnumerable<Series> RowsOf(Series series, Sweep sweep) =>
        sweep.Values.Select(value =>
            series with
            {
                Settings = series.Settings.Append(sweep.Setting.To(value)).ToValueList(),
                RowSetting = sweep.Setting,
            }
        );

    private static Series WithoutRow(Series series) =>
        series with
        {
            Settings = series.Settings.Where(own => own.Setting != series.RowSetting).ToValueList(),
            RowSetting = null,
        };

    private static FigureSpec WithSeries(FigureSpec spec, IEnumerable<Series> series) =>
        spec with
        {
            Experiment = spec.Experiment with { Series = series.ToValueList() },
        };
}
