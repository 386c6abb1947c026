namespace ThzRepro.Figures;

/// <summary>
/// The arguments of one command of the tool, as they were typed. An option that was not given is null or empty. They
/// stay text up to here, so that a wrong value gets the same message on a command line as in a file.
/// </summary>
/// <param name="Operands">The figures, folders or files that follow the command's name.</param>
/// <param name="Options">The value of each of the command's options, by its name.</param>
internal sealed record ToolArguments(IReadOnlyList<string> Operands, IReadOnlyDictionary<string, object?> Options)
{
    public string? Out => Text("--out");
    public string? Threads => Text("--threads");
    public bool StopsWithInput => Flag("--stop-with-input");

    // These change an experiment.
    public string? Seed => Text("--seed");
    public string? Trials => Text("--trials");
    public string? Profile => Text("--profile");
    public IReadOnlyList<string> Set => Repeated("--set");
    public IEnumerable<string> SettingChanges => Set.Where(text => !FigureChanges.Takes(text));
    public string? Lines => Text("--lines");
    public string? Columns => Text("--columns");
    public string? GasOfLines => Text("--gas-of-lines");
    public bool Fresh => Flag("--fresh");
    public IReadOnlyList<string> ChannelFiles => Repeated("--channel-file");

    // These ask for more results.
    public bool PerTrial => Flag("--per-trial");
    public string? CdfAt => Text("--cdf-at");

    // These belong to run and merge.
    public string? Shard => Text("--shard");
    public string? Claims => Text("--claims");
    public string? ProjectFolder => Text("--default-out");
    public bool IsPaperBuild => Flag("--paper-build");
    public IReadOnlyList<string> Figures => Repeated("--figure");

    // These belong to check.
    public string? Claim => Text("--claim");
    public string? Choice => Text("--choice");
    public string? Settle => Text("--settle");

    // These belong to submit.
    public string? Jobs => Text("--jobs");
    public bool Print => Flag("--print");
    public IReadOnlyList<string> SbatchOptions { get; init; } = [];

    /// <summary>The command with which a job starts this tool.</summary>
    public IReadOnlyList<string> OwnCommand { get; init; } = [];

    // These belong to estimate.
    public string? Method => Text("--method");
    public string? Grid => Text("--grid");
    public string? Axes => Text("--axes");
    public string? BeamsPerSlot => Text("--beams-per-slot");
    public bool Normalize => Flag("--normalize");

    /// <summary>Whether estimate skips its search for a likelier order of the axes. Python asks for that.</summary>
    public bool TrustsAxes { get; init; }

    // This belongs to estimate and absorption.
    public string? Plot => Text("--plot");

    // These belong to channels.
    public string? Series => Text("--series");
    public string? At => Text("--at");
    public string? Trial => Text("--trial");

    // These belong to absorption.
    public string? Frequency => Text("--frequency");
    public string? Temperature => Text("--temperature");
    public string? Pressure => Text("--pressure");
    public string? Water => Text("--water");

    /// <summary>Whether the list is written as a page of the manual.</summary>
    public bool Markdown => Flag("--markdown");

    /// <summary>The model of absorption: hitran or itu-p676.</summary>
    public string? AbsorptionModel => Text("--model");
    public string? WriteTable => Text("--write-table");

    /// <summary>The user's own code: a file that is given as the method, or else the added files.</summary>
    public IReadOnlyList<string> Code => Method is not null && AddedFiles.IsFile(Method) ? [Method] : Repeated("--add");

    private string? Text(string option) => Options.GetValueOrDefault(option) as string;

    private bool Flag(string option) => Options.GetValueOrDefault(option) is true;

    private string[] Repeated(string option) => Options.GetValueOrDefault(option) as string[] ?? [];
}
