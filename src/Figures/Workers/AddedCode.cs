using System.Collections;

namespace ThzRepro.Figures;

/// <summary>A user's steps in Python or in MATLAB's language, with the host that runs them.</summary>
internal sealed class AddedCode : IDisposable
{
    private AddedCode(ICodeHost host, Action<string> say)
    {
        Host = host;
        var found = new StepFinder(host, say);
        Parts = new(host.Name, found.Steps, (host.Place, host.Ask), found.Faults);
    }

    public string Name => Host.Name;

    public ICodeHost Host { get; }

    public CodeParts Parts { get; }

    /// <summary>Starts the first worker, and learns what the file offers.</summary>
    /// <param name="argument">FILE.py, FILE.py:FUNCTION or FILE.m.</param>
    /// <param name="say">Gets warnings and what the code prints, one line at a time, from any thread.</param>
    /// <param name="stop">Ends all workers, and with them any call that is under way.</param>
    /// <exception cref="BadInputException">The code cannot be loaded, or offers nothing that we can call.</exception>
    public static AddedCode Load(string argument, Action<string> say, CancellationToken stop) =>
        Load(argument, say, CurrentVariables(), stop);

    /// <summary>The same with other environment variables than those of this process.</summary>
    public static AddedCode Load(
        string argument,
        Action<string> say,
        IReadOnlyDictionary<string, string> variables,
        CancellationToken stop
    ) => Load(CodeArgument.Parse(argument), say, variables, stop);

    /// <summary>The same for an argument that has been read.</summary>
    public static AddedCode Load(
        CodeArgument code,
        Action<string> say,
        IReadOnlyDictionary<string, string> variables,
        CancellationToken stop
    )
    {
        var interpreter = InterpreterProgram.Find(code, variables);
        try
        {
            return Of(new FileHost(code, interpreter, say, stop), say);
        }
        catch (AddedCodeException error)
        {
            throw new BadInputException($"{code.FullPath}: {error.Message}");
        }
    }

    /// <summary>The steps that a host's functions offer. The host ends when the result is disposed.</summary>
    /// <exception cref="BadInputException">It offers nothing that we can call.</exception>
    public static AddedCode Of(ICodeHost host, Action<string> say)
    {
        try
        {
            return new(host, say);
        }
        catch (AddedCodeException error)
        {
            host.Dispose();
            throw new BadInputException($"{host.Place}: {error.Message}");
        }
    }

    public static Dictionary<string, string> CurrentVariables()
    {
        var comparer = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var entries = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
        return entries.ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!, comparer);
    }

    public void Dispose() => Host.Dispose();
}
