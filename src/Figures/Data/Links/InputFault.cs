namespace ThzRepro.Figures;

/// <summary>Says where bad input lies.</summary>
internal static class InputFault
{
    /// <summary>Calls a function, and makes each of its refusals start with the name of a file or a variable.</summary>
    public static T Naming<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException refusal) when (!refusal.Message.StartsWith(name + ": ", StringComparison.Ordinal))
        {
            throw new BadInputException($"{name}: {refusal.Message}");
        }
    }
}
