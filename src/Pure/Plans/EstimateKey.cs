namespace ThzRepro;

/// <summary>
/// All that decides a point's channel, pilots and estimate in each trial. Points with equal keys can share them, even
/// if they belong to different figures or metrics.
/// </summary>
internal sealed record EstimateKey(Method Method, Configuration Configuration, long Seed, string AbsorptionHash)
{
    public static EstimateKey Of(Point point, Experiment experiment)
    {
        var configuration = point.Configuration.Resolved with { Design = new(), Averaging = default, Precision = null };
        if (HasExactTraining(point))
            configuration = configuration with { Sounding = configuration.Sounding with { PhaseBits = null } };
        return new(point.Method, configuration, experiment.Seed, experiment.AbsorptionHash);
    }

    // The DFT of N antennas has only N phases. Shifters that can set all of them give the beams of exact ones.
    private static bool HasExactTraining(Point point)
    {
        var sounding = point.Configuration.Sounding;
        if (sounding.PhaseBits is not { } bits || sounding.Beams != TrainingBeams.Real)
            return false;

        var layout = point.Scenario.Layout;
        var phases = 1 << bits;
        return phases % layout.Transmitter.Count == 0 && phases % layout.Receiver.Count == 0;
    }
}
