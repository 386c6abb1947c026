using System.Diagnostics;
using System.Globalization;

namespace ThzRepro.Benchmarks;

/// <summary>Time and peak memory of one estimate as the problem grows. Each runs in a process of its own, whose peak is its own.</summary>
internal static class Sizes
{
    // BL's iterations all cost the same, and fifty at this size take minutes.
    private const int ShortenedFrom = 128;

    public static void PrintScaling()
    {
        int[] sizes = [16, 32, 64, 128, 256];
        Console.WriteLine($"\n| antennas at each end | {string.Join(" | ", sizes)} |\n| --- |{string.Concat(sizes.Select(_ => " --- |"))}");
        foreach (var method in new[] { "ls", "mmse", "omp-cfar", "gridless", "amp-sbl", "omp", "focuss", "bl" })
            Console.WriteLine($"| `{method}` | {string.Join(" | ", sizes.Select(size => Measure(method, $"antennas={size}", $"rf_chains={size / 4}", "angles=continuous")))} |");
    }

    public static void PrintLarge()
    {
        Console.WriteLine($"\n| `gridless` | time, peak memory |\n| --- | --- |");
        Console.WriteLine($"| 256 × 256 antennas, 64 × 64 pilots | {Measure("gridless", "antennas=256", "rf_chains=16", "pilots=64", "angles=continuous")} |");
        foreach (var subcarriers in new[] { 8, 16, 32, 64 })
        {
            var result = Measure("gridless", "tx_antennas=32x32", "tx_rf_chains=16", "tx_pilots=256", "rx_antennas=4x4", "angles=continuous", "bandwidth=30GHz", $"subcarriers={subcarriers}");
            Console.WriteLine($"| 32 × 32 to 4 × 4 antennas, 256 × 12 pilots, {subcarriers} subcarriers | {result} |");
        }
    }

    /// <summary>The child's side: prints the median time over a few draws, and the process's peak memory.</summary>
    public static int MeasureHere(string name, string[] settings)
    {
        var (method, scenario) = (Method.Named(name), new Scenario(Assignment.Apply(new(), settings.Select(Assignment.Parse)), Absorption.BuiltIn));
        try
        {
            Reach.Check(method, ProblemSize.Of(scenario));
        }
        catch (BadInputException)
        {
            Console.Write("refused");
            return 0;
        }

        var shortened = name == "bl" && scenario.TransmitGrid.Array.Count >= ShortenedFrom;
        var seconds = new List<double>();
        while (seconds.Sum() < 2 || (seconds.Count < 3 && seconds.Sum() < 10))
        {
            var observation = scenario.Draw(2021, seconds.Count).Observation;
            var clock = Stopwatch.StartNew();
            method.Estimate(observation, new() { BlIterations = shortened ? 2 : 50 });
            seconds.Add(clock.Elapsed.TotalSeconds * (shortened ? 25 : 1));
        }

        var median = seconds.Order().ElementAt(seconds.Count / 2);
        var time = median < 1 ? $"{TwoDigits(1e3 * median)} ms" : $"{TwoDigits(median)} s";
        Console.Write($"{time}{(shortened ? " (from 2 iterations)" : "")}, {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
        return 0;
    }

    private static double TwoDigits(double value) => double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Measure(string method, params string[] settings)
    {
        using var child = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, ["one", method, .. settings]) { RedirectStandardOutput = true })!;
        return child.StandardOutput.ReadToEnd();
    }
}
