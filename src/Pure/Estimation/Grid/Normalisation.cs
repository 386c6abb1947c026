namespace ThzRepro;

/// <summary>
/// As printed, Bayesian learning, FOCUSS and AMP-SBL start from weights of 1 and stop at absolute tolerances, so they
/// expect a channel whose entries are near 1. This class scales other data for them.
/// </summary>
internal static class Normalisation
{
    private const double LeastPower = 1e-3;
    private const double MostPower = 1e3;

    public static Option<bool> Normalize { get; } =
        new(
            "normalize",
            "Whether Bayesian learning, focuss and amp-sbl get the pilots scaled to gains near 1.",
            ValueKind.Switch,
            false
        )
        {
            Label = "Pilots normalised",
        };

    /// <summary>Whether entries of this mean power are far enough from 1 to spoil those estimators.</summary>
    public static bool IsNeededAt(double entryPower) => entryPower is > 0 and (< LeastPower or > MostPower);

    /// <summary>The mean power of H's entries as the pilots show it, which includes the noise.</summary>
    public static double EntryPower(Observation observation)
    {
        double BeamEnergy(int set) => observation.PrecoderOf(set).Energy * observation.CombinerOf(set).Energy;
        var beamEnergy = Enumerable.Range(0, observation.BeamSets).Average(BeamEnergy);
        return observation.MeanPower * observation.Measurements / beamEnergy;
    }

    /// <summary>Scales the pilots to an entry power of 1, runs an estimator, and scales its result back.</summary>
    public static ChannelEstimate Estimate(Observation observation, Func<Observation, ChannelEstimate> estimator)
    {
        var power = EntryPower(observation);
        var scale = power > 0 ? 1 / Math.Sqrt(power) : 1;
        return estimator(observation.Scaled(scale)).Scaled(1 / scale);
    }
}
