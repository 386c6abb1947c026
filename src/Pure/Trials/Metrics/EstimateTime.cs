namespace ThzRepro;

/// <summary>The seconds that an estimate takes. The core has no clock, so it only declares this metric.</summary>
internal static class EstimateTime
{
    public static Metric Entry { get; } =
        new("time", "Time of one estimate (s)", MetricScale.Logarithmic, Refuse)
        {
            Column = "time_s",
            Declared = new("The median time of an estimate, after a warm-up, on one thread. It is not reproducible.")
            {
                Accepts = [Traits.Role.Estimator],
                Least = 0,
                IsTimed = true,
            },
        };

    private static double Refuse(Measurement trial) =>
        throw new BadInputException(
            "The metric time has no value for a trial alone. Only a run of a figure measures it."
        );
}
