namespace ThzRepro.Figures;

/// <summary>
/// The arguments of one command of the tool, as they were typed. An option that was not given is null or empty. They
/// stay text up to here, so that a wrong value gets the same message on a command line as in a file.
/// </summary>
internal sealed record ToolArguments
{
    /// <summary>The figures, folders or files that follow the command's name.</summary>
    public IReadOnlyList<string> Operands { get; init; } = [];

    public string? Out { get; init; }
    public string? Threads { get; init; }

    // These change an experiment.
    public string? Seed { get; init; }
    public string? Trials { get; init; }
    public string? Profile { get; init; }
    public IReadOnlyList<string> Set { get; init; } = [];
    public string? Lines { get; init; }
    public string? Columns { get; init; }
    public string? GasOfLines { get; init; }
    public bool Fresh { get; init; }
    public IReadOnlyList<string> Add { get; init; } = [];
    public IReadOnlyList<string> ChannelFiles { get; init; } = [];

    // These ask for more results.
    public bool PerTrial { get; init; }
    public string? CdfAt { get; init; }

    // These belong to run and merge.
    public string? Shard { get; init; }
    public string? Claims { get; init; }
    public string? ProjectFolder { get; init; }
    public bool IsPaperBuild { get; init; }
    public IReadOnlyList<string> Figures { get; init; } = [];

    // These belong to check.
    public string? Claim { get; init; }
    public string? Choice { get; init; }
    public string? Settle { get; init; }

    // These belong to submit.
    public string? Jobs { get; init; }
    public bool Print { get; init; }
    public IReadOnlyList<string> SbatchOptions { get; init; } = [];

    /// <summary>The command with which a job starts this tool.</summary>
    public IReadOnlyList<string> OwnCommand { get; init; } = [];

    // These belong to estimate.
    public string? Method { get; init; }
    public string? Grid { get; init; }
    public string? Axes { get; init; }
    public string? BeamsPerSlot { get; init; }
    public bool Normalize { get; init; }

    // This belongs to estimate and absorption.
    public string? Plot { get; init; }

    // These belong to channels.
    public string? Series { get; init; }
    public string? At { get; init; }
    public string? Trial { get; init; }

    // These belong to absorption.
    public string? Frequency { get; init; }
    public string? Temperature { get; init; }
    public string? Pressure { get; init; }
    public string? Water { get; init; }

    /// <summary>Whether the list is written as a page of the manual.</summary>
    public bool Markdown { get; init; }

    /// <summary>The model of absorption: hitran or itu-p676.</summary>
    public string? AbsorptionModel { get; init; }
    public string? WriteTable { get; init; }
}
