using System.Diagnostics;
using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>Prints what one call of a user's estimator costs on System-II, when the estimator does no work.</summary>
internal static class WorkerOverhead
{
    private const string SystemPython = "/usr/bin/python3";
    private const int Calls = 3000;

    private const string PythonCode = """
        import numpy as np
        H = np.full((16, 16), 1j)
        def estimate(Y, F, W, noise_variance):
            return H
        """;

    private const string MatlabCode = """
        function H = idle(Y, F, W, noise_variance)
            H = 1i * ones(16);
        end
        """;

    public static void Print()
    {
        Console.WriteLine();
        Console.WriteLine("| language | start | median call | mean call | allowed |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        var folder = Directory.CreateTempSubdirectory("thzrepro-");
        try
        {
            PrintRow("Python", Path.Combine(folder.FullName, "idle.py"), PythonCode, allowedMilliseconds: 1);
            PrintRow("Octave", Path.Combine(folder.FullName, "idle.m"), MatlabCode, allowedMilliseconds: 5);
        }
        catch (BadInputException error)
        {
            Console.Error.WriteLine(error.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void PrintRow(string language, string path, string text, int allowedMilliseconds)
    {
        File.WriteAllText(path, text);
        var variables = AddedCode.CurrentVariables();
        if (File.Exists(SystemPython))
            variables.TryAdd("THZREPRO_PYTHON", SystemPython);

        var clock = Stopwatch.StartNew();
        using var code = AddedCode.Load(path, Console.Error.WriteLine, variables, CancellationToken.None);
        var start = clock.Elapsed.TotalSeconds;

        // The time includes the whitening of the pilots, which every estimator of single slices needs.
        var pilots = Scenario.SystemII.Draw(seed: 1, trial: 0).Observation;
        var times = new double[Calls];
        for (var call = 0; call < Calls; call++)
        {
            clock.Restart();
            code.Parts.Estimator!.Estimate(pilots);
            times[call] = clock.Elapsed.TotalMilliseconds;
        }

        Array.Sort(times);
        var median = times[Calls / 2];
        Console.WriteLine(
            $"| {language} | {start:F2} s | {median:F2} ms | {times.Average():F2} ms | {allowedMilliseconds} ms |"
        );
    }
}
