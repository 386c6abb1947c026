using System.Runtime.InteropServices;

namespace ThzRepro.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a request to stop.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;

    public StopSignals()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => source.Token;

    /// <summary>The build's task stops its worker by closing its input. A build that is killed closes it too.</summary>
    public void AlsoStopWhenInputCloses()
    {
        var watcher = new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            source.Cancel();
        });
        watcher.IsBackground = true;
        watcher.Start();
    }

    // The source is left to the end of the process, since the watcher may still cancel it.
    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    // The first signal lets the tool end its workers and say that it has stopped. A second one ends the process at
    // once, and even that loses no stored trial.
    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
