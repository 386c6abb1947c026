namespace ThzRepro.Tests;

internal static class Refusal
{
    /// <summary>How the action is refused as bad input, or null if it succeeds. Any other exception passes.</summary>
    public static BadInputException Of(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (BadInputException refusal)
        {
            return refusal;
        }
    }
}
