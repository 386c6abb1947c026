namespace ThzRepro;

/// <summary>Refuses, before any trial, a plan with a point that could not be computed.</summary>
internal static class PlanChecks
{
    // Below this, the squares of a channel's entries underflow, and an error relative to it is 0/0.
    private const double LeastEntryPower = 1e-250;
    private const double MostOpticalDepth = 500;
    private const int DrawsForPower = 4;

    /// <exception cref="BadInputException">A point cannot be computed.</exception>
    public static void Check(Plan plan)
    {
        var metric = plan.Experiment.Metric;
        foreach (var point in plan.Points)
        {
            CheckMethod(metric, point);
            if (point.Method.Uses.HasFlag(Parts.Training))
                ScenarioChecks.CheckTraining(point.Configuration);
            metric.Check(point.Scenario);
            SizeLimits.Check(point.Method, ProblemSize.Of(point.Scenario));
        }

        var methods = plan.Points.Select(point => point.Method).DistinctBy(method => (method.Name, method.IsBuiltIn));
        if (methods.GroupBy(method => method.Name).FirstOrDefault(named => named.Count() > 1) is { } shared)
            throw new BadInputException($"Your method and a built-in one of this figure are both named {shared.Key}.");

        var bounds = plan.Points.Where(point => point.IsBound);
        var onOtherChannels = bounds.Where(point => !point.Configuration.Channel.IsPapers);
        foreach (var point in onOtherChannels.DistinctBy(point => (point.Method, point.Configuration.Channel.Source)))
            CheckRays(point, plan.Experiment);
        var besideMatrices = onOtherChannels.Where(point =>
            point.Configuration.Channel.Source.Listed?.Table.HasMatrices == true
        );
        foreach (var point in besideMatrices.DistinctBy(point => point.Scenario.Layout))
            CheckRaysBuildMatrices(point, plan.Experiment);

        // An error in dB is relative to the channel, so there must be one.
        if (metric.Scale != MetricScale.Decibels)
            return;
        var withPapersChannel = plan.Points.Where(point => point.Configuration.Channel.IsPapers);
        foreach (var point in withPapersChannel.DistinctBy(point => point.Configuration.Channel))
            CheckThatSignalArrives(point.Scenario, plan.Experiment.Seed);
    }

    private static void CheckMethod(Metric metric, Point point)
    {
        var method = point.Method;
        metric.CheckAccepts(method);
        var needsNoiseLevel = method.Kind == MethodKind.Estimator && !method.Has(Traits.WorksWithoutNoiseLevel);
        if (needsNoiseLevel && !point.Configuration.Sounding.NoiseKnown)
            throw Require.Refusal("noise_known", "false", $"true for {method.Name}");
    }

    private static void CheckRays(Point point, Experiment experiment)
    {
        // A file that nobody has asked to read belongs to a figure that is not run.
        var source = point.Configuration.Channel.Source;
        if (source is { IsFile: true, Listed: null })
            return;

        var method = point.Method;
        var channels = Math.Min(experiment.Trials, point.ChannelCount ?? 1);
        for (var trial = 0; trial < channels; trial++)
        {
            var rays = point.DrawRays(experiment.Seed, trial).Count;
            var need = rays == 0 ? "needs the channel's rays" : $"takes at most {method.MostRays} rays in a channel";
            var found = rays == 0 ? "only H" : NumberText.Of(rays);
            if (rays == 0 || rays > method.MostRays)
                throw new BadInputException($"{method.Name} is a bound that {need}, but {source.Name} has {found}.")
                {
                    Key = "method",
                };
        }
    }

    private static void CheckRaysBuildMatrices(Point point, Experiment experiment)
    {
        var source = point.Configuration.Channel.Source;
        var listed = source.Listed!;
        var layout = point.Scenario.Layout;
        for (var index = 0; index < Math.Min(experiment.Trials, listed.Table.Count); index++)
        {
            // With H in the file, nothing is drawn, so any key will do.
            var channel = listed.Draw(layout, RandomKey.FromSeed(0), index);
            if (RayAgreement.Fault(channel, layout, listed.Table.HasElementErrors) is not { } fault)
                continue;

            var message =
                $"H and the rays disagree in channel {index + 1} of {source.Name}, and the bound {point.Method.Name} "
                + $"is computed from the rays. {fault}";
            throw new BadInputException(message) { Key = "method" };
        }
    }

    private static void CheckThatSignalArrives(Scenario scenario, long seed)
    {
        var channel = scenario.Configuration.Channel;
        var opticalDepth = scenario.Layout.Absorption.Min() * channel.Distance;
        if (opticalDepth > MostOpticalDepth)
        {
            var lossDb = NumberText.Of(Math.Round(opticalDepth * 10 / PortableMath.Ln10));
            var allowed = $"shorter: the air absorbs {lossDb} dB on the way, and leaves no channel to estimate";
            throw Require.Refusal("distance", Units.Length.Format(channel.Distance), allowed);
        }

        if (!channel.LineOfSight && !(scenario.MeanEntryPower(seed, DrawsForPower) > LeastEntryPower))
        {
            var allowed = "true, since these surfaces reflect nothing and leave no channel to estimate";
            throw Require.Refusal("line_of_sight", "false", allowed);
        }
    }
}
