using System.Diagnostics;
using System.Globalization;
using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>Prints what an estimate on System-II costs from Python beyond its work, and how soon the first comes.</summary>
/// <remarks>THZREPRO_PYTHON, or else python3, must have the package.</remarks>
internal static class PackageOverhead
{
    private const int Calls = 1000;
    private const int Starts = 5;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(5);

    public static void Print()
    {
        var pilots = Scenario.SystemII.Draw(seed: 1, trial: 0).Observation;
        var folder = Directory.CreateTempSubdirectory("thzrepro-");
        try
        {
            var file = Path.Combine(folder.FullName, "pilots.npz");
            ArrayVariable[] variables =
            [
                Matrix("Y", pilots.Received),
                Matrix("F", pilots.Precoder),
                Matrix("W", pilots.Combiner),
                Variables.Numbers("noise_variance", pilots.NoiseVariance),
            ];
            ArrayFile.Write(file, variables);
            PrintFor(pilots, file);
        }
        catch (WorkFailedException error)
        {
            Console.Error.WriteLine(error.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void PrintFor(Observation pilots, string file)
    {
        var firstResult = Median(Enumerable.Range(0, Starts).Select(_ => RunPython(file)[0]));
        Console.WriteLine();
        Console.WriteLine($"From the import to the first estimate of adaptive: {firstResult:F2} s. Allowed is 1 s.");
        Console.WriteLine();
        Console.WriteLine("| method | its work | median call | beyond the work | allowed |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        foreach (var method in new[] { "ls", "omp", "adaptive" })
        {
            var work = MillisecondsOfWork(Method.Named(method), pilots);
            var call = RunPython(file, method)[1];
            Console.WriteLine($"| `{method}` | {work:F2} ms | {call:F2} ms | {call - work:F2} ms | 1 ms |");
        }
    }

    // The work of a method that finds rays includes their list, since the call returns that.
    private static double MillisecondsOfWork(Method method, Observation pilots)
    {
        var estimation = new MeasuredEstimation(method);
        double TimeOne()
        {
            var start = Stopwatch.GetTimestamp();
            if (estimation.FindsRays)
                estimation.FindRays(pilots, each => each.Whitened());
            else
                method.Estimate(pilots);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < WarmUp)
            TimeOne();
        return Median(Enumerable.Range(0, Calls).Select(_ => TimeOne()));
    }

    private static double[] RunPython(params string[] arguments)
    {
        var python = Environment.GetEnvironmentVariable("THZREPRO_PYTHON") ?? "python3";
        var script = Path.Combine(AppContext.BaseDirectory, "package.py");
        var start = new ProcessStartInfo(python, [script, .. arguments]) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new WorkFailedException("Set THZREPRO_PYTHON to a Python that has the package thzrepro.");
        return Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture));
    }

    private static ArrayVariable Matrix(string name, ComplexMatrix matrix) =>
        Variables.Matrices(name, [matrix.Rows, matrix.Columns], () => [matrix]);

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}
