using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;

namespace ThzRepro.Figures;

/// <summary>One process of an interpreter, which answers one request at a time.</summary>
/// <remarks>
/// Messages go through two pipes that the worker opens like files, which MATLAB can do too. Its standard streams are
/// thus free for whatever the user's code does with them.
/// </remarks>
internal sealed class Worker : IDisposable
{
    // The shell moves our pipes to descriptors 7 and 8, and then becomes the interpreter.
    private const string PosixScript = """trap '' INT; exec "$@" 7<&0 8>&1 </dev/null >&2""";
    private const int KeptLines = 12;

    private static readonly TimeSpan TimeToLeave = TimeSpan.FromSeconds(2);

    private readonly string scriptFolder = Directory.CreateTempSubdirectory("thzrepro-worker-").FullName;
    private readonly ConcurrentQueue<string> lastLines = new();
    private readonly CancellationTokenSource ended = new();
    private readonly List<Thread> listeners = [];
    private readonly Process process;
    private readonly Watchdog watchdog;
    private readonly Stream requests = Stream.Null;
    private readonly Stream replies = Stream.Null;

    public Worker(InterpreterProgram interpreter, WorkerOutput output)
    {
        var pipeName = Path.GetFileName(scriptFolder);
        try
        {
            WriteScripts(interpreter);

            // A worker opens its pipes as soon as it starts, and fails if they are not there yet.
            if (OperatingSystem.IsWindows())
            {
                requests = NamedPipe(pipeName + "-requests", PipeDirection.Out);
                replies = NamedPipe(pipeName + "-replies", PipeDirection.In);
            }

            process = Watchdog.StartWithPipes(StartInfo(interpreter, pipeName));
        }
        catch
        {
            requests.Dispose();
            replies.Dispose();
            Directory.Delete(scriptFolder, recursive: true);
            throw;
        }

        watchdog = new(process.Id, scriptFolder);
        if (OperatingSystem.IsWindows())
        {
            process.StandardInput.Close();
            Listen(process.StandardOutput, output);
        }
        else
        {
            requests = process.StandardInput.BaseStream;
            replies = process.StandardOutput.BaseStream;
        }

        Listen(process.StandardError, output);

        // The watchdog must not keep the number of a process that has ended, since another process may get it.
        process.Exited += (_, _) => watchdog.Release();
        process.EnableRaisingEvents = true;
    }

    /// <summary>Whether it has answered any request. If not, the user's code may not be at fault.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>The reply, or null if the process ended instead.</summary>
    public Message? Ask(Message request)
    {
        try
        {
            AwaitConnection(requests);
            request.Write(requests);
            AwaitConnection(replies);
            var reply = Message.Read(replies);
            HasAnswered = true;
            return reply;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Says how the process ended, and what it printed last.</summary>
    public string DescribeEnd()
    {
        AwaitEnd();
        var cause = process.ExitCode switch
        {
            132 or 134 or 135 or 136 => "crashed",
            137 => "was killed, perhaps because the memory ran out",
            139 => "crashed with a segmentation fault",
            143 => "was told to end by a signal",
            _ => "exited",
        };
        var printed = lastLines.IsEmpty ? "" : " It last printed:\n  " + string.Join("\n  ", lastLines);
        return $"{cause} (status {process.ExitCode}).{printed}";
    }

    /// <summary>Ends the process at once, whatever it is doing. A waiting <see cref="Ask"/> then returns.</summary>
    public void Kill()
    {
        ended.Cancel();
        watchdog.Release();
        process.Kill();
    }

    /// <summary>Tells an idle worker to end by itself, so that the user's open files are written out.</summary>
    public void Dismiss()
    {
        try
        {
            requests.Dispose();
        }
        catch (IOException)
        {
            // The process has ended already.
        }
    }

    public void Dispose()
    {
        Dismiss();
        AwaitEnd();
        watchdog.Dispose();
        replies.Dispose();
        process.Dispose();
        ended.Dispose();
    }

    private static NamedPipeServerStream NamedPipe(string name, PipeDirection direction) =>
        new(name, direction, 1, PipeTransmissionMode.Byte, PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);

    private void AwaitConnection(Stream stream)
    {
        if (stream is not NamedPipeServerStream { IsConnected: false } pipe)
            return;

        var connection = pipe.WaitForConnectionAsync(ended.Token);
        Task.WaitAny(connection, process.WaitForExitAsync(ended.Token));
        if (!pipe.IsConnected)
            throw new IOException("The worker ended before it opened its pipe.");
    }

    private void AwaitEnd()
    {
        if (!process.WaitForExit(TimeToLeave))
            Kill();
        process.WaitForExit();
        watchdog.Release();
        foreach (var listener in listeners)
            listener.Join(TimeToLeave);
    }

    private void WriteScripts(InterpreterProgram interpreter)
    {
        foreach (var script in interpreter.Scripts)
        {
            using var resource = typeof(Worker).Assembly.GetManifestResourceStream("workers/" + script)!;
            using var file = File.Create(Path.Combine(scriptFolder, script));
            resource.CopyTo(file);
        }
    }

    private ProcessStartInfo StartInfo(InterpreterProgram interpreter, string pipeName)
    {
        var isWindows = OperatingSystem.IsWindows();
        var arguments = interpreter.Arguments(scriptFolder);
        var start = isWindows
            ? new(interpreter.Program, arguments)
            : Watchdog.ApartFromTerminal(PosixScript, [interpreter.Program, .. arguments]);

        start.Environment.Clear();
        foreach (var (name, value) in interpreter.WorkerVariables())
            start.Environment[name] = value;
        start.Environment["THZREPRO_REQUESTS"] = isWindows ? $@"\\.\pipe\{pipeName}-requests" : "/dev/fd/7";
        start.Environment["THZREPRO_REPLIES"] = isWindows ? $@"\\.\pipe\{pipeName}-replies" : "/dev/fd/8";
        return start;
    }

    private void Listen(StreamReader reader, WorkerOutput output)
    {
        var listener = new Thread(PassOn) { IsBackground = true };
        listeners.Add(listener);
        listener.Start();

        void PassOn()
        {
            using var owned = reader;
            foreach (var line in WorkerOutput.Lines(reader))
            {
                // The frames of our own scripts would only distract from the user's.
                var isOurs =
                    line.Contains(scriptFolder, StringComparison.Ordinal)
                    || line.TrimStart().StartsWith("thzrepro_worker", StringComparison.Ordinal);
                if (isOurs || string.IsNullOrWhiteSpace(line))
                    continue;

                lastLines.Enqueue(line);
                if (lastLines.Count > KeptLines)
                    lastLines.TryDequeue(out _);
                output.Show(line);
            }
        }
    }
}
