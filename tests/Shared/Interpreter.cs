namespace ThzRepro.Tests;

/// <summary>Runs a script in one of the programs that users exchange files with, and returns what it prints.</summary>
internal static class Interpreter
{
    public static string Python(Scratch scratch, string script) => Run(scratch, new(Needs.Python, "-c", "import numpy as np\n" + script));

    public static string Octave(Scratch scratch, string script) => Run(scratch, new("octave-cli", "--norc", "--no-history", "--quiet", "--eval", script));

    private static string Run(Scratch scratch, Command command) => command.In(scratch.Folder).Succeeds().Output.Trim();
}
