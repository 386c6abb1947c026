using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>The files beside this one were written by version 0.1.0. Every later version must open them, so they are never regenerated.</summary>
public sealed class Format1Tests : IDisposable
{
    private static readonly string Folder = Checkout.At("tests/Figures/Format1");
    private static readonly Reporter Silent = new(TextWriter.Null);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_experiment_file_gives_the_frozen_table()
    {
        Figure.Load(Path.Combine(Folder, "everything.toml")).Draw(scratch.Folder);
        AssertFrozenTable();
    }

    [Fact]
    public void The_manifest_verifies() =>
        Assert.Contains("is verified", VerifyCommand.Run(Path.Combine(Folder, "everything.json"), null, new(1, Silent, CancellationToken.None)));

    [Fact]
    public void The_stored_trials_merge_into_the_frozen_table()
    {
        MergeCommand.Run([Folder], scratch.Folder, Silent);
        AssertFrozenTable();
    }

    private void AssertFrozenTable() => Assert.Equal(File.ReadAllText(Path.Combine(Folder, "everything.csv")), File.ReadAllText(scratch["everything.csv"]));
}
