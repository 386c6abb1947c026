namespace ThzRepro;

/// <summary>The rate that the transceiver reaches on the true channel, on average over the slices.</summary>
internal static class SpectralEfficiency
{
    public static Metric Entry { get; } =
        new("ase", "Spectral efficiency (bit/s/Hz)", MetricScale.Linear, Of)
        {
            Declared = new("The spectral efficiency, on the true channel, of the design made from the estimate.")
            {
                Least = 0,
                ReservesItsName = true,
            },
            Check = scenario => scenario.CheckStreams(),
        };

    public static double Of(Measurement trial)
    {
        var noiseVariance = trial.Scenario.NoiseVariance;
        return trial
            .Transceivers.Zip(trial.Channel.Slices, (link, h) => link.SpectralEfficiency(h, noiseVariance))
            .Average();
    }
}
