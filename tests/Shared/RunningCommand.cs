using System.Diagnostics;

namespace ThzRepro.Tests;

/// <summary>A process under way. It does not outlive its test.</summary>
internal sealed class RunningCommand : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> errors;

    public RunningCommand(Process process)
    {
        this.process = process;
        process.StandardInput.Close();
        (output, errors) = (Drain(process.StandardOutput), Drain(process.StandardError));
    }

    /// <summary>Waits, while the process runs, for something that it brings about.</summary>
    public void Await(Func<bool> condition)
    {
        Patience.Until(() => condition() || process.HasExited);
        if (process.HasExited)
            Assert.Fail($"The process ended too early.\n{Finish().Text}");
    }

    /// <summary>Sends a signal such as "TERM" to a foreground job. "INT" goes to its whole group, as Ctrl-C does.</summary>
    public void Signal(string name) => Command.Shell($"kill -{name} {(name == "INT" ? -process.Id : process.Id)}").Succeeds();

    public Outcome Finish()
    {
        Patience.Until(() => process.HasExited && output.IsCompleted && errors.IsCompleted);
        return new(process.ExitCode, output.Result, errors.Result);
    }

    public Outcome Kill()
    {
        process.Kill();
        return Finish();
    }

    public void Dispose()
    {
        if (!process.HasExited)
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    // On a thread of its own, since tests that wait would starve the pool.
    private static Task<string> Drain(StreamReader reader) => Task.Factory.StartNew(() => reader.ReadToEnd().ReplaceLineEndings("\n"), TaskCreationOptions.LongRunning);
}
