namespace ThzRepro.Figures;

/// <summary>A user's file of Python or of MATLAB's language, with the workers that run it.</summary>
internal sealed class FileHost : ICodeHost
{
    private readonly CodeArgument code;
    private readonly WorkerPool pool;
    private readonly CodeWatch watch;

    /// <summary>Starts the first worker, and learns what the file offers.</summary>
    /// <exception cref="AddedCodeException">The code cannot be loaded.</exception>
    public FileHost(CodeArgument code, InterpreterProgram interpreter, Action<string> say, CancellationToken stop)
    {
        this.code = code;
        var declared = code.IsPython ? null : MatlabSource.Functions(code);
        pool = new(code, interpreter, say, stop);
        try
        {
            var started = DateTime.UtcNow;
            var loaded = pool.StartIdle();
            watch = new(code, interpreter, loaded, say);
            Functions = declared ?? PythonFile.Functions(code, loaded);

            // A file that was saved while the worker loaded may be newer in the hash than in that worker.
            if (watch.Covered.AnyWrittenSince(started))
                pool.RetireIdle();
        }
        catch
        {
            pool.Dispose();
            throw;
        }
    }

    public string Name => code.GivenName ?? code.Name;

    public string Place => code.FullPath;

    public string Label => Path.GetFileName(code.FullPath) + Argument[code.FullPath.Length..];

    public string Argument => code.ToString();

    /// <summary>SHA-256 of the code and its data, in hexadecimal digits. It is the same on every machine.</summary>
    public string Hash => watch.Covered.Hash;

    public IReadOnlyList<string> Files => watch.Covered.Paths;

    public OpenedFiles Opened => watch.Opened;

    public IReadOnlyList<Signature> Functions { get; }

    public Message Ask(Message request)
    {
        var reply = pool.Ask(request, watch.CheckAll);
        watch.CheckCall(reply);
        return reply;
    }

    public void Dispose() => pool.Dispose();
}
