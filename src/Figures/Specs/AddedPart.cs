namespace ThzRepro.Figures;

/// <summary>The steps of a trial that one piece of a user's code in another language has.</summary>
/// <param name="Name">Its name in experiment files and tables.</param>
/// <param name="File">The file's name without its folder, and then the function if one was named.</param>
/// <param name="Hash">The hash of its code.</param>
/// <param name="Code">Its steps.</param>
internal sealed record AddedPart(string Name, string File, string Hash, CodeParts Code)
{
    public Method? Estimator => Code.Estimator;

    public TransceiverDesign? Design => Code.Design;

    /// <summary>An assignment for each setting that can name it, such as source.</summary>
    public IEnumerable<Assignment> Choices
    {
        get
        {
            if (Code.Source is { } source)
            {
                yield return Assignment.Of(source);
                yield return Assignment.OfTraining(source);
            }

            if (Code.Beams is { } beams)
                yield return Assignment.Of(beams);
            if (Design is { } design)
                yield return Assignment.Of(design);
        }
    }

    /// <summary>Its own parameters.</summary>
    public IEnumerable<Setting> Settings
    {
        get
        {
            var ofEstimator = Estimator is null ? [] : Setting.OwnIn(Estimator);
            var ofMetric = Code.Metric is null ? [] : Setting.OwnIn(Code.Metric);
            var ofOthers = Setting.OwnIn(Assignment.Apply(Configuration.Default, Choices));
            return ofEstimator.Union(ofOthers).Union(ofMetric);
        }
    }

    /// <summary>Whether a built-in part has its name and its kind, and so gives way to it.</summary>
    public bool HidesBuiltInPart
    {
        get
        {
            var methods = Estimator is null ? [] : Procedure.BuiltInMethods.Select(method => method.Name);
            var metrics = Code.Metric is null ? [] : Procedure.BuiltInMetrics.Select(metric => metric.Name);
            var others = Choices.SelectMany(choice => choice.Setting.Allowed.Split(", "));
            return methods.Concat(metrics).Concat(others).Any(builtIn => Names.Same(Name, builtIn));
        }
    }

    /// <summary>Whether a manifest only describes the code, so that it cannot run.</summary>
    public bool IsAbsent { get; private init; }

    /// <summary>Whether it is a function of a running Python program, whose state no hash covers.</summary>
    public bool HasNoHash => Hash == ICodeHost.NoHash;

    /// <summary>Whether only Python's add can give it, since it is a function, or a file under another name.</summary>
    public bool NeedsPython => HasNoHash || !Names.Same(Name, Path.GetFileNameWithoutExtension(File.Split(':')[^1]));

    /// <summary>Its entry in Python's add.</summary>
    public string EntryInPython => HasNoHash ? $"\"{Name}\": ..." : $"\"{Name}\": \"{File}\"";

    /// <summary>The files that it has opened beside those of its hash, or null if it cannot run.</summary>
    public OpenedFiles? Opened { get; private init; }

    public static AddedPart Of(AddedCode code) =>
        new(code.Name, code.Host.Label, code.Host.Hash, code.Parts) { Opened = code.Host.Opened };

    /// <summary>
    /// Stands in for the code of a manifest. That is enough to merge its stored trials, or to cite it. A manifest of
    /// 0.2.0 lists no steps, and its code is an estimator, a design or both.
    /// </summary>
    /// <exception cref="BadInputException">The name is not allowed for these steps.</exception>
    public static AddedPart Absent(string name, string file, string hash, IReadOnlyList<Step>? steps = null)
    {
        steps ??=
        [
            Step.Described(StepKind.Estimator, "estimate_jointly", []),
            Step.Described(StepKind.Design, "design_jointly", []),
        ];
        Message Refuse(Message request) => throw Absent(name, file, hash, steps).AskForCode();
        try
        {
            return new(name, file, hash, new CodeParts(name, steps, (file, Refuse))) { IsAbsent = true };
        }
        catch (AddedCodeException refusal)
        {
            throw new BadInputException(refusal.Message);
        }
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
