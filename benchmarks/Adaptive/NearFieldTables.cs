using static System.FormattableString;
using static ThzRepro.Benchmarks.PairedRun;

namespace ThzRepro.Benchmarks;

/// <summary>Prints the tables of the manual's page on the near field.</summary>
internal static class NearFieldTables
{
    private const int Trials = 50;
    private const int TimedTrials = 5;

    public static void Print()
    {
        PrintHeader("range", "`p-somp`", "`adaptive`", "it expects");
        foreach (var distance in new[] { "5 m", "20 m", "100 m" })
        {
            var run = new PairedRun(Scenes.ScenarioOf("near-field-line").With("distance", distance), Trials);
            var (adaptive, expected) = run.OfAdaptive();
            PrintRow(distance, Text(run.Nmse("p-somp")), Text(adaptive), Text(expected));
        }

        // Every channel of this setup has the same energy, so the ratio of sums is the mean of the ratios.
        PrintHeader("spacing", "SNR", "`adaptive`", "it expects", "`crb`", "time over that of `bl`");
        foreach (var spacing in new[] { 0.5, 0.2 })
        {
            foreach (var snr in new[] { 0, 10, 20 })
                PrintSubarrays(spacing, snr);
        }
    }

    private static void PrintSubarrays(double spacing, double snr)
    {
        var scenario = Scenes.ScenarioOf("near-field-subarrays").With("rx_spacing", spacing).With("snr_db", snr);
        var run = new PairedRun(scenario, Trials);
        var (adaptive, expected) = run.OfAdaptive();
        var bound = run.Nmse(trial => Bounds.CramerRao(trial.Observation, trial.Channel));

        var ofSystemI = new PairedRun(Scenario.SystemI, TimedTrials);
        var ratio = new PairedRun(scenario, TimedTrials).TimeRatio("adaptive", "bl", ofSystemI);
        string[] results = [Text(adaptive), Text(expected), Text(bound), Invariant($"{ratio:F1}")];
        PrintRow([Invariant($"{spacing}"), Invariant($"{snr} dB"), .. results]);
    }
}
