using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>A test of what an earlier release wrote, which lies in this folder of the checkout.</summary>
public abstract class ReleaseTest(string frozen) : IDisposable
{
    private protected string Frozen { get; } = frozen;

    private protected Scratch Scratch { get; } = new();

    private protected StringWriter Messages { get; } = new();

    private protected Reporter Reporter => new(Messages);

    private protected TrialPool Pool => new(2, Reporter, CancellationToken.None);

    public void Dispose()
    {
        Scratch.Dispose();
        Messages.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected string Experiment(string figure) => Checkout.At($"{Frozen}/experiments/{figure}.toml");

    // Returns what the run said.
    private protected string Run(string experiment, string folder, Shard? shard = null)
    {
        Messages.GetStringBuilder().Clear();
        var command = new RunCommand(new([experiment])) { OutFolder = Scratch[folder], Shard = shard ?? Shard.Whole };
        command.Run(Pool, Reporter);
        return Messages.ToString();
    }

    private protected void Merge(string figure, string outFolder, params string[] folders) =>
        MergeCommand.Run(
            [.. folders.Select(folder => Scratch[folder])],
            [figure],
            OutsideParts.None,
            new(Scratch[outFolder], Reporter),
            Pool,
            Reporter
        );

    private protected void AssertAsFresh(string figure, string folder)
    {
        Run(Experiment(figure), "fresh");
        Assert.Equal(
            File.ReadAllText(Scratch[$"fresh/{figure}.csv"]),
            File.ReadAllText(Scratch[$"{folder}/{figure}.csv"])
        );
    }
}
