namespace ThzRepro.Figures;

/// <summary>Where a user's functions run: in the workers of a file, or in the Python that has called us.</summary>
internal interface ICodeHost : IDisposable
{
    /// <summary>The hash of code that no hash can cover. Its trials are never stored.</summary>
    const string NoHash = "none";

    /// <summary>The name of the part in experiment files and tables.</summary>
    string Name { get; }

    /// <summary>Where the code is, for messages. For a file, that is its full path.</summary>
    string Place { get; }

    /// <summary>What a manifest calls the code. For a file, that is its name and any :FUNCTION.</summary>
    string Label { get; }

    /// <summary>The value of --add that gives this code from any working folder, or null if none does.</summary>
    string? Argument { get; }

    /// <summary>Stored trials are used only for code with the same hash.</summary>
    string Hash { get; }

    /// <summary>The full paths of all files that the hash covers.</summary>
    IReadOnlyList<string> Files { get; }

    /// <summary>The files that the code has opened beside those, or null if they are not watched.</summary>
    OpenedFiles? Opened { get; }

    /// <summary>The functions that may be steps of a trial. <see cref="Signature.FromPython"/> reads one.</summary>
    IReadOnlyList<Signature> Functions { get; }

    /// <summary>Has a function called. Several threads may ask at once.</summary>
    /// <exception cref="AddedCodeException">The user's code failed.</exception>
    /// <exception cref="OperationCanceledException">The run was stopped.</exception>
    Message Ask(Message request);
}
