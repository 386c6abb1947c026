namespace ThzRepro.Figures;

/// <summary>Why a command did not finish, in the words that its user gets.</summary>
internal sealed record Failure(string Message, bool IsBadInput = false)
{
    private const string Kept = "Finished trials and earlier results are kept.";

    /// <summary>What an exception means, or null if it shows a fault of ours.</summary>
    public static Failure? Of(Exception error) =>
        error switch
        {
            BadInputException => new(error.Message, IsBadInput: true),
            OperationCanceledException => new(
                "Stopped before the end. A run keeps its finished trials, and the same command goes on from there."
            ),
            WorkFailedException or TrialFailedException or AddedCodeException or ArithmeticException => new(
                error.Message
            ),
            InsufficientMemoryException => OfMemory(error.Message),
            OutOfMemoryException => OfMemory("The memory ran out."),
            IOException or UnauthorizedAccessException => new(
                $"The work could not finish: {error.Message.TrimEnd('.')}. {Kept}"
            ),
            _ => null,
        };

    private static Failure OfMemory(string cause) => new($"{cause} {MemoryText.Shortage} {Kept}");
}
