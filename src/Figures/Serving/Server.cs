namespace ThzRepro.Figures;

/// <summary>Answers the calls of the Python package, one at a time, until its pipe closes.</summary>
/// <param name="caller">The Python program.</param>
/// <param name="answer">Does the work of a call, and gives its reply.</param>
internal sealed class Server(Caller caller, Func<ServedCall, CancellationToken, Message> answer)
{
    // After a stop, the work gets this long to end its workers and remove its temporary files.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(0.8);

    // On Windows, and in some notebooks, Python notices Ctrl-C only when its wait for a message ends. A sign of life
    // also takes along the lines that are waiting to be sent.
    private static readonly TimeSpan TimeBetweenSigns = TimeSpan.FromSeconds(0.25);

    private volatile bool isBusy;

    /// <summary>Work that does not heed the stop is left behind, and ends with the process.</summary>
    public void Run(CancellationToken signal)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(signal);
        var worker = Start(() => AnswerAll(stop.Token));
        Start(() =>
        {
            caller.Listen();
            stop.Cancel();
        });

        while (!stop.Token.WaitHandle.WaitOne(TimeBetweenSigns))
        {
            if (isBusy)
                caller.Send("alive");
        }

        worker.Join(TimeToStop);
    }

    private static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private void AnswerAll(CancellationToken stop)
    {
        while (caller.Receive() is { } request)
        {
            isBusy = true;
            var reply = answer(new ServedCall(request), stop);
            isBusy = false;
            caller.Send(reply);
        }
    }
}
