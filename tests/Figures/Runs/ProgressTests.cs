using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class ProgressTests
{
    [Fact]
    public void The_first_moments_of_a_job_give_no_forecast()
    {
        using var messages = new StringWriter();
        var reporter = new Reporter(messages, terminal: true);
        var plan = InMemoryFigure.Spec("series = [{ method = 'ls' }]").Plan();
        var job = new Job("mine", plan, (_, _) => { });
        plan.Run(0);

        // A long wait before the job makes its very first piece show progress.
        Thread.Sleep(300);
        new TrialPool(1, reporter, CancellationToken.None).Run(job, [new TrialPart(0, [0, 1, 2])]);

        var firstLine = messages.ToString().Split('\r')[1];
        Assert.Equal("mine: 0 of 1 trials", firstLine);
    }
}
