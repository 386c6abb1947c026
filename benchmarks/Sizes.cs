using System.Diagnostics;
using System.Globalization;

namespace ThzRepro.Benchmarks;

/// <summary>
/// Prints the time and peak memory of one estimate as the problem grows. Each problem runs in a process of its own, so
/// that its peak memory does not include that of earlier problems.
/// </summary>
internal static class Sizes
{
    // All iterations of BL cost the same. From this many antennas on they take minutes, so we time only a few.
    private const int AntennasForShortBl = 128;
    private const int FullIterations = 50;
    private const int ShortIterations = 2;

    private const double LeastSeconds = 2;
    private const double EnoughSeconds = 10;
    private const int EnoughDraws = 3;

    private static readonly int[] AntennaCounts = [16, 32, 64, 128, 256];
    private static readonly int[] SubcarrierCounts = [8, 16, 32, 64];
    private static readonly string[] MethodNames =
    [
        "ls",
        "mmse",
        "omp-cfar",
        "gridless",
        "amp-sbl",
        "omp",
        "focuss",
        "bl",
    ];

    public static void PrintScaling()
    {
        Console.WriteLine();
        PrintRow("antennas at each end", AntennaCounts.Select(antennas => $"{antennas}"));
        PrintRow("---", AntennaCounts.Select(_ => "---"));
        foreach (var method in MethodNames)
            PrintRow($"`{method}`", AntennaCounts.Select(antennas => MeasureWithAntennas(method, antennas)));
    }

    public static void PrintLarge()
    {
        Console.WriteLine();
        PrintRow("`gridless`", "time, peak memory");
        PrintRow("---", "---");
        var linearArrays = Measure("gridless", "antennas=256", "rf_chains=16", "pilots=64", "angles=continuous");
        PrintRow("256 × 256 antennas, 64 × 64 pilots", linearArrays);

        string[] planarArrays = ["tx_antennas=32x32", "tx_rf_chains=16", "tx_pilots=256", "rx_antennas=4x4"];
        foreach (var subcarriers in SubcarrierCounts)
        {
            string[] channel = ["angles=continuous", "bandwidth=30GHz", $"subcarriers={subcarriers}"];
            var result = Measure("gridless", [.. planarArrays, .. channel]);
            PrintRow($"32 × 32 to 4 × 4 antennas, 256 × 12 pilots, {subcarriers} subcarriers", result);
        }
    }

    public static void PrintLargeAdaptive()
    {
        Console.WriteLine();
        PrintRow("`adaptive`, 256 × 256 antennas, 192 × 192 pilots", "time, peak memory");
        PrintRow("---", "---");
        string[] arrays = ["antennas=256", "rf_chains=64"];
        PrintRow("The paper's channel", Measure("adaptive", [.. arrays, "angles=continuous"]));
        PrintRow("CDL-A", Measure("adaptive", [.. arrays, "source=cdl-a"]));
    }

    /// <summary>Runs in the child process. It prints the median time of a few draws, and the peak memory.</summary>
    public static int MeasureHere(string name, string[] settings)
    {
        var method = Method.Named(name);
        var assignments = settings.Select(Assignment.Parse);
        var scenario = new Scenario(Assignment.Apply(new(), assignments), Absorption.BuiltIn);
        try
        {
            Procedure.OfPoints([(method, scenario.Configuration)], Metric.Named("nmse"), Absorption.BuiltIn, seed: 0);
        }
        catch (BadInputException)
        {
            Console.Write("refused");
            return 0;
        }

        var isShortened = name == "bl" && scenario.Layout.Transmitter.Count >= AntennasForShortBl;
        var median = MedianSeconds(method, scenario, isShortened ? ShortIterations : FullIterations);
        var time = median < 1 ? $"{TwoDigits(1e3 * median)} ms" : $"{TwoDigits(median)} s";
        var remark = isShortened ? $" (from {ShortIterations} iterations)" : "";
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        Console.Write($"{time}{remark}, {megabytes:F0} MB");
        return 0;
    }

    // The time is scaled up to the full number of iterations.
    private static double MedianSeconds(Method method, Scenario scenario, int iterations)
    {
        var timedScenario = scenario.With("bl_iterations", iterations);
        var scale = (double)FullIterations / iterations;
        var seconds = new List<double>();
        while (NeedsAnotherDraw(seconds))
        {
            var observation = timedScenario.Draw(2021, seconds.Count).Observation;
            var clock = Stopwatch.StartNew();
            method.Estimate(observation);
            seconds.Add(clock.Elapsed.TotalSeconds * scale);
        }

        seconds.Sort();
        return seconds[seconds.Count / 2];
    }

    private static bool NeedsAnotherDraw(List<double> seconds)
    {
        var total = seconds.Sum();
        if (total < LeastSeconds)
            return true;
        return seconds.Count < EnoughDraws && total < EnoughSeconds;
    }

    private static double TwoDigits(double value)
    {
        var rounded = value.ToString("G2", CultureInfo.InvariantCulture);
        return double.Parse(rounded, CultureInfo.InvariantCulture);
    }

    private static void PrintRow(string heading, params IEnumerable<string> cells) =>
        Console.WriteLine($"| {heading} | {string.Join(" | ", cells)} |");

    private static string MeasureWithAntennas(string method, int antennas) =>
        Measure(method, $"antennas={antennas}", $"rf_chains={antennas / 4}", "angles=continuous");

    private static string Measure(string method, params string[] settings)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, ["one", method, .. settings]);
        start.RedirectStandardOutput = true;
        using var child = Process.Start(start)!;
        return child.StandardOutput.ReadToEnd();
    }
}
