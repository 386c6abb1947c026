namespace ThzRepro;

/// <summary>The built-in metrics. An entry here puts one into experiment files, tables and plots.</summary>
internal static class Metrics
{
    public static Metric BitErrorRate { get; } =
        new("ber", "Bit error rate", MetricScale.Logarithmic, ShareOfWrongBits)
        {
            Description = "The bit error rate of the chosen modulation with that design.",
            Check = CheckStreamsForErrorRate,

            // Water-filling can switch a stream off, which would pin the error rate at 0.25.
            UsualAllocation = PowerAllocation.Equal,
            Least = 0,
            Most = 1,
        };

    public static Metric Throughput { get; } =
        new("throughput", "Throughput (Gbit/s)", MetricScale.Linear, GigabitsPerSecond)
        {
            Column = "throughput_gbps",
            Description = "The spectral efficiency times the bandwidth, less the pilots' share of the coherence_time.",
            Check = CheckForThroughput,
            Least = 0,
        };

    public static IReadOnlyList<Metric> All { get; } = Declare().ToValueList();

    private static IEnumerable<Metric> Declare()
    {
        yield return new("nmse", "NMSE (dB)", MetricScale.Decibels, SquaredError)
        {
            Column = "nmse_db",
            IsRatio = true,
            Description = "Σ ‖Ĥ − H‖² over Σ ‖H‖². A bound is over the sum of the rays' powers.",
            Accepts = ValueList.Of(MethodKind.Estimator, MethodKind.Bound),
        };
        yield return new("ase", "Spectral efficiency (bit/s/Hz)", MetricScale.Linear, SpectralEfficiency)
        {
            Description = "The spectral efficiency, on the true channel, of the design made from the estimate.",
            Check = scenario => scenario.CheckStreams(),
            Least = 0,
        };
        yield return BitErrorRate;
        yield return new("gain", "Power gain", MetricScale.Linear, BeamGain)
        {
            Description = "The transmit array's power gain towards aim, for a beam that is tuned_to another frequency.",
            Accepts = ValueList.Of(MethodKind.Beam),
        };
        yield return new("absorption", "Absorption k (1/m)", MetricScale.Logarithmic, AbsorptionCoefficient)
        {
            Column = "k_per_m",
            Description = "The molecular absorption coefficient.",
            Accepts = ValueList.Of(MethodKind.Air),
        };
        yield return Throughput;
    }

    private static Sample SquaredError(Measurement trial)
    {
        var channel = trial.Channel;
        if (trial.Method.Bound is not { } bound)
            return new(trial.Estimate.SquaredError(channel), channel.Energy);

        // A bound knows the noise level, even where the estimators are not told it.
        var pilots = trial.Observation.WithNoiseVariance(trial.Scenario.NoiseVariance);
        var leastError = bound(pilots, channel);

        // A bound that does not exist has no value, and leaves its point without one.
        return new(double.IsFinite(leastError) ? leastError : double.NaN, channel.RayPower);
    }

    private static Sample SpectralEfficiency(Measurement trial)
    {
        var noiseVariance = trial.Scenario.NoiseVariance;
        var rates = trial.Transceivers.Zip(trial.Channel.Slices, (link, h) =>
            link.SpectralEfficiency(h, noiseVariance)
        );
        return new(rates.Average());
    }

    private static Sample GigabitsPerSecond(Measurement trial)
    {
        // A method that is told the true channel sends no pilots.
        var scenario = trial.Scenario;
        var pilotSeconds = trial.Method.Kind == MethodKind.Estimator ? scenario.PilotSeconds() : 0;
        var coherenceTime = scenario.Configuration.Design.CoherenceTime ?? double.PositiveInfinity;
        var shareOfData = Math.Max(0, 1 - pilotSeconds / coherenceTime);
        return new(shareOfData * SpectralEfficiency(trial).Value * scenario.Layout.Model.Bandwidth / 1e9);
    }

    private static void CheckForThroughput(Scenario scenario)
    {
        scenario.CheckStreams();
        Require.That(scenario.Layout.Model.Bandwidth > 0, "bandwidth", "0 Hz", "positive for the metric throughput");
    }

    private static Sample ShareOfWrongBits(Measurement trial)
    {
        var noiseVariance = trial.Scenario.NoiseVariance;
        var modulation = trial.Scenario.Configuration.Design.Modulation;
        double RateOf(Transceiver link, int slice) =>
            modulation.BitErrorRate(link, trial.Channel.Slices[slice], trial.Estimate.Slices[slice], noiseVariance);
        return new(trial.Transceivers.Select(RateOf).Average());
    }

    private static void CheckStreamsForErrorRate(Scenario scenario)
    {
        ScenarioChecks.CheckStreamsForErrorRate(scenario.Configuration);
        scenario.CheckStreams();
    }

    private static Sample BeamGain(Measurement trial)
    {
        var scenario = trial.Scenario;
        var options = scenario.Configuration.Design;
        var tunedTo = options.TunedTo ?? scenario.Layout.CarrierHertz;
        var aim = new Direction(options.Aim, 0);

        double GainAt(double frequency) =>
            DelayNetwork.Gain(scenario.Transmitter, options.DelayLines, aim, frequency / tunedTo);
        return new(scenario.Layout.Frequencies.Average(GainAt));
    }

    // The curve of P.676 ends where the Recommendation does, so that it can stand beside one that goes on.
    private static Sample AbsorptionCoefficient(Measurement trial)
    {
        var layout = trial.Scenario.Layout;
        if (trial.Method.Name != P676.Name)
            return new(layout.Absorption.Average());

        var model = new P676(layout.Model.Air);
        return new(layout.Frequencies.All(P676.Covers) ? layout.Frequencies.Average(model.PerMeter) : double.NaN);
    }
}
