using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class ProgressTests : IDisposable
{
    private readonly StringWriter messages = new();
    private readonly TextWriter writer;

    public ProgressTests() => writer = TextWriter.Synchronized(messages);

    public void Dispose() => messages.Dispose();

    [Fact]
    public void A_terminal_gets_one_line_that_tells_no_time_before_a_whole_trial_is_done()
    {
        var reporter = new Reporter(writer, terminal: true);
        var plan = InMemoryFigure.Spec("series = [{ method = 'ls' }]").Plan();
        void WaitForLine(TrialPart part, Sample[] samples) =>
            Patience.Until(() => Written().Contains($"mine: {part.Trial} of 2 trials"));

        var pool = new TrialPool(1, reporter, CancellationToken.None);
        pool.Run(new Job("mine", plan, WaitForLine), [new TrialPart(0, [0]), new TrialPart(1, [0])]);

        Assert.Matches(@"^\rmine: 0 of 2 trials(?!,)[^\n]*\rmine: 1 of 2 trials, \d+ \w+ left[^\n]*$", Written());
    }

    // The writer holds its own lock while the reporter writes.
    private string Written()
    {
        lock (writer)
            return messages.ToString();
    }
}
