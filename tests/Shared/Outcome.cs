namespace ThzRepro.Tests;

/// <summary>How a process ended, and what it printed.</summary>
internal sealed record Outcome(int Status, string Output, string Errors)
{
    public string Text => Output + Errors;

    /// <summary>Asserts the exit status, that each phrase was printed, and that no stack trace was.</summary>
    public Outcome Expect(int status, params string[] phrases)
    {
        Assert.True(Status == status, $"The exit status is {Status}, not {status}.\n{Text}");
        Assert.False(Text.Contains("\n   at ", StringComparison.Ordinal), $"It shows a stack trace.\n{Text}");
        foreach (var phrase in phrases)
            Assert.True(Text.Contains(phrase, StringComparison.Ordinal), $"It does not say \"{phrase}\".\n{Text}");
        return this;
    }
}
