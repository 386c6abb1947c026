using System.Collections.Concurrent;
using System.Globalization;
using CsvHelper;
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

    public Method Estimator(string file, string body) => Load(WriteEstimator(file, body)).Parts.Estimator;

    /// <summary>Runs an experiment file with added code into the folder out, and returns what the run said.</summary>
    public string Run(string experiment, string code, string[]? set = null, int threads = 1, string shard = "0/1")
    {
        using var said = new StringWriter();
        var reporter = new Reporter(said);
        using var added = AddedFiles.Load(code.Split(' ').Select(file => Files[file]), reporter, Variables, Stop.Token);
        var changes = (set ?? []).Where(text => !FigureChanges.Takes(text));
        var request = new RunRequest([Files.Write("one.toml", experiment)])
        {
            Added = added,
            FigureChanges = FigureChanges.Among(set ?? []),
            SettingChanges = [.. changes.Select(text => Assignment.Parse(text, added.Parts.SettingNamed))],
        };
        var command = new RunCommand(request) { OutFolder = Files["out"], Shard = Shard.Parse(shard) };
        command.Run(new TrialPool(threads, reporter, Stop.Token), reporter);
        return said.ToString();
    }

    /// <summary>The cells of one column of the table that was last written, for the rows of one method.</summary>
    public string[] Column(string name, string method)
    {
        using var table = new CsvReader(new StreamReader(Files["out/one.csv"]), CultureInfo.InvariantCulture);
        var rows = table.GetRecords<dynamic>().Cast<IDictionary<string, object>>();
        return [.. rows.Where(row => (string)row["method"] == method).Select(row => (string)row[name])];
    }

    public double[] Numbers(string name, string method) =>
        Array.ConvertAll(Column(name, method), cell => double.Parse(cell, CultureInfo.InvariantCulture));

    /// <summary>Computes the last figure again from its manifest.</summary>
    public string Verify(string code)
    {
        var reporter = new Reporter(TextWriter.Null);
        using var added = AddedFiles.Load(code.Split(' ').Select(file => Files[file]), reporter, Variables, Stop.Token);
        return VerifyCommand.Run(Files["out/one.json"], null, new(added.Parts, []), new(1, reporter, Stop.Token));
    }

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
