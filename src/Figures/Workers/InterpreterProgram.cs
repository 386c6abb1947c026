namespace ThzRepro.Figures;

/// <summary>The Python, Octave or MATLAB that runs a user's code.</summary>
/// <param name="Language">Which of the three it is.</param>
/// <param name="Program">The full path of its program.</param>
/// <param name="Variables">The environment that it starts with.</param>
internal sealed record InterpreterProgram(
    string Language,
    string Program,
    IReadOnlyDictionary<string, string> Variables
)
{
    private const string Python = "Python";
    private const string Octave = "Octave";
    private const string Matlab = "MATLAB";

    private static readonly string[] ThreadVariables =
    [
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "BLIS_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
    ];

    /// <summary>The embedded scripts that a worker needs.</summary>
    public string[] Scripts =>
        Language == Python
            ? ["thzrepro_worker.py", "thzrepro_files.py", "thzrepro_calls.py", "thzrepro_messages.py"]
            : ["thzrepro_worker.m"];

    /// <summary>What to do when this program cannot run a worker.</summary>
    public string Advice =>
        Language == Python
            ? "Set THZREPRO_PYTHON to a Python 3.8 or later that has NumPy, or install NumPy for this one."
            : $"Set {VariableOf(Language)} to a {Language} that works.";

    private bool UserChoseThreads => ThreadVariables.Any(Variables.ContainsKey);

    /// <exception cref="BadInputException">No interpreter for this file is installed.</exception>
    public static InterpreterProgram Find(CodeArgument code, IReadOnlyDictionary<string, string> variables)
    {
        string[] languages = code.IsPython ? [Python] : [Octave, Matlab];
        var search = new ProgramSearch(variables.GetValueOrDefault("PATH", ""), OperatingSystem.IsWindows());
        foreach (var language in languages)
        {
            var variable = VariableOf(language);
            if (variables.GetValueOrDefault(variable) is not { Length: > 0 } named)
                continue;
            if (search.Find([named]).FirstOrDefault() is { } program)
                return new(language, program, variables);
            throw new BadInputException(
                $"{code.FullPath}: {variable} is \"{named}\", but there is no such program. "
                    + $"Set it to the path of {language}'s program."
            );
        }

        foreach (var language in languages)
        {
            var programs = search.Find(UsualNames(language));
            var program = language == Python ? ProgramSearch.FirstWorkingPython(programs) : programs.FirstOrDefault();
            if (program is not null)
                return new(language, program, variables);
        }

        var names = string.Join(" or ", languages.SelectMany(UsualNames));
        var settings = string.Join(" or ", languages.Select(VariableOf));
        throw new BadInputException(
            $"{code.FullPath}: there is no {names} on the PATH to run it. "
                + $"Install {languages[0]}, or set {settings} to the program's path."
        );
    }

    /// <summary>The arguments that run the worker's script, which lies in this folder.</summary>
    public string[] Arguments(string folder)
    {
        if (Language == Python)
            return ["-B", "-u", Path.Combine(folder, Scripts[0])];

        var quoted = folder.Replace("'", "''", StringComparison.Ordinal);
        var command = $"addpath('{quoted}'); thzrepro_worker";
        if (Language == Octave)
            return ["--norc", "--no-history", "--no-window-system", "--quiet", "--eval", command];

        string[] waiting = OperatingSystem.IsWindows() ? ["-wait"] : [];
        string[] threads = UserChoseThreads ? [] : ["-singleCompThread"];
        return [.. waiting, .. threads, "-batch", command];
    }

    public Dictionary<string, string> WorkerVariables()
    {
        var variables = new Dictionary<string, string>(Variables);

        // There is a worker for each core already. One of these variables can overrule another, so all are left alone
        // if the user has set any.
        if (!UserChoseThreads)
        {
            foreach (var name in ThreadVariables)
                variables[name] = "1";
        }

        // Without this, the order of a set of strings would differ between workers.
        variables.TryAdd("PYTHONHASHSEED", "0");

        // A plot that is left in the code must not wait for someone to close its window.
        variables.TryAdd("MPLBACKEND", "Agg");
        variables["PYTHONDONTWRITEBYTECODE"] = "1";
        variables["PYTHONIOENCODING"] = "utf-8:replace";
        return variables;
    }

    private static string VariableOf(string language) => "THZREPRO_" + language.ToUpperInvariant();

    private static string[] UsualNames(string language) =>
        language switch
        {
            Python => ["python3", "python"],
            Octave => ["octave-cli", "octave"],
            _ => ["matlab"],
        };
}
