namespace ThzRepro;

// What is refused before any trial.
internal sealed partial record Procedure
{
    // Below this, the squares of a channel's entries underflow, and an error relative to it is 0/0.
    private const double LeastEntryPower = 1e-250;
    private const double MostOpticalDepth = 500;
    private const int DrawsForPower = 4;

    /// <summary>Refuses channels whose rays cannot give this bound. Those of the paper's model always can.</summary>
    /// <exception cref="BadInputException">They have no rays, too many, or rays that do not build H.</exception>
    public void CheckRaysForBound(long seed, int trials)
    {
        var source = Configuration.Source;
        var table = Configuration.Table;

        // A file that has not been read belongs to a figure that is not run.
        if (Configuration.Channel.IsPapers || (source.IsFile && table is null))
            return;

        var most = Method.Declared.MostRays;
        for (var trial = 0; trial < Math.Min(trials, table?.Count ?? 1); trial++)
        {
            var rays = DrawRays(seed, trial).Count;
            if (rays == 0)
                throw BoundRefusal($"needs the channel's rays, but {source.Name} has only H.");
            if (rays > most)
                throw BoundRefusal($"takes at most {most} rays in a channel, but {source.Name} has {rays}.");
            if (table is { HasMatrices: true })
                CheckRaysBuildMatrices(trial, table);
        }
    }

    /// <summary>Refuses a link on which nothing arrives, since an error in dB is relative to the channel.</summary>
    /// <exception cref="BadInputException">The air absorbs everything, or the walls reflect nothing.</exception>
    public void CheckThatSignalArrives(long seed)
    {
        var channel = Configuration.Channel;
        if (!channel.IsPapers || Metric.Scale != MetricScale.Decibels)
            return;

        var opticalDepth = Layout.Absorption.Min() * channel.Distance;
        if (opticalDepth > MostOpticalDepth)
        {
            var lossDb = NumberText.Of(Math.Round(opticalDepth * 10 / PortableMath.Ln10));
            var allowed = $"shorter: the air absorbs {lossDb} dB on the way, and leaves no channel to estimate";
            throw Require.Refusal("distance", Units.Length.Format(channel.Distance), allowed);
        }

        if (!channel.LineOfSight && !(MeanEntryPower(seed, DrawsForPower) > LeastEntryPower))
        {
            var allowed = "true, since these surfaces reflect nothing and leave no channel to estimate";
            throw Require.Refusal("line_of_sight", "false", allowed);
        }
    }

    /// <summary>Refuses training channels that do not fit, or that one of so many trials has too.</summary>
    public void CheckTrainingChannels(int trials) => new TrainingChannels(Scenario, Seed).CheckApartFrom(trials);

    private void CheckSettings()
    {
        Metric.CheckAccepts(Method);
        var needsNoiseLevel = Usage.Has(Parts.Estimator) && !Method.Declared.WorksWithoutNoiseLevel;
        if (needsNoiseLevel && !Configuration.Sounding.NoiseKnown)
        {
            var others = MeasuredEstimation.NamesWithoutNoiseLevel;
            throw Require.Refusal("noise_known", "false", $"true for {Method.Name}. These work without it: {others}");
        }

        if (HasPilots)
            ScenarioChecks.CheckTraining(Configuration);
        Metric.Check(Scenario);
        if (Method.Estimator is { } estimator)
            SizeLimits.Check(estimator, Size);
    }

    private void CheckRaysBuildMatrices(int trial, ChannelTable table)
    {
        // With H in the file, nothing is drawn, so any key will do.
        var channel = Configuration.Source.Listed!.Draw(Layout, RandomKey.FromSeed(0), trial);
        if (RayAgreement.Fault(channel, Layout, table.HasElementErrors) is not { } fault)
            return;

        var where = $"channel {trial + 1} of {Configuration.Source.Name}";
        throw BoundRefusal($"is computed from the rays, but H and the rays disagree in {where}. {fault}");
    }

    private BadInputException BoundRefusal(string reason) =>
        new($"{Method.Name} is a bound that {reason}") { Key = "method" };
}
