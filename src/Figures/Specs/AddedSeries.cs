namespace ThzRepro.Figures;

/// <summary>Puts added code on a figure.</summary>
internal static class AddedSeries
{
    /// <summary>Gives a part a series on each figure that has a use for it, and does not name it yet.</summary>
    /// <exception cref="BadInputException">No figure has a use for it, which is a slip.</exception>
    public static List<FigureSpec> JoinAll(List<FigureSpec> specs, AddedPart part, Action<string> say)
    {
        var joined = specs.ConvertAll(spec => WithPart(spec, part));
        if (joined.All(spec => spec is null))
        {
            var subject = part.HasNoHash ? part.Name : part.File;
            throw new BadInputException($"{subject} has no place in this run: {Needs(part)}.");
        }

        var without = specs.Where((_, index) => joined[index] is null).Select(spec => spec.Name).ToList();
        if (without.Count > 0)
            say($"{part.Name} is not added to {string.Join(", ", without)}: {Needs(part)}.");

        var figures = specs.Zip(joined, (spec, withPart) => withPart ?? spec).ToList();
        var idle = KindsWithKeys(part).Where(kind => !figures.Exists(spec => NamesPart(spec, kind.Key!, part)));
        foreach (var kind in idle)
            say($"{part.Name} also has a function {kind.Function}. To use it, set {kind.Key}={part.Name}.");
        return figures;
    }

    /// <summary>The figure with a series of the part, or null if its metric has no use for the part.</summary>
    public static FigureSpec? Join(FigureSpec spec, AddedPart part)
    {
        var experiment = spec.Experiment;
        bool IsOpen(Assignment step) =>
            experiment.Sweep.Setting != step.Setting && spec.RowSweep?.Setting != step.Setting;
        Assignment? step = part switch
        {
            { Design: { } design } when experiment.UsesDesign => Assignment.Of(design),
            { Estimator: null, Code.Beams: { } beams } => Assignment.Of(beams),
            _ => null,
        };
        step = step is not null && IsOpen(step) ? step : null;
        if (!experiment.Metric.IsRandom || (part.Estimator is null && step is null))
            return null;

        // A design or beams alone work with the estimator of the series that they stand beside.
        var peer = PeerIn(MapRows.Fold(spec).Experiment);
        var settings = HasCommonSettings(peer, experiment) ? [] : peer.Settings.ToList();
        var series = new Series(part.Estimator ?? peer.Method, [], Panel: peer.Panel);
        if (step is not null)
        {
            settings.RemoveAll(own => own.Setting == step.Setting);
            series = series with { Label = settings.Count == 0 ? part.Name : "" };
            settings.Add(step);
        }

        var all = experiment.Series.Append(series with { Settings = settings.ToValueList() });
        var joined = spec with { Experiment = experiment with { Series = all.ToValueList() }, HasJoinedCode = true };
        return MapRows.Expand(joined);
    }

    private static FigureSpec? WithPart(FigureSpec spec, AddedPart part)
    {
        var hasEstimator = spec.Experiment.Series.Any(series => series.Method == part.Estimator);
        var isNamed = KindsWithKeys(part).Any(kind => NamesPart(spec, kind.Key!, part));
        var hasDesign = part.Design is not null && NamesPart(spec, "design", part);
        if (hasEstimator || hasDesign || (isNamed && part is { Estimator: null, Design: null }))
            return spec;
        return Join(spec, part) ?? (isNamed ? spec : null);
    }

    private static IEnumerable<StepKind> KindsWithKeys(AddedPart part) =>
        part
            .Code.Steps.Select(step => step.Kind)
            .Where(kind => kind.Key is { } key && !part.Code.Faults.ContainsKey(key));

    private static bool NamesPart(FigureSpec spec, string key, AddedPart part)
    {
        if (key == StepKind.Metric.Key)
            return spec.Experiment.Metric == part.Code.Metric;

        var setting = spec.Added.SettingNamed(key);
        IEnumerable<Setting> naming = setting == FileChoice.Source ? FileChoice.Keys : [setting];
        return naming.Any(each => SettingValues.In(spec, each).Contains(part.Name));
    }

    private static string Needs(AddedPart part)
    {
        if (part.Estimator is not null)
            return "an estimator needs a metric of estimates, such as nmse, ase or ber";
        if (part.Design is not null)
            return "a design needs the metric ase or ber, and a figure that does not sweep the design";

        var keys = KindsWithKeys(part).Select(kind => $"{kind.Key}={part.Name}").ToList();
        return keys.Count == 0 ? part.Code.Faults.Values.First() : $"to use it, set {string.Join(" or ", keys)}";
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
