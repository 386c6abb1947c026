namespace ThzRepro.Figures;

/// <summary>Finds the files for the hash of a user's code, and notes any other that the code uses.</summary>
internal sealed class CodeWatch
{
    /// <summary>What protects the user from an input that the hash misses.</summary>
    public const string SampleRemark =
        "So each run checks a sample of its stored trials. If a change shows in only a few trials, give --fresh.";

    private readonly CodeArgument code;
    private readonly Action<string> say;
    private readonly string[] searchPath;
    private int hasWarned;

    public CodeWatch(CodeArgument code, InterpreterProgram interpreter, Message loaded, Action<string> say)
    {
        this.code = code;
        this.say = say;
        var variable = interpreter.Language == "Octave" ? "OCTAVE_PATH" : "MATLABPATH";
        var folders = interpreter.Variables.GetValueOrDefault(variable, "");
        searchPath = [.. folders.Split(Path.PathSeparator).Where(folder => folder != "").Select(Path.GetFullPath)];
        Covered = new(code, code.IsPython ? PythonFile.Files(code, loaded) : MatlabFiles());
        Opened = new(code.Folder);
        NoteOpened(loaded.Paths("opened"), loaded);
    }

    public CoveredFiles Covered { get; }

    public OpenedFiles Opened { get; }

    /// <exception cref="AddedCodeException">A file has changed.</exception>
    public void CheckAll() => Covered.CheckUnchanged(Covered.Paths);

    /// <exception cref="AddedCodeException">The call may have used a file that has changed.</exception>
    public void CheckCall(Message reply)
    {
        var used = code.IsPython ? reply.Paths("read").ToList() : MatlabFilesOf(reply);
        Covered.CheckUnchanged(used.Where(Covered.Covers));
        NoteOpened(code.IsPython ? reply.Paths("opened") : used, reply);
    }

    private void NoteOpened(IEnumerable<string> files, Message reply)
    {
        foreach (var path in files.Where(path => !Covered.Covers(path) && !NamedFiles.IsLog(path)))
        {
            Opened.Add(path);
            WarnOnce($"uses {path}, which its hash does not cover");
        }

        foreach (var pattern in reply.Paths("chose").Where(pattern => !NamedFiles.IsLog(pattern)))
            Opened.Add(pattern);
    }

    private IReadOnlyCollection<string> MatlabFiles()
    {
        var reach = new MatlabReach(code, searchPath);
        foreach (var file in reach.Files.Where(file => Path.GetDirectoryName(file) == code.Folder))
            CheckNotHidden(file);
        if (reach.ReadsUnknownData)
            WarnOnce("seems to read a file whose name is not in its code, so its hash cannot cover that file");
        return reach.Files;
    }

    // Octave and MATLAB prefer the working folder to any other, and would run the wrong function in silence.
    private static void CheckNotHidden(string file)
    {
        var rival = Path.GetFullPath(Path.GetFileName(file));
        if (Path.GetExtension(file) != ".m" || !File.Exists(rival))
            return;
        if (File.ReadAllBytes(rival).AsSpan().SequenceEqual(File.ReadAllBytes(file)))
            return;
        throw new AddedCodeException(
            $"{rival} in the working folder would run in place of {file}. Rename one, or work in another folder."
        );
    }

    // These interpreters read a file when they first need it, and do not tell us. So any call may have read any file.
    private List<string> MatlabFilesOf(Message reply)
    {
        var added = reply.Paths("folder").ToList();
        if (added.Count == 0)
            return [.. Covered.Paths];

        var reach = new MatlabReach(code, [.. searchPath, .. added]);
        return [.. Covered.Paths, .. reach.Files];
    }

    private void WarnOnce(string problem)
    {
        if (Interlocked.Exchange(ref hasWarned, 1) != 0)
            return;
        var name = Path.GetFileName(code.FullPath);
        say($"{name} {problem}. {SampleRemark}");
    }
}
