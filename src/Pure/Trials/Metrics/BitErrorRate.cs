namespace ThzRepro;

/// <summary>The share of wrong bits on the true channel, on average over the slices.</summary>
internal static class BitErrorRate
{
    public static Metric Entry { get; } =
        new("ber", "Bit error rate", MetricScale.Logarithmic, Of)
        {
            Declared = new("The bit error rate of the chosen modulation with that design.")
            {
                Least = 0,
                ReservesItsName = true,
                Most = 1,
                CountsBits = true,
            },
            Check = Check,

            // Water-filling can switch a stream off, which would pin the error rate at 0.25.
            UsualAllocation = PowerAllocation.Equal,
        };

    private static double Of(Measurement trial)
    {
        var noiseVariance = trial.Scenario.NoiseVariance;
        var modulation = trial.Scenario.Configuration.Design.Modulation;
        double RateOf(Transceiver link, int slice) =>
            modulation.BitErrorRate(link, trial.Channel.Slices[slice], trial.Estimate.Slices[slice], noiseVariance);
        return trial.Transceivers.Select(RateOf).Average();
    }

    private static void Check(Scenario scenario)
    {
        var streams = scenario.Configuration.Design.Streams;
        var allowed =
            $"at most {QpskErrors.MostStreams} for the metric ber, since it sums over the patterns of all streams' "
            + "symbols, which are too many beyond that. The metrics ase and throughput take up to "
            + NumberText.Of(DesignOptions.MostStreams);
        Require.That(streams <= QpskErrors.MostStreams, "streams", NumberText.Of(streams), allowed);
        scenario.CheckStreams();
    }
}
