using static System.FormattableString;
using static ThzRepro.Benchmarks.PairedRun;

namespace ThzRepro.Benchmarks;

/// <summary>Prints the tables of the manual's page on the adaptive estimator.</summary>
internal static class AdaptiveTables
{
    private const int Trials = 50;

    // Rare trials decide the mean on small links, so they get more.
    private const int TrialsOnSmallLinks = 400;
    private const int TrialsWithoutNoiseLevel = 20;
    private const int TrialsForAlarms = 20;
    private const int TimedTrials = 6;

    private static readonly double[] LowAndHigh = [0, 20];

    public static void PrintClustered() => PrintLeads(Scenes.Cdl.Concat(Scenes.RayTraced), ReportingSeed);

    public static void PrintTuning() => PrintLeads(TuningScenes.All, TuningScenes.Seed);

    public static void PrintOthers()
    {
        PrintHeader("channel", "SNRs in dB", "against", "its NMSE", "`adaptive`", "expected");
        foreach (var scene in Scenes.OfPaper)
            Compare(scene, [-10, 0, 10, 20, 30], "gridless");
        Compare(Scenes.Independent, LowAndHigh, "mmse");
        Compare(Scenes.Uncalibrated, [10, 30], "gridless");
        Compare(Scenes.Wideband(subcarriers: 8), LowAndHigh, "gridless");
        Compare(Scenes.Wideband(subcarriers: 32), LowAndHigh, "gridless");
        Compare(Scenes.OneBySixteen, [40], "crb", TrialsOnSmallLinks);
        Compare(Scenes.Planar, [20], "crb", TrialsOnSmallLinks);
    }

    public static void PrintConverters()
    {
        PrintHeader("channel", "SNRs in dB", "against", "its NMSE", "`adaptive`", "expected");
        foreach (var bits in new[] { "1", "2", "3" })
        {
            var scene = Scenes.Paper.With(("adc_bits", bits)) with { Name = $"{bits}-bit ADCs" };
            Compare(scene, [0, 10, 20, 30], "gridless");
        }
    }

    public static void PrintWithoutNoiseLevel()
    {
        PrintHeader("channel", "loss at 0 dB", "loss at 20 dB");
        Scene[] scenes =
        [
            .. Scenes.OfPaper,
            Scenes.Uncalibrated,
            Scenes.Wideband(8),
            .. Scenes.Cdl,
            Scenes.Independent,
        ];
        foreach (var scene in scenes)
        {
            var blind = scene.With(("noise_known", "false"));
            double Loss(double snr) =>
                blind.At(snr, TrialsWithoutNoiseLevel).Nmse("adaptive")
                - scene.At(snr, TrialsWithoutNoiseLevel).Nmse("adaptive");
            PrintRow([scene.Name, .. LowAndHigh.Select(Loss).Select(Text)]);
        }
    }

    public static void PrintFalseAlarms()
    {
        PrintHeader("channel", "SNRs in dB", $"trials of {TrialsForAlarms} with a range or element errors");
        void PrintCounts(Scene scene, double[] snrs)
        {
            var counts = snrs.Select(snr => scene.At(snr, TrialsForAlarms).CountRangesOrElementErrors());
            PrintRow(scene.Name, string.Join(", ", snrs).Replace('-', '−'), string.Join(", ", counts));
        }

        foreach (var scene in Scenes.Cdl)
            PrintCounts(scene, [0, 10, 20, 30]);
        PrintCounts(new("`trained-cdl`", Scenes.ScenarioOf("trained-cdl")), [0, 10, 20, 30]);
        PrintCounts(new("`trained-kronecker`", Scenes.ScenarioOf("trained-kronecker")), [-10, 0, 10, 20]);
    }

    public static void PrintTimes()
    {
        PrintHeader("channel", "against", "time ratio at 0 dB", "at 20 dB");

        void PrintRatios(Scene scene, string reference, int trials)
        {
            var ratios = LowAndHigh.Select(snr =>
                Invariant($"{scene.At(snr, trials).TimeRatio("adaptive", reference):F2}")
            );
            PrintRow([scene.Name, $"`{reference}`", .. ratios]);
        }

        Scene[] rich = [.. Scenes.Cdl, .. Scenes.RayTraced, Scenes.Independent, Scenes.Uncalibrated];
        foreach (var scene in rich)
            PrintRatios(scene, "bl", TimedTrials);
        foreach (var scene in Scenes.OfPaper)
            PrintRatios(scene, "gridless", TrialsOnSmallLinks / 2);
    }

    private static void PrintLeads(IEnumerable<Scene> scenes, long seed)
    {
        PrintHeader("channel", "SNR", "`gridless`", "prototype", "`adaptive`", "expected", "genie");
        var leads = new List<double>();
        foreach (var scene in scenes)
        {
            foreach (var snr in LowAndHigh)
            {
                var run = scene.At(snr, Trials, seed);
                var gridless = run.Nmse("gridless");
                var prototype = run.Nmse(PatchPrototype.Estimate);
                var (adaptive, expected) = run.OfAdaptive();
                var genie = run.Nmse(trial => Bounds.Bayesian(trial.Observation, trial.Channel));
                leads.Add(Math.Min(gridless, prototype) - adaptive);
                PrintRow([
                    scene.Name,
                    $"{snr} dB",
                    .. new[] { gridless, prototype, adaptive, expected, genie }.Select(Text),
                ]);
            }
        }

        Console.WriteLine(
            Invariant($"Lead over the better one: {leads.Average():F2} dB on average, {leads.Min():F2} at least.")
        );
    }

    private static void Compare(Scene scene, double[] snrs, string reference, int trials = Trials)
    {
        double OfReference(PairedRun run) =>
            reference == "crb"
                ? run.Nmse(trial => Bounds.CramerRao(trial.Observation, trial.Channel))
                : run.Nmse(reference);

        static string List(IEnumerable<double> values) => string.Join(", ", values.Select(Text));

        var runs = Array.ConvertAll(snrs, snr => scene.At(snr, trials));
        var adaptive = Array.ConvertAll(runs, run => run.OfAdaptive());
        PrintRow(
            scene.Name,
            string.Join(", ", snrs).Replace('-', '−'),
            $"`{reference}`",
            List(runs.Select(OfReference)),
            List(adaptive.Select(result => result.Nmse)),
            List(adaptive.Select(result => result.Expected))
        );
    }
}
