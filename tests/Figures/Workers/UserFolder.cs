using System.Collections.Concurrent;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>A folder with a user's code. It keeps what was said, and ends the workers with its test.</summary>
internal sealed class UserFolder : IDisposable
{
    public const string PythonLeastSquares = "np.linalg.pinv(W.conj().T) @ Y @ np.linalg.pinv(F)";

    private readonly List<AddedCode> loaded = [];

    public UserFolder() => Variables["THZREPRO_PYTHON"] = Needs.Python;

    public static Observation Pilots { get; } = Scenario.SystemII.Draw(1, 0).Observation;

    public Scratch Files { get; } = new();

    public ConcurrentQueue<string> Said { get; } = new();

    public CancellationTokenSource Stop { get; } = new();

    public Dictionary<string, string> Variables { get; } = AddedCode.CurrentVariables();

    public static void AssertClose(ComplexMatrix expected, ComplexMatrix actual) =>
        Assert.InRange((expected - actual).Energy, 0, 1e-22 * expected.Energy);

    /// <summary>Writes mine.py, or mine.m, with an estimator of this body. Semicolons part its statements.</summary>
    public string WriteEstimator(string file, string body)
    {
        var python = $"import os, sys\nimport numpy as np\ndef estimate(Y, F, W, noise_variance):\n    {body}\n";
        var matlab = $"function H = mine(Y, F, W, noise_variance)\n{body}\nend\n";
        Files.Write(file, file.EndsWith(".py", StringComparison.Ordinal) ? python : matlab);
        return file;
    }

    public AddedCode Load(string argument)
    {
        loaded.Add(AddedCode.Load(Files[argument], Said.Enqueue, Variables, Stop.Token));
        return loaded[^1];
    }

    public AddedCode Load(string argument, string text)
    {
        Files.Write(argument.Split(':')[0], text);
        return Load(argument);
    }

    public Method Estimator(string file, string body) => Load(WriteEstimator(file, body)).Estimator;

    public string HashOf(string argument)
    {
        using var code = AddedCode.Load(Files[argument], Said.Enqueue, Variables, Stop.Token);
        return code.Host.Hash;
    }

    public void Dispose()
    {
        foreach (var code in loaded)
            code.Dispose();
        Stop.Dispose();
        Files.Dispose();
    }
}
