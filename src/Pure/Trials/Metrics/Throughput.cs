namespace ThzRepro;

/// <summary>The bits that a second carries, once the pilots have had their time.</summary>
internal static class Throughput
{
    private static readonly Option<double?> CoherenceTime = new(
        "coherence_time",
        "How long an estimate lasts. The metric throughput then charges for the time of the pilots.",
        ValueKind.Quantity(Units.Duration, 1e-9, 1e3).Or("inf"),
        null
    );

    public static Metric Entry { get; } =
        new("throughput", "Throughput (Gbit/s)", MetricScale.Linear, GigabitsPerSecond)
        {
            Column = "throughput_gbps",
            Declared = new("The spectral efficiency times the bandwidth, less the pilots' share of the coherence_time.")
            {
                Options = [CoherenceTime],
                Least = 0,
                ReservesItsName = true,
                CountsTime = true,
            },
            Check = Check,
        };

    /// <summary>The time that so many slots take. Each is an OFDM symbol without a prefix.</summary>
    public static double SecondsOf(long slots, ChannelLayout layout) =>
        (double)slots * layout.Subcarriers / layout.Model.Bandwidth;

    private static double GigabitsPerSecond(Measurement trial)
    {
        // A method that is told the true channel sends no pilots. All users hear theirs at the same time.
        var sendsPilots = trial.Method.Declared.Role == Traits.Role.Estimator;
        var slots = sendsPilots ? trial.Users.Max(user => user.Rounds.Sum(round => round.SlotCount)) : 0;

        var scenario = trial.Scenario;
        var coherenceTime = CoherenceTime.In(scenario.Configuration.Options) ?? double.PositiveInfinity;
        var shareOfData = Math.Max(0, 1 - SecondsOf(slots, scenario.Layout) / coherenceTime);
        return shareOfData * SpectralEfficiency.Of(trial) * scenario.Layout.Model.Bandwidth / 1e9;
    }

    private static void Check(Scenario scenario)
    {
        scenario.CheckStreams();
        Require.That(scenario.Layout.Model.Bandwidth > 0, "bandwidth", "0 Hz", "positive for the metric throughput");
    }
}
