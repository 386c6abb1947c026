namespace ThzRepro.Figures;

/// <summary>One call of the Python package. The first text is the command, and the others are notes.</summary>
internal sealed class ServedCall(Message request)
{
    public string Command => request.Texts[0];

    /// <summary>The caller's working folder, from which its paths start.</summary>
    public string Folder => request.Notes("folder").Single()[0];

    public string[] Operands => [.. request.Notes("operand").Select(note => note[0])];

    public bool TrustsAxes => request.Notes("axes").Any(note => note is ["trusted"]);

    /// <summary>The options, by their names on the command line and with the values that its parser gives.</summary>
    public Dictionary<string, object?> Options
    {
        get
        {
            var options = new Dictionary<string, object?>();
            foreach (var note in request.Notes("option"))
                options[note[0]] = note[1];
            foreach (var note in request.Notes("repeated"))
                options[note[0]] = note[1..];
            foreach (var note in request.Notes("flag"))
                options[note[0]] = true;
            return options;
        }
    }

    /// <summary>The keywords whose values are numbers.</summary>
    public Dictionary<string, NumericArray> Arrays =>
        request.Notes("array").Zip(request.Arrays).ToDictionary(pair => pair.First[0], pair => pair.Second.Values);

    /// <summary>The experiment and its name, if it was given as a dict.</summary>
    public (string Name, Node Document)? Experiment =>
        request.Notes("experiment").SingleOrDefault() is [var name, var json]
            ? (name, JsonText.Parse(json, "experiment"))
            : null;

    /// <summary>Loads the call's files and functions, one after the other.</summary>
    /// <param name="first">Files that come before those, since an option names them.</param>
    /// <param name="caller">Runs the functions.</param>
    /// <param name="say">Gets warnings, and what the files print.</param>
    /// <param name="stop">Ends the files' workers.</param>
    public IEnumerable<AddedCode> Code(
        IEnumerable<string> first,
        Caller caller,
        Action<string> say,
        CancellationToken stop
    )
    {
        foreach (var file in first)
            yield return AddedCode.Load(file, say, EnvironmentVariables(), stop);

        foreach (var note in request.Notes("add"))
        {
            var name = note[0] == "" ? null : note[0];
            if (note is [_, var file])
                yield return AddedCode.Load(
                    CodeArgument.Parse(file) with
                    {
                        GivenName = name,
                    },
                    say,
                    EnvironmentVariables(),
                    stop
                );
            else
                yield return AddedCode.Of(new CallerFunctions(name!, FunctionsOf(name!), caller), say);
        }
    }

    /// <summary>
    /// The settings of a command that takes variables and settings alike as keywords, each as "key=value".
    /// </summary>
    /// <param name="variables">The names of the command's variables.</param>
    /// <param name="keys">The keys of its settings.</param>
    /// <exception cref="BadInputException">A keyword is neither, or has the wrong kind of value.</exception>
    public List<string> SettingsBeside(IReadOnlyList<string> variables, IEnumerable<string> keys)
    {
        BadInputException Unknown(string keyword) =>
            new($"{Command} has no keyword {keyword}.{Names.Suggestion(variables.Concat(keys), keyword)}");

        List<string> settings = [];
        foreach (var (keyword, array) in Arrays.Where(each => !variables.Contains(each.Key)))
        {
            if (!keys.Contains(keyword))
                throw Unknown(keyword);
            Require.That(array is { Real.Length: 1, Imaginary: null }, keyword, $"{array.Size}", "one real number");
            var number = array.Real[0];
            settings.Add($"{keyword}={(double.IsPositiveInfinity(number) ? "inf" : NumberText.Of(number))}");
        }

        foreach (var note in request.Notes("word"))
        {
            var (keyword, word) = (note[0], note[1]);
            Require.That(!variables.Contains(keyword), keyword, $"\"{word}\"", "a number or an array of numbers");
            settings.Add(keys.Contains(keyword) ? $"{keyword}={word}" : throw Unknown(keyword));
        }

        return settings;
    }

    private List<Signature> FunctionsOf(string part)
    {
        var ofPart = request.Notes("of part").Where(note => note[0] == part && note[1] == "function");
        return [.. ofPart.Select(note => Signature.FromPython(note[2..]))];
    }

    private Dictionary<string, string> EnvironmentVariables()
    {
        var comparer = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        return request.Notes("variable").ToDictionary(note => note[0], note => note[1], comparer);
    }
}
