namespace ThzRepro.Figures;

/// <summary>A check failed, or work could not finish, for a reason that the message gives in full.</summary>
internal sealed class WorkFailedException(string message) : InvalidOperationException(message);
