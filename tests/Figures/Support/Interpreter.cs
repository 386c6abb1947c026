using System.Diagnostics;

namespace ThzRepro.Tests;

/// <summary>Runs a script in one of the programs that users exchange files with, and returns what it prints.</summary>
internal static class Interpreter
{
    public static string Python(Scratch scratch, string script) => Run(scratch, Needs.Python, "-c", "import numpy as np\n" + script);

    public static string Octave(Scratch scratch, string script) => Run(scratch, "octave-cli", "--norc", "--no-history", "--quiet", "--eval", script);

    private static string Run(Scratch scratch, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = scratch.Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.ReplaceLineEndings("\n").Trim();
    }
}
