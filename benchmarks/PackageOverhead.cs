using System.Diagnostics;
using System.Globalization;
using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>Prints what a call from Python costs beyond its work on System-II, and how soon the first ends.</summary>
/// <remarks>THZREPRO_PYTHON, or else python3, must have the package.</remarks>
internal static class PackageOverhead
{
    private const int CallsInRound = 20;
    private const int Rounds = 150;
    private const int Starts = 5;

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
        var firstResult = Median(Enumerable.Range(0, Starts).Select(_ => SecondsToFirstResult(file)));
        Console.WriteLine();
        Console.WriteLine($"From the import to the first estimate of adaptive: {firstResult:F2} s. Allowed is 1 s.");
        Console.WriteLine();
        Console.WriteLine("| method | its work | median call | beyond the work | allowed |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        using var python = StartPython(file);
        ReadNumber(python);
        foreach (var name in new[] { "ls", "omp", "adaptive" })
        {
            // A machine's speed drifts, so the two sides take turns. The first half of the rounds warms them up.
            var rounds = new List<(double Work, double Call)>();
            for (var round = 0; round < 2 * Rounds; round++)
            {
                python.StandardInput.WriteLine($"{name} {CallsInRound}");
                var ofCall = ReadNumber(python);
                rounds.Add((MillisecondsOfWork(Method.Named(name), pilots), ofCall));
            }

            var work = Median(rounds[Rounds..].Select(round => round.Work));
            var call = Median(rounds[Rounds..].Select(round => round.Call));
            var beyond = Median(rounds[Rounds..].Select(round => round.Call - round.Work));
            Console.WriteLine($"| `{name}` | {work:F2} ms | {call:F2} ms | {beyond:F2} ms | 1 ms |");
        }

        python.StandardInput.Close();
        python.WaitForExit();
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

        return Median(Enumerable.Range(0, CallsInRound).Select(_ => TimeOne()));
    }

    private static double SecondsToFirstResult(string file)
    {
        using var python = StartPython(file);
        var seconds = ReadNumber(python);
        python.StandardInput.Close();
        python.WaitForExit();
        return seconds;
    }

    private static Process StartPython(string file)
    {
        var python = Environment.GetEnvironmentVariable("THZREPRO_PYTHON") ?? "python3";
        var script = Path.Combine(AppContext.BaseDirectory, "package.py");
        var start = new ProcessStartInfo(python, [script, file]);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        return Process.Start(start)!;
    }

    private static double ReadNumber(Process python) =>
        python.StandardOutput.ReadLine() is { } line
            ? double.Parse(line, CultureInfo.InvariantCulture)
            : throw new WorkFailedException("Set THZREPRO_PYTHON to a Python that has the package thzrepro.");

    private static ArrayVariable Matrix(string name, ComplexMatrix matrix) =>
        Variables.Matrices(name, [matrix.Rows, matrix.Columns], () => [matrix]);

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}
