namespace ThzRepro.Figures;

/// <summary>The code that one command was given with --add. Its workers live until this is disposed.</summary>
internal sealed class AddedFiles : IDisposable
{
    private readonly List<AddedCode> loaded = [];

    private AddedFiles() { }

    public static AddedFiles None { get; } = new();

    public AddedParts Parts { get; private set; } = AddedParts.None;

    /// <summary>The values of --add that give the same from any working folder.</summary>
    public IEnumerable<string> Arguments => loaded.Select(code => code.Host.Argument).OfType<string>();

    /// <summary>The files that the code is made of.</summary>
    public IEnumerable<string> Inputs => loaded.SelectMany(code => code.Host.Files);

    /// <summary>Whether a value of --method is a file of code, and not a method's name.</summary>
    public static bool IsFile(string text) =>
        text.EndsWith(".m", StringComparison.OrdinalIgnoreCase)
        || text.Contains(".py", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="BadInputException">A file cannot be run, or two have the same name.</exception>
    public static AddedFiles Load(IEnumerable<string> arguments, Reporter reporter, CancellationToken stop) =>
        Load(arguments, reporter, AddedCode.CurrentVariables(), stop);

    /// <summary>The same with other environment variables than those of this process.</summary>
    public static AddedFiles Load(
        IEnumerable<string> arguments,
        Reporter reporter,
        IReadOnlyDictionary<string, string> variables,
        CancellationToken stop
    ) => Of(arguments.Distinct().Select(argument => AddedCode.Load(argument, reporter.Say, variables, stop)), reporter);

    /// <summary>Takes code that is loaded while it is enumerated.</summary>
    /// <exception cref="BadInputException">Some of it cannot be run, or two parts have the same name.</exception>
    public static AddedFiles Of(IEnumerable<AddedCode> code, Reporter reporter)
    {
        var files = new AddedFiles();
        try
        {
            foreach (var part in code)
                files.Add(part);
            foreach (var warning in files.loaded.Select(part => EnvironmentReads.Warning(part.Name, part.Host.Files)))
            {
                if (warning is not null)
                    reporter.Warn(warning);
            }

            foreach (var part in files.Parts.All.Where(part => part.HidesBuiltInPart))
                reporter.Say($"{part.Name} is also built in. Here that name means yours. Rename yours to have both.");
            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public void Dispose() => loaded.ForEach(code => code.Dispose());

    private static string PlaceOf(AddedCode code) => code.Host.Argument ?? code.Host.Place;

    private void Add(AddedCode code)
    {
        var namesake = loaded.Find(other => Names.Same(other.Name, code.Name));
        loaded.Add(code);
        if (namesake is not null)
            throw new BadInputException(
                $"{PlaceOf(namesake)} and {PlaceOf(code)} are both named {code.Name}. Rename one."
            );

        Parts = new([.. Parts.All, AddedPart.Of(code)]);
    }
}
