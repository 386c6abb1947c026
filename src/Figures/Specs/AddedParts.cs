namespace ThzRepro.Figures;

/// <summary>An estimator, a design or both, from a user's file in another language.</summary>
/// <param name="Name">Its name in experiment files and tables.</param>
/// <param name="File">The file's name without its folder, and then the function if one was named.</param>
/// <param name="Hash">The hash of its code.</param>
/// <param name="Estimator">Its estimator, if it has one.</param>
/// <param name="Design">Its design, if it has one.</param>
internal sealed record AddedPart(string Name, string File, string Hash, Method? Estimator, TransceiverDesign? Design)
{
    /// <summary>Whether a manifest only describes the code, so that it cannot run.</summary>
    public bool IsAbsent { get; private init; }

    /// <summary>Whether it is a function of a running Python program, whose state no hash covers.</summary>
    public bool HasNoHash => Hash == ICodeHost.NoHash;

    /// <summary>Whether only Python's add can give it, since it is a function, or a file under another name.</summary>
    public bool NeedsPython => HasNoHash || !Names.Same(Name, Path.GetFileNameWithoutExtension(File.Split(':')[^1]));

    /// <summary>Its entry in Python's add.</summary>
    public string EntryInPython => HasNoHash ? $"\"{Name}\": ..." : $"\"{Name}\": \"{File}\"";

    /// <summary>Whether its estimator gets one slice at a time, with white noise.</summary>
    public bool EstimatesSlices { get; private init; }

    /// <summary>The files that it has opened beside those of its hash, or null if it cannot run.</summary>
    public OpenedFiles? Opened { get; private init; }

    public static AddedPart Of(AddedCode code)
    {
        return new(code.Name, code.Host.Label, code.Host.Hash, code.Estimator, code.Design)
        {
            EstimatesSlices = code.Estimator is not null && !code.EstimatesJointly,
            Opened = code.Host.Opened,
        };
    }

    /// <summary>
    /// Stands in for the code of a manifest. That is enough to merge its stored trials, or to cite it.
    /// </summary>
    public static AddedPart Absent(string name, string file, string hash)
    {
        var described = new AddedPart(name, file, hash, Estimator: null, Design: null);
        var estimator = Method.FromJointEstimator(name, _ => throw described.AskForCode());
        var design = TransceiverDesign.FromJointFunction(name, _ => throw described.AskForCode());
        return new(name, file, hash, estimator, design) { IsAbsent = true };
    }

    public BadInputException AskForCode()
    {
        var how = NeedsPython ? $"add={{{EntryInPython}}} in Python" : $"--add {Shell.Word(File)}";
        var remark = HasNoHash ? " " + NotCitable.Remark([this]) : "";
        return new(
            $"This figure has {Name}, which is its author's own code. A manifest never runs code by itself. "
                + $"If you have that code and trust it, give {how}.{remark}"
        );
    }
}

/// <summary>
/// The parts that a command line has added. An experiment file may use their names, but never adds any.
/// </summary>
internal sealed record AddedParts(IReadOnlyList<AddedPart> All)
{
    public static AddedParts None { get; } = new([]);

    public AddedPart? Find(string name) => All.FirstOrDefault(part => Names.Same(name, part.Name));

    /// <summary>The parts that a point of a plan runs.</summary>
    public IEnumerable<AddedPart> In(Plan plan, int point) =>
        All.Where(part => plan.Points[point].OwnParts.Contains(part.Name));

    /// <summary>Refuses to compute a manifest's figure without its code.</summary>
    /// <exception cref="BadInputException">A part was not given. The message asks for it.</exception>
    public void CheckNoneIsAbsent()
    {
        if (All.FirstOrDefault(part => part.IsAbsent) is { } absent)
            throw absent.AskForCode();
    }

    /// <summary>The built-in or added method with this name.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public Method MethodNamed(string name)
    {
        if (Find(name)?.Estimator is { } added)
            return added;

        try
        {
            return Method.Named(name);
        }
        catch (BadInputException refusal)
        {
            var names = string.Join(", ", All.Where(part => part.Estimator is not null).Select(part => part.Name));
            var advice =
                names == "" ? "Code of your own needs --add FILE on the command line." : $"--add gave {names}.";
            throw new BadInputException($"{refusal.Message} {advice}");
        }
    }

    /// <summary>The setting with this key. If it chooses the design, it takes the added designs too.</summary>
    /// <exception cref="BadInputException">There is no such setting.</exception>
    public Setting SettingNamed(string key) =>
        Setting.Named(key, [.. All.Select(part => part.Design).OfType<TransceiverDesign>()]);
}
