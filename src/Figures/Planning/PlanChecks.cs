namespace ThzRepro.Figures;

/// <summary>The checks of a plan that concern several points, or that draw channels and so are made once.</summary>
internal static class PlanChecks
{
    /// <exception cref="BadInputException">A point cannot be computed.</exception>
    public static void Check(IReadOnlyList<Point> points, Experiment experiment)
    {
        var methods = points.Select(point => point.Method).DistinctBy(method => (method.Name, method.Traits.IsOwn));
        if (methods.GroupBy(method => method.Name).FirstOrDefault(named => named.Count() > 1) is { } shared)
            throw new BadInputException($"Your method and a built-in one of this figure are both named {shared.Key}.");

        if (Setting.All.FirstOrDefault(setting => IsAlsoColumn(setting, experiment)) is { } column)
            throw new BadInputException(
                $"Your metric and a column of this figure's table are both named {column.Column}."
            );

        CheckBounds(points, experiment);
        var learners = points.Where(point => point.Procedure.Learns);
        foreach (var point in learners.DistinctBy(point => (point.Scenario.Layout, TrainingOf(point.Configuration))))
            point.Procedure.CheckTrainingChannels(experiment.Trials);
        foreach (var point in points.DistinctBy(point => point.Scenario.Layout))
            point.Procedure.CheckThatSignalArrives(experiment.Seed);
    }

    /// <summary>Why the channels of a series cannot give its bound, or null if they can.</summary>
    /// <exception cref="BadInputException">The series has another fault, which is not the channels'.</exception>
    public static string? ObjectionToBound(Series series, Experiment experiment)
    {
        var points = Point.AllOf(experiment, [series]).ToList();
        try
        {
            CheckBounds(points, experiment);
            return null;
        }
        catch (BadInputException refusal)
        {
            return refusal.Message;
        }
    }

    private static (ChannelSource?, int) TrainingOf(Configuration settings) =>
        (settings.TrainingSource, settings.TrainingChannels);

    // A metric may have the name of a setting, since a later release may bring one of that name.
    private static bool IsAlsoColumn(Setting setting, Experiment experiment)
    {
        var ofSeries = experiment.Series.SelectMany(series => series.Settings).Select(own => own.Setting);
        return Names.Same(setting.Column, experiment.Metric.Column)
            && ofSeries.Append(experiment.Sweep.Setting).Contains(setting);
    }

    private static void CheckBounds(IEnumerable<Point> points, Experiment experiment)
    {
        var bounds = points.Where(point => point.IsBound);
        foreach (var point in bounds.DistinctBy(point => (point.Method, point.Scenario.Layout)))
            point.Procedure.CheckRaysForBound(experiment.Seed, experiment.Trials);
    }
}
