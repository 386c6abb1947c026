namespace ThzRepro;

/// <summary>The built-in metrics. An entry here puts one, with its options, into files, tables and plots.</summary>
internal static class Metrics
{
    public static IReadOnlyList<Metric> All { get; } =
        ValueList.Of(
            Nmse.Entry,
            SpectralEfficiency.Entry,
            BitErrorRate.Entry,
            new("gain", "Power gain", MetricScale.Linear, ValueOfMethod)
            {
                Declared = new(
                    "The transmit array's power gain towards aim, for a beam that is tuned_to another frequency."
                )
                {
                    Accepts = [Traits.Role.Beam],
                    ReservesItsName = true,
                },
            },
            new("absorption", "Absorption k (1/m)", MetricScale.Logarithmic, ValueOfMethod)
            {
                Column = "k_per_m",
                Declared = new("The molecular absorption coefficient.")
                {
                    Accepts = [Traits.Role.Air],
                    ReservesItsName = true,
                },
            },
            Throughput.Entry,
            EstimateTime.Entry,
            AngleError.Entry
        );

    private static double ValueOfMethod(Measurement trial) => ((Computed)trial.Users[0].Output).Value;
}
