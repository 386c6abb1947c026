namespace ThzRepro.Tests;

/// <summary>
/// A test that runs the tool in a folder of its own. The folder has tiny.toml, a very quick experiment of four points.
/// </summary>
public abstract class ToolTest : IDisposable
{
    internal const string Tiny = """
        title = "Tiny"
        antennas = 8
        rf_chains = 4
        trials = 6
        sweep = { snr_db = [0, 10] }

        [[series]]
        method = ["omp", "ls"]
        """;

    protected ToolTest() => Scratch.Write("tiny.toml", Tiny);

    internal Scratch Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>
    /// The tool, with the words of a line as its arguments. Arguments that hold spaces follow it. It runs in this
    /// process, unless the test starts it, changes its environment or asks for a process.
    /// </summary>
    internal Command Tool(string line, params string[] more)
    {
        string[] arguments = [.. line.Split(' '), .. more];
        var command = BuiltTool.Command(arguments).In(Scratch.Folder);
        return command with { Shortcut = folder => WarmTool.Run(arguments, folder) };
    }

    internal string Read(string file) => File.ReadAllText(Scratch[file]);

    /// <summary>The table of an undisturbed run of tiny.toml, made in this process.</summary>
    internal string TinyTable(int trials = 6)
    {
        Figure.Load(Scratch["tiny.toml"]).WithTrials(trials).Draw(Scratch["undisturbed"]);
        return Read("undisturbed/tiny.csv");
    }

    internal string[] StoredBits(string folder, string figure = "tiny") =>
        StoredTrials.Bits(Scratch[figure + ".toml"], Scratch[folder]);
}
